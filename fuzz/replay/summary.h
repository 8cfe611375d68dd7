// The results of a replay, for people, programs and CI servers.
#pragma once

#include <string>

#include "fuzz/replay/replay.h"

namespace ltac::replay {

/// The folder of a finding, relative to that of the results.
std::string folder_of(const Finding& finding);

/// Lines that each end in a line feed.
std::string finding_text(const Finding& finding, std::string_view engine);
std::string summary_text(const Results& results);
/// On one line. With `is_stored`, each finding names its Coq file.
std::string summary_json(const Results& results, bool is_stored);
std::string junit_of(const Results& results);

}  // namespace ltac::replay
