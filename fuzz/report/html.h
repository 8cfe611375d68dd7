// Markup in which text cannot be taken for tags: a string becomes Html only by being escaped.
#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <type_traits>

#include "oracle/base/markup.h"

namespace ltac::fuzz {

class Html {
 public:
  Html() = default;

  /// Fills a template. Html and numbers go in as they are, and all else is escaped.
  template <class... Parts>
  static Html of(const char* markup, const Parts&... parts) {
    Html html;
    html.markup_ = fmt::format(fmt::runtime(markup), safe(parts)...);
    return html;
  }

  Html& operator+=(const Html& more) {
    markup_ += more.markup_;
    return *this;
  }

  const std::string& markup() const { return markup_; }

 private:
  template <class Part>
  static auto safe(const Part& part) {
    if constexpr (std::is_same_v<Part, Html>) {
      return std::string_view(part.markup_);
    } else if constexpr (std::is_arithmetic_v<Part>) {
      return part;
    } else {
      return escape_markup(part);
    }
  }

  std::string markup_;
};

}  // namespace ltac::fuzz
