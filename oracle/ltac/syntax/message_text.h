#pragma once

#include <string>

#include "oracle/base/span.h"

namespace ltac {

struct MessagePart {
  std::string text;
  bool is_value = false;  ///< Else it is from a string.
};

/// The parts with a space between them. A term has no outer parentheses, unless an operator in a
/// string beside it would then take only a piece of it, as in `idtac "A /\" p`.
std::string join_message(Span<MessagePart> parts);

}  // namespace ltac
