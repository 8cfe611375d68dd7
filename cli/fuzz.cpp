#include <fmt/core.h>

#include <optional>

#include "cli/campaign_output.h"
#include "cli/campaign_setup.h"
#include "cli/options.h"
#include "cli/resume.h"
#include "cli/signals.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/interrupt.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/campaign/runner.h"
#include "fuzz/report/words.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::cli {
namespace {

constexpr double kDefaultSeconds = 10;
constexpr std::uint64_t kMostJobs = 1024;

/// The campaign's folder: that of `--out`, or else a new one, made when there is a finding to keep.
class Store {
 public:
  explicit Store(const std::optional<std::string>& out) {
    if (out) folder_.emplace(*out);
  }

  std::string path() const { return folder_ ? folder_->path() : ""; }
  std::optional<fuzz::Campaign> load() const { return folder_ ? folder_->load() : std::nullopt; }

  void save(const fuzz::Campaign& campaign, fuzz::Listing listing) {
    if (!folder_ && may_make_one_ && !campaign.findings(listing).empty()) {
      may_make_one_ = false;
      try {
        folder_.emplace(fuzz::Folder::make_fresh("ltac-findings"));
      } catch (const fuzz::RunError& error) {
        note(fmt::format("{}; findings are only printed, unless you give --out", error.what()));
      }
    }
    if (folder_) folder_->save(campaign, listing);
  }

 private:
  std::optional<fuzz::Folder> folder_;
  bool may_make_one_ = true;
};

fuzz::Plan plan_from(const Arguments& arguments) {
  return {.jobs = static_cast<unsigned>(arguments.number("jobs", 1, kMostJobs).value_or(1)),
          .cases = arguments.number("cases", 1, INT64_MAX),
          .findings = arguments.number("max-findings", 1),
          .seconds = arguments.seconds("seconds")};
}

fuzz::Campaign started(const Setup& setup, const std::optional<fuzz::Shard>& shard) {
  fuzz::Series series = {.settings = setup.settings,
                         .reproduce = setup.language.reproduce,
                         .parts = {{shard.value_or(fuzz::Shard{})}},
                         .generator = setup.generator};
  return {.extension = setup.language.extension,
          .engines = setup.language.engines,
          .subject = setup.subject,
          .series = {series}};
}

Status run_fuzz(const Arguments& arguments) {
  fuzz::Plan plan = plan_from(arguments);
  std::optional<fuzz::Shard> shard;
  if (arguments.has("shard")) shard = fuzz::Shard::parse(*arguments.text("shard"));
  if (arguments.has("resume") && !arguments.has("out")) {
    throw UsageError("--resume needs --out, the folder of the campaign");
  }

  // A new campaign is set up before its folder is made, so that a wrong call leaves none behind.
  std::optional<Setup> setup;
  if (!arguments.has("resume")) setup = setup_from(arguments, {});
  Store store(arguments.text("out"));
  std::optional<fuzz::Campaign> earlier = store.load();
  if (earlier && setup) {
    throw InputError(store.path() +
                     ": the folder already holds a campaign; add --resume to go on with it, or "
                     "name another folder");
  }
  if (!setup)
    setup = earlier ? resume(arguments, shard, store.path(), *earlier) : setup_from(arguments, {});
  fuzz::Campaign campaign = earlier ? *std::move(earlier) : started(*setup, shard);

  const std::size_t old_findings = campaign.findings().size();
  plan.seed = setup->seed;
  if (!plan.cases && !plan.seconds && !arguments.has("forever")) {
    if (campaign.goal > 0) plan.cases = campaign.goal;
    if (campaign.goal == 0) plan.seconds = kDefaultSeconds;
  }
  campaign.goal = plan.cases.value_or(0);

  catch_signals();
  store.save(campaign, fuzz::Listing::All);
  fuzz::StopReason reason{};
  try {
    Progress progress(campaign);
    fuzz::Watcher watcher = {
        .progress = [&](const fuzz::Campaign& now) { progress.show(now); },
        .checkpoint = [&](const fuzz::Campaign& now) { store.save(now, fuzz::Listing::Settled); }};
    reason = fuzz::run_campaign(setup->language, plan, watcher, campaign);
  } catch (const fuzz::RunError&) {
    store.save(campaign, fuzz::Listing::All);
    if (!campaign.findings().empty()) print_summary(campaign, store.path(), arguments.has("json"));
    flush();
    throw;
  }
  store.save(campaign, fuzz::Listing::All);

  bool interrupted = reason == fuzz::StopReason::Interrupted;
  if (interrupted) {
    note(store.path().empty() ? "interrupted"
                              : "interrupted; to go on: ltac-oracle fuzz --resume --out " +
                                    fuzz::shell_words({store.path()}));
  }
  print_summary(campaign, store.path(), arguments.has("json"), interrupted);
  if (old_findings > 0) {
    flush();
    note(fmt::format(
        "{} came from earlier runs and may be mended by now: see `ltac-oracle recheck {}`",
        fuzz::counted(old_findings, "finding"), fuzz::shell_words({store.path()})));
  }
  return status_of(campaign);
}

}  // namespace

Command fuzz_command() {
  std::vector<Option> limits = {
      {"cases", "N", "Stop after this many cases, of all shards and resumed runs together"},
      {"seconds", "S", "Stop after this long (default: 10, unless --cases is given)"},
      {"forever", "", "Stop only at Ctrl-C or at a limit that is given"},
      {"max-findings", "N", "Stop at this many findings"},
      {"jobs", "N", "Threads to use; the findings do not depend on it (default: 1)"},
      {"out", "DIR",
       "The campaign's folder (default: a new ltac-findings-N, if there is a finding)"},
      {"resume", "", "Go on with the campaign in --out, or start it if there is none"},
      {"shard", "I/N", "Run part I of N of the cases; see `merge`"},
      json_option()};
  return {.name = "fuzz",
          .summary = "Compare engines, or another implementation, on generated cases",
          .details =
              "Each disagreement is reduced to a small file, and those with one cause are "
              "counted as one finding. The same seed gives the same cases and findings.",
          .example = "ltac-oracle fuzz --against './my-ltac --serve' --seconds 60 --out campaign",
          .options = limits + setting_options(),
          .run = run_fuzz};
}

}  // namespace ltac::cli
