#include "fuzz/report/html.h"

namespace ltac::fuzz {

std::string Html::escaped(std::string_view text) {
  std::string markup;
  for (char c : text) {
    switch (c) {
      case '&': markup += "&amp;"; break;
      case '<': markup += "&lt;"; break;
      case '>': markup += "&gt;"; break;
      case '"': markup += "&quot;"; break;
      case '\'': markup += "&#39;"; break;
      case '\n':
      case '\t': markup += c; break;
      default: markup += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return markup;
}

}  // namespace ltac::fuzz
