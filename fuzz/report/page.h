#pragma once

#include <string>

#include "fuzz/campaign/campaign.h"

namespace ltac::fuzz {

/// A whole HTML page on the campaign in `folder`. It has no script and loads nothing.
std::string report_page(const Campaign& campaign, const std::string& folder);

}  // namespace ltac::fuzz
