#include "cli/campaign_setup.h"

#include <fmt/format.h>

#include "cli/languages.h"
#include "cli/options.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/ltac/language.h"
#include "fuzz/ltac/laws/language.h"

namespace ltac::cli {
namespace {

/// `--profile all` against a subject is all that it claims.
Profile widest_claim(const SubjectChoice& subject) {
  for (Profile profile : {Profile::All, Profile::Terms, Profile::Backtracking, Profile::Ltac}) {
    if (includes(widest_profile(subject.dialect), profile) && subject.claims(profile)) {
      return profile;
    }
  }
  return Profile::Core;
}

gen::CaseOptions cases_for(const Arguments& settings, const SubjectChoice& subject) {
  gen::CaseOptions cases = case_options_from(settings, subject.dialect);
  if (settings.text("profile") == "all" && !subject.claims(cases.profile)) {
    cases.profile = widest_claim(subject);
    note(
        fmt::format("{} claims no more than the {} profile", subject.name, name_of(cases.profile)));
  }
  const fuzz::Mutant* mutant = fuzz::find_mutant(settings.text("mutant").value_or(""));
  if (mutant != nullptr && !settings.has("profile")) cases.profile = mutant->profile;
  require_claim(subject, cases.profile);
  if (settings.has("laws") && !cases.without.empty())
    throw UsageError("--laws and --without exclude each other");
  if (cases.without != subject.without) {
    cases.without = subject.without;
    note(fmt::format("{} is asked nothing with: {}", subject.name, fmt::join(cases.without, ",")));
  }
  return cases;
}

void set_up_ltac(const Arguments& settings, Setup& setup) {
  fuzz::LtacOptions options;
  options.fuel = fuel_from(settings, fuzz::kCampaignFuel);
  SubjectChoice subject = subject_from(settings, options.fuel);
  options.engines = engines_from(settings, subject.dialect);
  options.cases = cases_for(settings, subject);
  if (subject.is_made()) {
    options.make_subject = subject.make;
  } else if (options.engines.size() < 2 && !settings.has("laws")) {
    throw UsageError("one engine has nothing to be compared with: name two, or add --against");
  }

  auto* make_language = settings.has("laws") ? fuzz::law_language : fuzz::ltac_language;
  setup.language = make_language(options);
  options.make_subject = nullptr;
  setup.generator = fuzz::generator_digest(make_language(options), setup.seed);
  setup.subject = subject.name;
  setup.settings["dialect"] = name_of(subject.dialect);
  setup.settings["profile"] = name_of(options.cases.profile);
  std::vector<std::string_view> names;
  for (const Engine* engine : options.engines) names.push_back(engine->name);
  setup.settings["engines"] = fmt::format("{}", fmt::join(names, ","));
  if (options.cases.strategy == gen::Strategy::Guided) setup.settings["guided"] = "";
  if (options.cases.strategy == gen::Strategy::Random) setup.settings["blind"] = "";
  if (settings.has("without"))
    setup.settings["without"] = fmt::format("{}", fmt::join(forms_from(settings), ","));
  setup.settings["fuel"] = std::to_string(options.fuel);

  std::vector<std::string>& words = setup.language.reproduce;
  words = {settings.has("laws") ? "record" : "reduce"};
  words.insert(words.end(), subject.arguments.begin(), subject.arguments.end());
  auto pass_on = [&](const std::string& option) {
    words.insert(words.end(), {"--" + option, setup.settings[option]});
  };
  if (!subject.is_made() && subject.dialect != kDefaultDialect) pass_on("dialect");
  if (settings.has("laws")) return;
  if (options.engines != engines_of(subject.dialect)) pass_on("engines");
  if (options.fuel != fuzz::kCampaignFuel) pass_on("fuel");
}

void set_up_other(const Arguments& settings, Setup& setup) {
  const std::string& name = setup.settings["language"];
  std::vector<Option> of_ltac = case_options();
  of_ltac.insert(of_ltac.end(), {{"laws"}, {"dialect"}, {"against"}, {"against-dialect"}});
  for (const Option& option : of_ltac) {
    if (!settings.has(option.name)) continue;
    throw UsageError(fmt::format("--{} is for Ltac, not for --language {}", option.name, name));
  }
  fuzz::LanguageOptions options = {.mutant = settings.text("mutant").value_or(""),
                                   .coq = settings.text("coq").value_or(""),
                                   .case_timeout = settings.seconds("case-timeout")};
  if (settings.text("engines") != "all") options.engines = settings.list("engines");
  if (settings.has("fuel")) options.fuel = fuel_from(settings, 0);
  for (const OtherLanguage& language : kOtherLanguages) {
    if (language.name == name) setup.language = language.make(options);
  }
  if (setup.language.name.empty()) throw InputError("there is no language '" + name + "'");
  setup.generator = fuzz::generator_digest(setup.language, setup.seed);
}

std::vector<std::string> language_names() {
  std::vector<std::string> names = {"ltac"};
  for (const OtherLanguage& language : kOtherLanguages) names.emplace_back(language.name);
  return names;
}

}  // namespace

std::vector<Option> setting_options() {
  std::vector<Option> own = {
      {"seed", "N", "Which cases to generate (default: 1)"},
      {"language", "L", "What to generate (default: ltac)", language_names()},
      {"laws", "", "Check the laws of tacticals, comparing a side only with itself"},
      dialect_option(),
      engines_option(),
      fuel_option(fuzz::kCampaignFuel)};
  return own + case_options() + subject_options();
}

Setup setup_from(const Arguments& arguments, const fuzz::Settings& earlier) {
  Setup setup = {.settings = earlier};
  for (const Option& option : setting_options()) {
    if (arguments.has(option.name)) setup.settings[option.name] = *arguments.text(option.name);
  }
  Arguments settings(setup.settings, {});
  setup.seed = settings.number("seed").value_or(1);
  setup.settings["seed"] = std::to_string(setup.seed);
  if (setup.settings.try_emplace("language", "ltac").first->second == "ltac") {
    set_up_ltac(settings, setup);
  } else {
    set_up_other(settings, setup);
  }
  return setup;
}

}  // namespace ltac::cli
