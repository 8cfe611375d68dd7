// From the way that `idtac` prints terms to the way that outcomes have them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// A term on one line, without the parentheses that `idtac` puts around it.
std::string plain_term(std::string_view printed);

/// The strings in a lemma's messages.
std::vector<std::string_view> message_strings(const Lemma& lemma);

/// A message with each of its terms made plain. What came from one of `strings` is left alone.
std::string plain_message(std::string_view printed, Span<std::string_view> strings);

}  // namespace ltac::fuzz
