// Users' text, places in it, and the errors that point at them.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ltac {

/// A place in a Source, in bytes. Generated trees have offset 0 throughout.
using Offset = std::uint32_t;

/// Bad input or a wrong call, with a complete message. The program exits with status 2.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Text that is wrong at a place. Whoever holds the Source turns it into an InputError.
struct ReadError : std::runtime_error {
  ReadError(Offset place, const std::string& message) : std::runtime_error(message), at(place) {}
  Offset at;
};

/// Text that Coq may well accept, but that needs something that is not modelled.
struct NotModelled : std::runtime_error {
  NotModelled(Offset place, const std::string& reason) : std::runtime_error(reason), at(place) {}
  Offset at;
};

/// A file's text in UTF-8, with line feeds only.
class Source {
 public:
  /// Both count from 1; the column counts characters.
  struct Position {
    std::uint32_t line;
    std::uint32_t column;
  };

  /// Decodes UTF-8 or UTF-16, with or without a byte-order mark and with any line ends.
  /// Throws InputError on other bytes, and above the limit on a file's size.
  Source(std::string path, std::string_view bytes);

  const std::string& path() const { return path_; }
  std::string_view text() const { return text_; }

  Position position(Offset at) const;
  /// "path:line:column".
  std::string place(Offset at) const;
  /// The line around `at` and a caret under it, indented, without a last line feed.
  std::string excerpt(Offset at) const;
  /// "path:line:column: error: message", then the excerpt.
  InputError error(Offset at, std::string_view message) const;

 private:
  std::string path_;
  std::string text_;
  std::basic_string<Offset> line_starts_;
};

}  // namespace ltac
