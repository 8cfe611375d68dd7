#pragma once

#include <string>
#include <string_view>

namespace ltac {

/// `text` as text in HTML or XML, in an element or a quoted attribute. Control characters that
/// XML forbids become U+FFFD.
std::string escape_markup(std::string_view text);

}  // namespace ltac
