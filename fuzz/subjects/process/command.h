// Commands as users type them. No shell is involved.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ltac::fuzz {

/// Splits at blanks, and honours quotes and backslashes as a shell does, but expands nothing.
/// Throws InputError on an empty command or an open quote.
std::vector<std::string> split_command(std::string_view command);

/// The words as a POSIX shell must be given them.
std::string shell_words(const std::vector<std::string>& words);

/// The absolute path of a program, looked up in PATH if it has no slash. Throws RunError.
std::string find_program(const std::string& name);

/// The path of this program.
std::string own_path();

}  // namespace ltac::fuzz
