#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ltac::fuzz {

/// What `write_atomically` adds to a path while it writes.
inline constexpr std::string_view kUnfinishedSuffix = ".tmp";

enum class Durability { Process, Machine };

/// Replaces a file whole or not at all, whenever the process or, if asked, the machine dies. It
/// follows symbolic links, keeps the file's permissions, and touches no other file. A pipe, a
/// device or an open descriptor such as /dev/stdout is written to. Where a file can be written but
/// not replaced, it is overwritten once there is room for it. Throws RunError.
void write_atomically(const std::string& path, std::string_view bytes,
                      Durability durability = Durability::Process);

/// The bytes of one of our own files, or nothing if it cannot be read; `errno` then says why.
std::optional<std::string> read_bytes(const std::string& path);

}  // namespace ltac::fuzz
