#include "fuzz/mtac/language.h"

#include <fmt/format.h>

#include "fuzz/mtac/faults.h"
#include "fuzz/mtac/mtac2.h"
#include "fuzz/mtac/passes.h"
#include "generators/mtac/programs.h"
#include "generators/mtac/vocabulary.h"
#include "oracle/mtac/trace.h"
#include "oracle/trace/render.h"

namespace ltac::fuzz {
namespace {

struct Settings {
  std::vector<const mtac::Engine*> engines;
  Fuel fuel;
  std::optional<Coq> coq;
  Seconds timeout;
};

std::string outcome_of(const mtac::Answer& answer) {
  if (answer.ending != mtac::Ending::Blocked) return std::string(name_of(answer.ending));
  return fmt::format("blocked ({})", name_of(answer.block));
}

class MtacChecker : public Checker {
 public:
  MtacChecker(std::uint64_t seed, const Settings& settings)
      : seed_(seed), settings_(settings), judge_(settings.engines, settings.fuel, true) {
    if (settings.coq)
      mtac2_.emplace(*settings.coq, std::string(gen::kMtacPreamble), settings.timeout);
  }

  std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) override {
    std::vector<Suspect> suspects;
    decltype(tally.rules) of_reductions;
    judge_.take_coverage(of_reductions);
    auto count = [&](std::uint64_t index, const MtacVerdict& verdict) {
      ++tally.cases;
      tally.compared += verdict.compared ? 1 : 0;
      ++tally.outcomes[outcome_of(verdict.answer)];
      if (verdict.disagreement) {
        suspects.push_back({index, *verdict.disagreement, Traits(verdict.fired.to_ullong())});
        if (mtac2_)
          suspects.back().evidence = std::make_shared<const Evidence>(Evidence{verdict.sides});
      }
    };
    std::vector<Trial> trials;
    for (std::uint64_t index = first; index < last; ++index) {
      mtac::Program program = generate(index);
      ++tally.sizes[gen::count_operations(program.tactic)];
      if (mtac2_) {
        trials.push_back(begin_trial(program));
      } else {
        count(index, judge_.check(signature_, program));
      }
    }
    finish_trials(trials);
    for (const Trial& trial : trials) {
      count(first++, trial.verdict);
      if (!trial.verdict.compared || trial.verdict.disagreement) continue;
      bool agrees = same_answer(trial.verdict.answer, trial.prediction.answer);
      ++tally.rules["Mtac2"][agrees ? "as the paper"
                                    : fmt::format("differs: {}", trial.prediction.departure)];
    }
    judge_.take_coverage(tally.rules);
    return suspects;
  }

  std::string text(std::uint64_t index) override { return gen::mtac_file(generate(index)); }

  Finding investigate(const Suspect& suspect) override {
    mtac::Program original = generate(suspect.index);
    MtacVerdict found = verdict_on(original);
    bool flaky = found.disagreement != suspect.kind;
    auto shows_it = [&](const mtac::Program& program) {
      auto is_alike = [&](const MtacVerdict& verdict) {
        return verdict.disagreement == found.disagreement && verdict.broken == found.broken;
      };
      // A finding is a file, so the program must also show the fault once it is read back.
      if (!mtac2_ && !is_alike(judge_.check(signature_, program))) return false;
      MtacVerdict verdict = verdict_on(program);
      return is_alike(verdict) && refusal(verdict) == refusal(found);
    };
    mtac::Program reduced = flaky ? original : reduce_mtac(arena_, original, shows_it);
    return {.kind = suspect.kind,
            .original = gen::mtac_file(original),
            .reduced = gen::mtac_file(reduced),
            .sides = verdict_on(reduced).sides,
            .trace = trace_of(reduced),
            .size = gen::count_operations(reduced.tactic),
            .flaky = flaky};
  }

  Retrial recheck(const Finding& finding) override {
    reading_.reset();
    mtac::Script script = mtac::read_script(reading_, finding.reduced);
    if (script.definitions.empty())
      throw InputError("reduced.v: it has no definition that can be read");
    MtacVerdict verdict = judge_.explain(script.definitions[0]);
    if (settings_.coq) {
      // The file has its own preamble.
      Mtac2 mtac2(*settings_.coq, "", settings_.timeout);
      verdict.compared = verdict.disagreement.has_value();
      if (auto trial = mtac2.try_script(finding.reduced, script, settings_.fuel).at(0)) {
        compare_with_mtac2(verdict, trial->prediction, trial->reply);
      }
    }
    return {verdict, verdict.sides};
  }

 private:
  /// A program that goes through its text, and through Mtac2 if there is one.
  struct Trial {
    MtacVerdict verdict;
    Prediction prediction;
    std::string question;  ///< Empty if Mtac2 is not asked.
  };

  /// The program lives until the next one is made.
  mtac::Program generate(std::uint64_t index) {
    arena_.reset();
    gen::Choices choices(seed_, index);
    return generate_mtac(arena_, choices,
                         mtac2_ ? gen::MtacProfile::Mtac2 : gen::MtacProfile::Paper);
  }

  /// The script lives until the next one is read.
  mtac::Script read_back(const mtac::Program& program) {
    reading_.reset();
    return mtac::read_script(reading_, reading_.text(gen::mtac_file(program)));
  }

  /// How Coq's error starts, if it refuses the text. A reduction must not trade one for another.
  static std::string refusal(const MtacVerdict& verdict) {
    constexpr std::size_t kStart = 42;
    const std::string& text = verdict.sides.back().text;
    return text.starts_with(name_of(mtac::Ending::Unsupported)) ? text.substr(0, kStart) : "";
  }

  Trial begin_trial(const mtac::Program& program) {
    mtac::Script script = read_back(program);
    if (script.definitions.empty() || !script.definitions[0].unsupported.empty()) {
      std::string error = script.errors.empty() ? std::string(script.definitions.at(0).unsupported)
                                                : script.errors[0].what();
      Trial refused{{{.compared = true, .disagreement = FindingKind::Protocol}}};
      refused.verdict.sides = {{"reader", "cannot read what was printed: " + error, ""}};
      return refused;
    }
    const mtac::Definition& definition = script.definitions[0];
    Trial trial{judge_.explain(definition)};
    if (!mtac2_) return trial;
    trial.verdict.compared = trial.verdict.disagreement.has_value();
    trial.prediction = predict_mtac2(definition, settings_.fuel);
    if (trial.prediction.is_verdict()) {
      trial.question = Mtac2::question(gen::mtac_sentence(program), definition.name);
    }
    return trial;
  }

  void finish_trials(std::vector<Trial>& trials) {
    std::vector<std::string> questions;
    for (const Trial& trial : trials) {
      if (!trial.question.empty()) questions.push_back(trial.question);
    }
    if (!mtac2_ || questions.empty()) return;
    std::vector<std::vector<Mtac2Reply>> replies = mtac2_->ask(questions);
    auto reply = replies.begin();
    for (Trial& trial : trials) {
      if (trial.question.empty()) continue;
      compare_with_mtac2(trial.verdict, trial.prediction, (reply++)->at(0));
    }
  }

  MtacVerdict verdict_on(const mtac::Program& program) {
    std::vector<Trial> trials = {begin_trial(program)};
    finish_trials(trials);
    return trials[0].verdict;
  }

  std::string trace_of(const mtac::Program& program) {
    mtac::Script script = read_back(program);
    if (script.definitions.empty()) return "";
    return trace::render_text(
        trace_definition(script.definitions[0], *settings_.engines[0], settings_.fuel, {}));
  }

  std::uint64_t seed_;
  Settings settings_;
  const Signature& signature_ = *gen::mtac_vocabulary().signature;
  MtacJudge judge_;
  std::optional<Mtac2> mtac2_;
  Arena arena_;
  Arena reading_;
};

}  // namespace

Language mtac_language(const LanguageOptions& options) {
  Settings settings{mtac_engines_named(options.engines), options.fuel.value_or(kMtacCampaignFuel),
                    std::nullopt, Seconds(options.case_timeout.value_or(kMtac2Seconds))};
  Language language{
      .name = "mtac",
      .extension = ".v",
      .reproduce = {"mtac", "run", "--check", "--fuel", std::to_string(settings.fuel)}};
  auto reproduce_with = [&](const char* option, const std::string& value) {
    language.reproduce.insert(language.reproduce.end(), {option, value});
  };
  if (!options.engines.empty()) {
    reproduce_with("--engine", fmt::format("{}", fmt::join(options.engines, ",")));
  }
  if (!options.mutant.empty()) {
    settings.engines.push_back(&faulty_mtac_engine(options.mutant));
    reproduce_with("--mutant", options.mutant);
  }
  for (const mtac::Engine* engine : settings.engines) language.engines.emplace_back(engine->name);
  if (!options.coq.empty()) {
    settings.coq = identify_coq(options.coq);
    language.engines.emplace_back("Mtac2");
    reproduce_with("--coq", options.coq);
  }
  language.make_checker = [settings](std::uint64_t seed) {
    return std::make_unique<MtacChecker>(seed, settings);
  };
  return language;
}

}  // namespace ltac::fuzz
