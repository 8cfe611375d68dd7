// Laws of tacticals, and would-be laws, with what a search says of them in each dialect.
#pragma once

#include <cstdint>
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
  std::string_view left;
  std::string_view right;
  Standing paper;
  Standing coq816;

  Standing in(Dialect dialect) const { return dialect == Dialect::Paper ? paper : coq816; }
};

Span<Law> laws();

}  // namespace ltac::fuzz
