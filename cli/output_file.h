#pragma once

#include <string>
#include <string_view>

namespace ltac::cli {

/// Writes the file that a user names, which may be a device or a pipe, or standard output for "-".
/// A write that fails leaves the old file. Throws fuzz::RunError.
void write_output(const std::string& path, std::string_view text);

}  // namespace ltac::cli
