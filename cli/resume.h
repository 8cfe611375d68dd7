// Going on with a campaign that is in a folder.
#pragma once

#include <optional>
#include <string>

#include "cli/campaign_setup.h"

namespace ltac::cli {

/// The setup of `campaign`, which is made ready to go on: if the generator has changed, its new
/// cases go to a new series. Throws InputError if an option of `arguments` says otherwise than the
/// campaign, and RunError.
Setup resume(const Arguments& arguments, const std::optional<fuzz::Shard>& shard,
             const std::string& folder, fuzz::Campaign& campaign);

}  // namespace ltac::cli
