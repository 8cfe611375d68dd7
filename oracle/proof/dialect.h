// Dialects say what a program means; profiles say which part of the language it uses.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ltac {

/// Each value is the set of its features, so that profiles can be joined and compared.
enum class Profile : std::uint8_t {
  Core = 0,
  Ltac = 1,
  Terms = 3,
  Backtracking = 5,
  All = 7,
  Borrowed = 15,  ///< What only real files over Coq's own logic have. It is never generated.
};

constexpr Profile operator|(Profile a, Profile b) {
  return static_cast<Profile>(static_cast<std::uint8_t>(a) | static_cast<std::uint8_t>(b));
}
constexpr bool includes(Profile whole, Profile part) { return (whole | part) == whole; }

/// A set of rules, with the engines that compute them.
enum class Semantics : std::uint8_t {
  Paper,   ///< One goal and one success at a time.
  Modern,  ///< Several goals at once, and streams of successes.
};

/// A switch of the modern rules, under its name in docs/quirks.md. Off, they follow Coq's manual.
enum class Quirk : std::uint8_t {
  FatalHead,
  FatalLevel,
  FatalCount,
  EarlyCount,
  LateMismatch,
  EmptyFirst,
  IdleGuard,
  CutIsACall,
  DynamicFresh,
};

class Quirks {
 public:
  constexpr Quirks(std::initializer_list<Quirk> quirks = {}) {
    for (Quirk quirk : quirks) bits_ |= bit(quirk);
  }
  constexpr bool has(Quirk quirk) const { return (bits_ & bit(quirk)) != 0; }
  constexpr Quirks without(Quirk quirk) const {
    Quirks others = *this;
    others.bits_ &= ~bit(quirk);
    return others;
  }

 private:
  static constexpr std::uint32_t bit(Quirk quirk) { return 1U << static_cast<unsigned>(quirk); }

  std::uint32_t bits_ = 0;
};

/// An index into `kDialects`. Code asks a dialect's row what it needs to know, and does not
/// compare dialects.
enum class Dialect : std::uint8_t { Paper, Coq816 };

struct DialectRow {
  Dialect dialect;
  std::string_view name;
  Semantics semantics;
  Profile widest;  ///< What `all` means.
  Quirks quirks;
};

inline constexpr DialectRow kDialects[] = {
    {Dialect::Paper, "paper", Semantics::Paper, Profile::Terms, {}},
    {Dialect::Coq816,
     "coq-8.16",
     Semantics::Modern,
     Profile::All,
     {Quirk::FatalHead, Quirk::FatalLevel, Quirk::FatalCount, Quirk::EarlyCount,
      Quirk::LateMismatch, Quirk::EmptyFirst, Quirk::IdleGuard, Quirk::CutIsACall,
      Quirk::DynamicFresh}},
};

inline constexpr Dialect kDefaultDialect = Dialect::Paper;
/// The dialect of today's Coq. It reads every form that any dialect reads.
inline constexpr Dialect kNewestDialect = std::end(kDialects)[-1].dialect;

constexpr const DialectRow& row_of(Dialect dialect) { return kDialects[static_cast<int>(dialect)]; }
constexpr std::string_view name_of(Dialect dialect) { return row_of(dialect).name; }
constexpr Semantics semantics_of(Dialect dialect) { return row_of(dialect).semantics; }
constexpr Profile widest_profile(Dialect dialect) { return row_of(dialect).widest; }

/// The dialect that one is set against: the paper's for a modern one, and the newest for it.
constexpr Dialect counterpart_of(Dialect dialect) {
  return semantics_of(dialect) == Semantics::Paper ? kNewestDialect : Dialect::Paper;
}

/// In the order of `kDialects`.
std::vector<std::string> dialect_names();
std::string_view name_of(Profile profile);
std::optional<Dialect> dialect_named(std::string_view name);
std::optional<Profile> profile_named(std::string_view name);

}  // namespace ltac
