// Laws of tacticals, and would-be laws, with what a search says of them in each dialect.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "oracle/base/span.h"
#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

enum class Standing : std::uint8_t {
  Holds,
  HoldsAlone,  ///< As a whole sentence on one goal, but not between two other tactics.
  Fails,
  Absent,  ///< The dialect lacks one of its forms.
};

struct Law {
  std::string_view name;  ///< Of its theorem in spec/; that of a counterexample adds `_fails`.
  std::string_view left;
  std::string_view right;
  Standing paper;
  Standing coq816;
  std::optional<Dialect> unproved_in;  ///< Where its standing rests on the search alone.

  Standing in(Dialect dialect) const { return dialect == Dialect::Paper ? paper : coq816; }
};

Span<Law> laws();

}  // namespace ltac::fuzz
