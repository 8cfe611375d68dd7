// Numbers as people read them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ltac::fuzz {

/// "1,234,567".
std::string grouped(std::uint64_t number);
/// "1 case", "1,000 cases".
std::string counted(std::uint64_t number, std::string_view noun);
/// "0.4 s", "12 min 05 s", "3 h 20 min", "14 d 6 h".
std::string duration_text(std::uint64_t millis);
/// "41.5%".
std::string percent(std::uint64_t part, std::uint64_t whole);
/// Cases a second.
std::uint64_t rate(std::uint64_t cases, std::uint64_t millis);

}  // namespace ltac::fuzz
