#include "oracle/base/markup.h"

namespace ltac {

std::string escape_markup(std::string_view text) {
  std::string out;
  for (char byte : text) {
    switch (byte) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      case '\'': out += "&#39;"; break;
      case '\t':
      case '\n': out += byte; break;
      default: out += static_cast<unsigned char>(byte) < ' ' ? "\uFFFD" : std::string(1, byte);
    }
  }
  return out;
}

}  // namespace ltac
