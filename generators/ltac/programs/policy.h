// What the generator makes and how often. Each case scales these weights in its own way, so that
// some cases are all functions and others all handlers.
#pragma once

#include <array>
#include <cstdint>

#include "generators/choices.h"
#include "oracle/proof/dialect.h"

namespace ltac::gen {

/// The ways to make a tactic of more than one node.
enum class Form : std::uint8_t {
  Then,
  First,
  Progress,
  Repeat,
  MatchGoal,
  Let,
  Call,
  Closure,
  NearMiss,
  Loop,
  Fan,
  Search,
  Tower,
  Shuffle,
  Unreached,
  Try,
  OrElse,
  Solve,
  Do,
  Dispatch,
  MatchTerm,
  Recursion,
  Abstract,
  Info,
  Or,
  Once,
  TryIf,
  Each,
  Only,
  Guard,
  Assertion,
  Reentry,
  Corner,
  Count,
};

struct Policy {
  /// Running totals of the weights, by Form.
  std::array<std::uint16_t, static_cast<std::size_t>(Form::Count)> totals;
  std::uint32_t size;   ///< About how many nodes the program has.
  std::uint32_t atoms;  ///< How many of A, B and C the goal uses; fewer make more matches.
  std::uint32_t names;  ///< How many variable names there are; fewer make more shadowing.
  // Percentages.
  std::uint32_t noise;       ///< A part does something else than the whole needs of it.
  std::uint32_t ill_kinded;  ///< A failure comes from a value of the wrong kind.
  std::uint32_t messages;    ///< A step prints.
  std::uint32_t effects;     ///< The evaluation of a value prints.
  std::uint32_t variables;   ///< A variable is used where one fits.
  std::uint32_t failure;     ///< The program as a whole is meant to fail.

  Form pick_form(Choices& choices) const;
};

Policy draw_policy(Choices& choices, Profile profile, Dialect dialect);

}  // namespace ltac::gen
