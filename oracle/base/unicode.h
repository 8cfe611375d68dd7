#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ltac {

struct Decoded {
  char32_t code = 0;
  std::size_t bytes = 0;  ///< 0 if the text starts with no valid character.
};

/// The first character of a text that is not empty.
Decoded decode_utf8(std::string_view text);
void append_utf8(std::string& out, char32_t code);

/// Whether a character above ASCII may be part of a name. Blocks of punctuation, arrows and
/// operators may not; the rest are taken for letters.
bool is_letter_beyond_ascii(char32_t code);

}  // namespace ltac
