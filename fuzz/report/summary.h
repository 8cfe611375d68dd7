// A campaign as text, for programs and for people.
#pragma once

#include <string>
#include <vector>

#include "fuzz/campaign/campaign.h"

namespace ltac::fuzz {

/// Where a summary's paths and commands point.
struct Whereabouts {
  std::string program = "ltac-oracle";
  std::string folder;  ///< Empty if nothing was saved.
};

/// The last line of `fuzz --json`, without a line feed.
std::string summary_json(const Campaign& campaign, const std::string& folder, bool interrupted);

/// "level in case 17, seen 1,204 times, 3 variants".
std::string finding_title(const Group& group);
/// The requests that must come before the reduced case, or only their number, as indented lines.
std::string earlier_text(const Finding& finding);
/// The reduced case and each side's answer, indented.
std::string case_text(const Finding& finding);
/// The same, with its known cause and the command that reproduces it.
std::string finding_text(const Campaign& campaign, const Group& group, const Whereabouts& where);

/// Cases, speed, outcomes and coverage, a line each.
std::string totals_text(const Campaign& campaign);

/// One line on a running campaign, without a line feed.
std::string progress_text(const Campaign& campaign, std::size_t findings, std::uint64_t speed);

/// A lemma's statement and proof on one line; any other file as it is, on one line.
std::string one_line(const std::string& file);

}  // namespace ltac::fuzz
