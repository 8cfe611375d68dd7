// What the folder of a finding holds.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/campaign/campaign.h"
#include "oracle/base/source.h"

namespace ltac::fuzz {

inline constexpr std::string_view kFindingRecord = "finding.json";
inline constexpr std::string_view kVariantsFolder = "variants";

/// The scripts of a finding's `earlier.jsonl`, which has a request a line. Throws InputError.
std::vector<std::string> read_earlier(const Source& source);

/// Both are relative to the campaign's folder.
std::string finding_folder(const Group& group);
std::string reduced_file(const Campaign& campaign, const Group& group);

/// The reduced file of a finding and those of its variants, each after its path as above.
std::vector<std::pair<std::string, const Finding*>> reduced_files(const Campaign& campaign,
                                                                  const Group& group);

/// One line on the rule at which the sides most likely part, or "".
std::string rule_text(const Group& group);

/// The bytes of each file, by its path in the finding's folder. Counts are not in them, so that the
/// same finding has the same files after any number of cases.
std::map<std::string, std::string> finding_files(const Campaign& campaign, const Group& group);

/// Every name that `finding_files` may use, but for the variants.
std::vector<std::string> finding_file_names(const std::string& extension);

/// A shell command that shows the disagreement again, for a campaign in `folder`.
std::string reproduce_command(const Campaign& campaign, const Group& group,
                              const std::string& program, const std::string& folder);

}  // namespace ltac::fuzz
