// JSON with checked access, so that a wrong document gives a message that says where it is wrong.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ltac::fuzz {

/// Text that is not JSON, or not of the shape that was asked for.
struct JsonError : std::runtime_error {
  explicit JsonError(const std::string& message, std::size_t place = 0)
      : std::runtime_error(message), at(place) {}
  std::size_t at;  ///< The byte of a syntax error, else 0.
};

/// A part of a document, which it keeps alive. Whatever does not fit throws JsonError.
class Json {
 public:
  static Json parse(std::string_view text);

  /// A member of an object. One that is null counts as absent.
  std::optional<Json> find(std::string_view key) const;
  Json operator[](std::string_view key) const;
  std::vector<std::string> keys() const;

  std::vector<Json> items() const;
  const std::string& text() const;
  std::vector<std::string> texts() const;
  std::int64_t integer(std::int64_t least = 0, std::int64_t most = INT64_MAX) const;

  /// Throws "PATH must be `expected`".
  [[noreturn]] void must_be(std::string_view expected) const;

 private:
  Json(std::shared_ptr<const void> node, std::string path)
      : node_(std::move(node)), path_(std::move(path)) {}

  std::shared_ptr<const void> node_;
  std::string path_;
};

/// `text` as a JSON string, with its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);
std::string json_strings(const std::vector<std::string>& texts);

/// `bytes` with U+FFFD for each that is not UTF-8.
std::string valid_utf8(std::string_view bytes);

}  // namespace ltac::fuzz
