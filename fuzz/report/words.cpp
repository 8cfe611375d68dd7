#include "fuzz/report/words.h"

#include <fmt/core.h>

#include <algorithm>

namespace ltac::fuzz {

std::string grouped(std::uint64_t number) {
  if (number < 1000) return std::to_string(number);
  return fmt::format("{},{:03}", grouped(number / 1000), number % 1000);
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string duration_text(std::uint64_t millis) {
  std::uint64_t seconds = millis / 1000;
  std::uint64_t minutes = seconds / 60;
  std::uint64_t hours = minutes / 60;
  if (millis < 100) return fmt::format("{} ms", millis);
  if (minutes == 0) return fmt::format("{:.1f} s", millis / 1000.0);
  if (hours == 0) return fmt::format("{} min {:02} s", minutes, seconds % 60);
  if (hours < 48) return fmt::format("{} h {:02} min", hours, minutes % 60);
  return fmt::format("{} d {} h", hours / 24, hours % 24);
}

std::string percent(std::uint64_t part, std::uint64_t whole) {
  return fmt::format("{:.1f}%", whole == 0 ? 0.0 : 100.0 * part / whole);
}

std::uint64_t rate(std::uint64_t cases, std::uint64_t millis) {
  return static_cast<std::uint64_t>(1000.0 * cases / std::max<std::uint64_t>(millis, 1));
}

}  // namespace ltac::fuzz
