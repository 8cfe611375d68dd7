#include "oracle/base/unicode.h"

namespace ltac {

Decoded decode_utf8(std::string_view text) {
  auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  std::size_t bytes = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < bytes) return {};
  char32_t code = lead & (0x7f >> bytes);
  for (std::size_t i = 1; i < bytes; ++i) {
    if ((text[i] & 0xc0) != 0x80) return {};
    code = code << 6 | (text[i] & 0x3f);
  }
  constexpr char32_t kLeast[] = {0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeast[bytes] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return {};
  return {code, bytes};
}

void append_utf8(std::string& out, char32_t code) {
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>(0xff80 >> more | code >> (6 * more));
  while (more-- > 0) out += static_cast<char>(0x80 | (code >> (6 * more) & 0x3f));
}

bool is_letter_beyond_ascii(char32_t code) {
  auto within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (code < 0xc0) return code == 0xaa || code == 0xb5 || code == 0xba;
  return code != 0xd7 && code != 0xf7 && code != 0xfeff && !within(0x2000, 0x206f) &&
         !within(0x20a0, 0x20ff) && !within(0x2190, 0x2bff) && !within(0x2e00, 0x2e7f) &&
         !within(0x3000, 0x3004) && !within(0x3008, 0x3020) && !within(0xff00, 0xff20) &&
         !within(0x1f000, 0x1faff);
}

}  // namespace ltac
