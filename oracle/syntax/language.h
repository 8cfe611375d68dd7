// Dialects say what a program means; profiles say which part of the language it uses.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace ltac {

enum class Dialect : std::uint8_t { Paper, Coq816 };

/// Each value is the set of its features, so that profiles can be joined and compared.
enum class Profile : std::uint8_t { Core = 0, Ltac = 1, Terms = 3, Backtracking = 5, All = 7 };

constexpr Profile operator|(Profile a, Profile b) {
  return static_cast<Profile>(static_cast<std::uint8_t>(a) | static_cast<std::uint8_t>(b));
}
constexpr bool includes(Profile whole, Profile part) { return (whole | part) == whole; }

/// What `all` means in a dialect.
constexpr Profile widest_profile(Dialect dialect) {
  return dialect == Dialect::Paper ? Profile::Terms : Profile::All;
}

std::string_view name_of(Dialect dialect);
std::string_view name_of(Profile profile);
std::optional<Dialect> dialect_named(std::string_view name);
std::optional<Profile> profile_named(std::string_view name);

}  // namespace ltac
