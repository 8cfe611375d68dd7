#include <fmt/core.h>

#include <array>
#include <optional>

#include "cli/campaign_setup.h"
#include "cli/options.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/json_text.h"
#include "fuzz/campaign/finding_files.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/campaign/job.h"
#include "fuzz/report/summary.h"
#include "fuzz/report/words.h"

namespace ltac::cli {
namespace {

/// A finding stands as the worst of its files does.
enum Standing : std::uint8_t { kGone, kNotCompared, kLeft };
constexpr std::array<std::string_view, 3> kStandingNames = {"gone", "not-compared", "left"};

Standing standing_of(const fuzz::Verdict& verdict) {
  return verdict.disagreement ? kLeft : verdict.compared ? kGone : kNotCompared;
}

/// The sides of a series, less those that `arguments` replaces.
fuzz::Job job_for(const Arguments& arguments, fuzz::Settings settings) {
  for (const Option& option : case_options()) settings.erase(option.name);
  if (names_subject(arguments)) {
    for (const char* name : kSubjectOptions) settings.erase(name);
  }
  if (arguments.has("dialect")) settings.erase("engines");
  Setup setup = setup_from(arguments, settings);
  return fuzz::Job(setup.language.make_checker(setup.seed));
}

/// Prints how the finding stands, and the first of its files that is so.
Standing recheck_finding(fuzz::Job& job, const fuzz::Campaign& campaign, const fuzz::Group& group,
                         std::size_t number, bool json) {
  Standing worst = kGone;
  std::array<std::size_t, 3> counts = {};
  std::string example;
  auto files = fuzz::reduced_files(campaign, group);
  for (const auto& [path, finding] : files) {
    fuzz::Retrial retrial = job.recheck(*finding);
    Standing standing = standing_of(retrial.verdict);
    ++counts[standing];
    if (standing > worst) {
      worst = standing;
      example =
          "  " + path + "\n" +
          fuzz::case_text(
              {.reduced = finding->reduced, .sides = retrial.sides, .earlier = finding->earlier});
    }
    if (!json) continue;
    print(fuzz::JsonObject()
              .number("finding", number)
              .text("file", path)
              .text("status", kStandingNames[standing])
              .text("kind", name_of(retrial.verdict.disagreement.value_or(finding->kind)))
              .flag("flaky", finding->flaky)
              .json() +
          "\n");
  }
  if (json) return worst;
  const fuzz::Finding& first = group.shown->finding;
  constexpr std::array kColours = {Colour::Green, Colour::Yellow, Colour::Red};
  print(fmt::format(
      "finding {} ({}{}): {}, {} of {}\n{}", number, name_of(first.kind),
      first.flaky ? ", flaky" : "",
      paint(kColours[worst], worst == kNotCompared ? "not compared" : kStandingNames[worst]),
      counts[worst], fuzz::counted(files.size(), "file"), example));
  flush();
  return worst;
}

Status recheck(const Arguments& arguments) {
  const bool json = arguments.has("json");
  const fuzz::Campaign campaign = fuzz::load_campaign(arguments.operands().front());
  std::vector<fuzz::Group> findings = campaign.findings();
  std::array<std::size_t, 3> counts = {};
  std::optional<fuzz::Job> job;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    if (!job || findings[i].ledger != findings[i - 1].ledger) {
      job.reset();
      job = job_for(arguments, campaign.series[findings[i].ledger].settings);
    }
    ++counts[recheck_finding(*job, campaign, findings[i], i + 1, json)];
  }
  if (json) {
    print(fuzz::JsonObject()
              .number("findings", findings.size())
              .number("left", counts[kLeft])
              .number("gone", counts[kGone])
              .number("not_compared", counts[kNotCompared])
              .json() +
          "\n");
  } else {
    print(fmt::format(
        "{}: {} left, {} gone{}\n", fuzz::counted(findings.size(), "finding"), counts[kLeft],
        counts[kGone],
        counts[kNotCompared] == 0 ? "" : fmt::format(", {} not compared", counts[kNotCompared])));
  }
  if (counts[kLeft] > 0) return Status::Disagreed;
  if (counts[kNotCompared] == 0) return Status::Agreed;
  flush();
  throw fuzz::RunError(fuzz::counted(counts[kNotCompared], "finding") +
                       " could not be compared, and may still be there");
}

}  // namespace

Command recheck_command() {
  return {
      .name = "recheck",
      .operands = "DIR",
      .summary = "Run a campaign's findings and their variants again",
      .details =
          "They run on the campaign's own subject, unless another is named; each starts afresh. "
          "The folder is not changed. The status is 0 if no finding is left.",
      .example = "ltac-oracle recheck campaign --against ./my-ltac",
      .options = subject_options() +
                 std::vector<Option>{
                     {"dialect", "D", "Whose semantics to follow (default: the campaign's)",
                      dialect_option().choices},
                     {"engines", "A,B", "The engines to compare (default: the campaign's)"},
                     {"fuel", "N", "Steps before a case is a timeout (default: the campaign's)"},
                     json_option()},
      .run = recheck};
}

}  // namespace ltac::cli
