// From the way that `idtac` prints terms to the way that outcomes have them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ltac::fuzz {

/// A term on one line, without the parentheses that `idtac` puts around it.
std::string plain_term(std::string_view printed);

/// What the `idtac`s of a script can print.
struct MessageForms {
  std::vector<std::string> strings;
  std::size_t most_values = 0;  ///< Side by side, with no string between them.

  /// Adds those of more text.
  void learn(std::string_view text);
};

/// A message with each of its values made plain. What came from a string is left alone, and so is
/// what cannot be a row of values: there, parentheses are part of a term.
std::string plain_message(std::string_view printed, const MessageForms& forms);

}  // namespace ltac::fuzz
