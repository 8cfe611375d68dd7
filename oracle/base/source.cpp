#include "oracle/base/source.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/base/limits.h"
#include "oracle/base/unicode.h"

namespace ltac {
namespace {

enum class Encoding { Utf8, Utf16Little, Utf16Big, Utf32 };

/// Takes the byte-order mark off. Without one, UTF-16 shows in the zero half of ASCII characters.
Encoding detect_encoding(std::string_view& bytes) {
  using namespace std::string_view_literals;
  auto take = [&](std::string_view mark) {
    if (!bytes.starts_with(mark)) return false;
    bytes.remove_prefix(mark.size());
    return true;
  };
  if (take("\xff\xfe\0\0"sv) || take("\0\0\xfe\xff"sv)) return Encoding::Utf32;
  if (take("\xff\xfe")) return Encoding::Utf16Little;
  if (take("\xfe\xff")) return Encoding::Utf16Big;
  if (take("\xef\xbb\xbf") || bytes.size() < 2) return Encoding::Utf8;
  if (bytes[0] != 0 && bytes[1] == 0) return Encoding::Utf16Little;
  if (bytes[0] == 0 && bytes[1] != 0) return Encoding::Utf16Big;
  return Encoding::Utf8;
}

Decoded decode_utf16(std::string_view bytes, bool little) {
  auto unit = [&](std::size_t at) -> char32_t {
    auto first = static_cast<unsigned char>(bytes[at]);
    auto second = static_cast<unsigned char>(bytes[at + 1]);
    return little ? second << 8 | first : first << 8 | second;
  };
  if (bytes.size() < 2) return {};
  char32_t high = unit(0);
  if (high < 0xd800 || high > 0xdfff) return {high, 2};
  if (high > 0xdbff || bytes.size() < 4 || unit(2) < 0xdc00 || unit(2) > 0xdfff) return {};
  return {0x10000 + ((high - 0xd800) << 10) + (unit(2) - 0xdc00), 4};
}

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

/// Follows a text as it grows, to tell where Coq takes any byte: in comments and strings.
class Verbatim {
 public:
  bool reaches_end_of(std::string_view text) {
    for (; at_ < text.size(); ++at_) {
      std::string_view pair = text.substr(at_, 2);
      in_string_ ^= pair[0] == '"';
      if (in_string_ || (pair != "(*" && (pair != "*)" || comments_ == 0))) continue;
      comments_ += pair == "(*" ? 1 : -1;
      ++at_;
    }
    return in_string_ || comments_ != 0;
  }

 private:
  std::size_t at_ = 0;
  int comments_ = 0;
  bool in_string_ = false;
};

}  // namespace

Source::Source(std::string path, std::string_view bytes) : path_(std::move(path)) {
  line_starts_.push_back(0);
  if (bytes.size() > kMaxFileBytes) throw error(0, "the file is above the limit of 64 MiB");
  Encoding encoding = detect_encoding(bytes);
  if (encoding == Encoding::Utf32) throw error(0, "the file is in UTF-32; save it as UTF-8");
  text_.reserve(bytes.size());
  // JSON has strings too, but must be in UTF-8.
  bool is_coq = !bytes.starts_with('{');
  Verbatim verbatim;
  for (char32_t previous = 0; !bytes.empty();) {
    Decoded next = encoding == Encoding::Utf8
                       ? decode_utf8(bytes)
                       : decode_utf16(bytes, encoding == Encoding::Utf16Little);
    if (next.bytes == 0 && encoding == Encoding::Utf8 && is_coq && verbatim.reaches_end_of(text_)) {
      next = {static_cast<unsigned char>(bytes[0]), 1};  // As Latin-1.
    }
    if (next.bytes == 0 || next.code == 0) {
      throw error(static_cast<Offset>(text_.size()),
                  fmt::format("the byte 0x{:02x} is no text in {}; save the file as UTF-8",
                              static_cast<unsigned char>(bytes[0]),
                              encoding == Encoding::Utf8 ? "UTF-8" : "UTF-16"));
    }
    if (next.code != '\r' && next.code != '\n') {
      append_utf8(text_, next.code);
    } else if (next.code == '\r' || previous != '\r') {
      text_ += '\n';
      line_starts_.push_back(static_cast<Offset>(text_.size()));
    }
    previous = next.code;
    bytes.remove_prefix(next.bytes);
  }
}

Source::Position Source::position(Offset at) const {
  at = std::min<Offset>(at, text_.size());
  auto line = std::upper_bound(line_starts_.begin(), line_starts_.end(), at);
  auto before = std::count_if(text_.begin() + line[-1], text_.begin() + at, starts_character);
  return {static_cast<std::uint32_t>(line - line_starts_.begin()),
          static_cast<std::uint32_t>(before + 1)};
}

std::string Source::place(Offset at) const {
  Position where = position(at);
  return fmt::format("{}:{}:{}", path_, where.line, where.column);
}

std::string Source::excerpt(Offset at) const {
  constexpr std::size_t kReach = 70;
  at = std::min<Offset>(at, text_.size());
  std::size_t line_start = line_starts_[position(at).line - 1];
  std::size_t line_end = std::min(text_.find('\n', at), text_.size());
  std::size_t begin = at - std::min<std::size_t>(kReach, at - line_start);
  std::size_t end = std::min(line_end, at + kReach);
  while (begin < at && !starts_character(text_[begin])) ++begin;
  while (end < line_end && !starts_character(text_[end])) ++end;

  std::string line = text_.substr(begin, end - begin);
  // Control characters would act on the reader's terminal.
  std::replace_if(
      line.begin(), line.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7f; }, ' ');
  std::string_view cut = begin > line_start ? "..." : "";
  auto indent = std::count_if(text_.begin() + begin, text_.begin() + at, starts_character);
  return fmt::format("  {}{}{}\n  {:>{}}", cut, line, end < line_end ? "..." : "", '^',
                     cut.size() + indent + 1);
}

InputError Source::error(Offset at, std::string_view message) const {
  std::string text = fmt::format("{}: error: {}", place(at), message);
  return InputError{text_.empty() ? text : text + "\n" + excerpt(at)};
}

}  // namespace ltac
