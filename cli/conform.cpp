#include "fuzz/ltac/conform.h"

#include <fmt/core.h>

#include <filesystem>
#include <map>

#include "cli/options.h"
#include "cli/output_file.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/conformance/results.h"

namespace ltac::cli {
namespace {

using fuzz::CaseStatus;

std::string coloured_diff(std::string_view diff) {
  std::string out;
  while (!diff.empty()) {
    std::string_view line = diff.substr(0, diff.find('\n'));
    out += line[0] == ' ' ? line : paint(line[0] == '-' ? Colour::Red : Colour::Green, line);
    out += '\n';
    diff.remove_prefix(line.size() + 1);
  }
  return out;
}

class Reporter {
 public:
  explicit Reporter(bool json) : json_(json) {}

  void add(const fuzz::CaseResult& result) {
    ++counts_[result.status];
    const fuzz::RecordedCase& recorded = *result.recorded;
    if (result.status == CaseStatus::Skipped) ++reasons_[result.skipped];
    if (json_) return print(fuzz::result_to_json(result) + '\n');
    if (result.status == CaseStatus::Failed) {
      std::string script(recorded.script.text());
      if (!script.ends_with('\n')) script += '\n';
      print(fmt::format("{} {}\n{}{}\n", paint(Colour::Red, "FAILED"), recorded.name,
                        indent(script, 4), coloured_diff(fuzz::print_diff(result))));
    } else if (result.status == CaseStatus::NowPasses) {
      print(fmt::format("{} {}: take it off the known failures\n",
                        paint(Colour::Yellow, "NOW PASSES"), recorded.name));
    }
  }

  std::size_t count(CaseStatus status) { return counts_[status]; }
  std::size_t passed() { return count(CaseStatus::Passed) + count(CaseStatus::NowPasses); }
  std::size_t compared() {
    return passed() + count(CaseStatus::Failed) + count(CaseStatus::KnownFailure);
  }
  std::size_t total() { return compared() + count(CaseStatus::Skipped); }

  void summarize(const std::string& subjects, Dialect dialect) {
    constexpr std::string_view kJson =
        R"({{"cases":{},"compared":{},"passed":{},"failed":{},"known_failures":{},)"
        R"("now_passing":{},"skipped":{},"dialect":"{}"}})";
    if (json_) {
      return print(fmt::format(kJson, total(), compared(), passed(), count(CaseStatus::Failed),
                               count(CaseStatus::KnownFailure), count(CaseStatus::NowPasses),
                               count(CaseStatus::Skipped), name_of(dialect)) +
                   '\n');
    }
    print_reasons();
    std::string line = fmt::format("{} in the {} dialect: {} of {} passed, {} failed", subjects,
                                   name_of(dialect), passed(), total(), count(CaseStatus::Failed));
    if (std::size_t known = count(CaseStatus::KnownFailure)) {
      line += fmt::format(", {} known to fail", known);
    }
    if (std::size_t skipped = count(CaseStatus::Skipped)) {
      line += fmt::format(", {} skipped", skipped);
    }
    print(line + '\n');
  }

 private:
  void print_reasons() const {
    constexpr std::size_t kShown = 10;
    std::multimap<std::size_t, std::string_view, std::greater<>> commonest;
    for (const auto& [reason, cases] : reasons_) commonest.emplace(cases, reason);
    std::size_t shown = 0;
    for (const auto& [cases, reason] : commonest) {
      if (++shown > kShown) return print("skipped for other reasons: see --json\n");
      print(fmt::format("skipped {}: {}\n", cases, reason));
    }
  }

  bool json_;
  std::map<CaseStatus, std::size_t> counts_;
  std::map<std::string, std::size_t> reasons_;
};

fuzz::ConformOptions options_from(const Arguments& arguments) {
  fuzz::ConformOptions options{
      .name = arguments.text("filter").value_or(""),
      .profile = profile_named(arguments.text("profile").value_or("")).value_or(Profile::All),
      .strict = arguments.has("strict")};
  if (std::optional<std::string> path = arguments.text("known-failures")) {
    options.known_failures = fuzz::read_known_failures(fuzz::read_source(*path));
  }
  return options;
}

void note_strangers(std::set<std::string> known, Span<std::vector<fuzz::RecordedCase>> corpora) {
  for (const std::vector<fuzz::RecordedCase>& cases : corpora) {
    for (const fuzz::RecordedCase& recorded : cases) known.erase(recorded.name);
  }
  for (const std::string& name : known) note("The known failure `" + name + "` is in no corpus.");
}

/// A campaign also decides the dialect, unless that is given.
std::vector<fuzz::RecordedCase> cases_in(const std::string& path, Arguments& arguments) {
  std::error_code error;
  if (!std::filesystem::is_directory(path, error)) return fuzz::read_corpus(path);
  fuzz::Campaign campaign = fuzz::load_campaign(path);
  if (auto dialect = Arguments(campaign.series.front().settings, {}).text("dialect"))
    arguments.set_default("dialect", *dialect);
  return fuzz::cases_of(campaign, path, fuel_from(arguments, kDefaultFuel));
}

Status conform(const Arguments& typed) {
  Arguments arguments = typed;
  std::vector<std::string> paths = arguments.operands();
  if (paths.empty()) paths.push_back(fuzz::default_corpus());
  std::vector<std::vector<fuzz::RecordedCase>> corpora;
  corpora.reserve(paths.size());
  for (const std::string& path : paths) corpora.push_back(cases_in(path, arguments));
  fuzz::ConformOptions options = options_from(arguments);
  note_strangers(options.known_failures, corpora);

  Fuel fuel = fuel_from(arguments, kDefaultFuel);
  SubjectChoice choice = subject_from(arguments, fuel, Cases::Every);
  options.dialect = choice.dialect;
  options.exact_text = !choice.is_made();
  std::vector<std::unique_ptr<fuzz::Subject>> subjects;
  std::string names = choice.name;
  if (choice.is_made()) {
    subjects.push_back(choice.make());
  } else {
    for (const Engine* engine : engines_from(arguments, choice.dialect)) {
      subjects.push_back(fuzz::engine_subject(*engine, fuel));
      names.append(names.empty() ? "" : ", ").append(engine->name);
    }
  }

  Reporter reporter(arguments.has("json"));
  std::vector<fuzz::TestSuite> suites;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    std::string path = paths[i].substr(0, paths[i].find_last_not_of('/') + 1);
    suites.push_back({.name = path.substr(path.rfind('/') + 1)});
    fuzz::conform(corpora[i], subjects, options, [&](const fuzz::CaseResult& result) {
      reporter.add(result);
      suites.back().cases.push_back(fuzz::test_case_of(result));
    });
  }
  reporter.summarize(names, options.dialect);
  if (auto path = arguments.text("junit"))
    write_output(*path, fuzz::junit_xml("ltac-oracle conform", suites));

  if (reporter.total() == 0) {
    throw fuzz::RunError(fmt::format("no case that is selected has an answer in the {} dialect",
                                     name_of(options.dialect)));
  }
  if (reporter.compared() == 0) throw fuzz::RunError("no case could be compared");
  bool is_stale = options.strict && reporter.count(CaseStatus::NowPasses) > 0;
  return reporter.count(CaseStatus::Failed) > 0 || is_stale ? Status::Disagreed : Status::Agreed;
}

}  // namespace

Command conform_command() {
  std::vector<Option> own = {
      {"filter", "NAME", "Only the cases with this in their name, or that match it with * and ?"},
      {"profile",
       "P",
       "Only the cases within this profile",
       {"core", "ltac", "terms", "backtracking", "all"}},
      {"known-failures", "FILE", "Cases that may fail, a name a line"},
      {"strict", "", "Also fail on timeout, unsupported, and a known failure that now passes"},
      {"junit", "FILE", "Write the results as JUnit XML"},
      dialect_option(),
      engines_option(),
      fuel_option(kDefaultFuel),
      json_option()};
  return {.name = "conform",
          .operands = "[CORPUS...]",
          .summary = "Check the engines or another implementation on recorded cases",
          .details =
              "With no CORPUS it runs the conformance corpus that comes with the program. A "
              "campaign's folder is a corpus of its findings.",
          .example = "ltac-oracle conform --against ./my-ltac --junit results.xml",
          .options = subject_options() + own,
          .run = conform};
}

}  // namespace ltac::cli
