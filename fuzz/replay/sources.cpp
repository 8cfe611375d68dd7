#include "fuzz/replay/sources.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "fuzz/base/atomic_file.h"
#include "fuzz/base/json.h"
#include "oracle/base/source.h"

namespace ltac::replay {

const Sources::File& Sources::read(const std::string& path) {
  auto [known, is_new] = files_.try_emplace(path);
  File& file = known->second;
  // A relative path is one of the machine on which a library was compiled.
  if (is_new && path.starts_with('/')) {
    file.bytes = fuzz::read_bytes(path).value_or("");
    file.line_starts = {file.bytes.starts_with("\xef\xbb\xbf") ? 3U : 0U};
    for (std::size_t i = 0; i < file.bytes.size(); ++i) {
      if (file.bytes[i] == '\n') file.line_starts.push_back(i + 1);
    }
  }
  return file;
}

std::optional<std::string_view> Sources::from_line(const Place& place) {
  const File& file = read(place.file);
  if (place.line == 0 || place.line > file.line_starts.size()) return std::nullopt;
  std::string_view rest = std::string_view(file.bytes).substr(file.line_starts[place.line - 1]);
  return place.begin <= place.end && place.end <= rest.size() ? std::optional(rest) : std::nullopt;
}

std::string Sources::file_of(const Place& place) const {
  std::error_code unknown;
  return std::filesystem::equivalent(place.file, main_.path, unknown) ? main_.name : place.file;
}

std::uint32_t Sources::column_of(const Place& place) {
  std::optional<std::string_view> rest = from_line(place);
  if (!rest) return place.begin + 1;
  return 1 + std::count_if(rest->begin(), rest->begin() + place.begin,
                           [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::uint32_t Sources::last_line_of(const Place& place) {
  std::string_view text = from_line(place).value_or("").substr(0, place.end);
  return place.line + std::count(text.begin(), text.end(), '\n');
}

std::string Sources::name_of(const Place& place) {
  if (place.line == 0) return file_of(place);
  return fmt::format("{}:{}:{}", file_of(place), place.line, column_of(place));
}

std::string Sources::excerpt_of(const Place& place) {
  std::optional<std::string_view> rest = from_line(place);
  if (!rest) return "";
  std::string line = fuzz::valid_utf8(rest->substr(0, rest->find('\n')));
  std::replace_if(
      line.begin(), line.end(), [](char c) { return c == '\0' || c == '\r'; }, ' ');
  return "\n" + Source("", line).excerpt(fuzz::valid_utf8(rest->substr(0, place.begin)).size());
}

std::string_view Sources::text_before(const Place& place) {
  std::optional<std::string_view> rest = from_line(place);
  const std::string& bytes = read(place.file).bytes;
  return rest ? std::string_view(bytes.data(), rest->data() + place.begin) : "";
}

std::string Sources::text_at(const Place& place) {
  std::optional<std::string_view> rest = from_line(place);
  std::string text;
  for (char c : rest ? rest->substr(place.begin, place.end - place.begin) : "") {
    bool is_blank = static_cast<unsigned char>(c) <= ' ';
    if (!is_blank || !text.ends_with(' ')) text += is_blank ? ' ' : c;
  }
  return fuzz::valid_utf8(text);
}

}  // namespace ltac::replay
