#include "cli/campaign_output.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/report/summary.h"
#include "fuzz/report/words.h"

namespace ltac::cli {
namespace {

constexpr std::size_t kMostFindingsShown = 50;
constexpr std::uint64_t kLiveMillis = 1'000;
/// A log gets a line after each quarter of the time so far, within these bounds.
constexpr std::uint64_t kLeastLogMillis = 2'000;
constexpr std::uint64_t kMostLogMillis = 600'000;

void set_live_line(std::string line) {
  winsize size = {};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
    line.resize(std::min<std::size_t>(line.size(), size.ws_col - 1));
  }
  std::fputs(("\r" + line + "\x1b[K").c_str(), stderr);
}

}  // namespace

Progress::Progress(const fuzz::Campaign& campaign)
    : live_(is_terminal(Stream::Error)),
      start_millis_(campaign.millis),
      announced_(campaign.findings(fuzz::Listing::Settled).size()),
      measured_(campaign.now()) {}

Progress::~Progress() {
  if (live_) set_live_line("");
}

void Progress::show(const fuzz::Campaign& campaign) {
  std::vector<fuzz::Group> findings = campaign.findings(fuzz::Listing::Settled);
  for (; announced_ < findings.size(); ++announced_) {
    const fuzz::Group& group = findings[announced_];
    if (live_) set_live_line("");
    note(fmt::format("found {} in case {}: {}",
                     paint(Colour::Red, name_of(group.shown->finding.kind), Stream::Error),
                     fuzz::grouped(group.first->suspect.index + 1),
                     fuzz::one_line(group.shown->finding.reduced)));
  }

  fuzz::Moment now = campaign.now();
  std::uint64_t interval =
      live_ ? kLiveMillis
            : std::clamp((now.millis - start_millis_) / 4, kLeastLogMillis, kMostLogMillis);
  bool due = now.millis - measured_.millis >= interval;
  if (due || measured_.millis == start_millis_) {
    speed_ = fuzz::rate(now.cases - measured_.cases, now.millis - measured_.millis);
  }
  if (due) measured_ = now;
  if (live_) {
    set_live_line(fuzz::progress_text(campaign, findings.size(), speed_));
  } else if (due) {
    note(fuzz::progress_text(campaign, findings.size(), speed_));
  }
}

void print_summary(const fuzz::Campaign& campaign, const std::string& folder, bool json,
                   bool interrupted) {
  if (json) return print(fuzz::summary_json(campaign, folder, interrupted) + "\n");

  std::vector<fuzz::Group> findings = campaign.findings();
  for (std::size_t i = 0; i < std::min(findings.size(), kMostFindingsShown); ++i) {
    std::string title = fmt::format("finding {}: {}", i + 1, fuzz::finding_title(findings[i]));
    print(paint(Colour::Bold, title) + "\n");
    print(fuzz::finding_text(campaign, findings[i], {program_invocation_name, folder}) + "\n");
  }
  if (findings.size() > kMostFindingsShown) {
    print(fmt::format("and {} more, which `ltac-oracle report` shows\n\n",
                      findings.size() - kMostFindingsShown));
  }
  print(fuzz::totals_text(campaign));
  std::string verdict = campaign.tally.compared > 0 ? paint(Colour::Green, "none") : "none";
  if (!findings.empty()) {
    verdict = paint(Colour::Red, fuzz::grouped(findings.size()));
    if (!folder.empty())
      verdict += ", in " + folder + (folder.ends_with('/') ? "" : "/") + "findings";
  }
  print("findings  " + verdict + "\n");
}

Status status_of(const fuzz::Campaign& campaign) {
  if (!campaign.findings().empty()) return Status::Disagreed;
  if (campaign.tally.compared > 0) return Status::Agreed;
  flush();
  if (campaign.tally.cases == 0) throw fuzz::RunError("no case was run, so nothing was checked");
  throw fuzz::RunError(fmt::format(
      "none of the {} could be compared: each time, a side answered `timeout` or `unsupported`",
      fuzz::counted(campaign.tally.cases, "case")));
}

}  // namespace ltac::cli
