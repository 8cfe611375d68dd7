// The traits of Ltac cases; see Traits and Cause.
#pragma once

#include <array>
#include <cstdint>

#include "fuzz/campaign/language.h"
#include "oracle/ltac/run/engine.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// The rules that `engine` fires on a lemma, the forms that they are about, and the lemma's sugar.
Traits traits_of(Arena& arena, const Engine& engine, const Lemma& lemma, Fuel fuel);

/// Whether `part` has no form, atomic tactic or message that `whole` lacks, but for a bare `idtac`
/// or `fail`.
bool adds_no_form(const Lemma& part, const Lemma& whole);

/// Tells the cause of a reduced lemma from what only sets it up or makes it visible: a `let`, a
/// message, a handler. Those are common among generated cases, and the cause is what is rarest.
class CauseFinder {
 public:
  CauseFinder(const Engine& engine, Profile profile, Fuel fuel);

  Cause cause_of(const Lemma& lemma);

 private:
  Traits all_traits(const Lemma& lemma);
  /// Of each of these tactics, run on the goal `A /\ A`.
  Traits traits_of_tactics(std::initializer_list<std::string_view> tactics);
  Clues clues_of(const Lemma& lemma, Traits traits) const;

  const Engine& engine_;
  Fuel fuel_;
  Arena arena_;
  std::array<std::uint32_t, Traits().size()> frequency_ = {};
  Traits onlookers_;  ///< What shows any fault: leaves, messages and levels.
  Traits of_matching_;
};

}  // namespace ltac::fuzz
