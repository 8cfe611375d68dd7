// Coq's places as people write them.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "fuzz/replay/project.h"
#include "fuzz/replay/trees.h"

namespace ltac::replay {

/// Reads each file once. One that is not there still gives names of places, but no text.
class Sources {
 public:
  explicit Sources(const ProjectFile& main) : main_(main) {}

  std::string file_of(const Place& place) const;
  /// From 1, in characters.
  std::uint32_t column_of(const Place& place);
  std::uint32_t last_line_of(const Place& place);
  /// "List.v:219:5"; without a line, the file alone.
  std::string name_of(const Place& place);
  /// A line feed, the line, and a caret under the place; or else nothing.
  std::string excerpt_of(const Place& place);
  /// The file up to the place.
  std::string_view text_before(const Place& place);
  /// What is written there, on one line.
  std::string text_at(const Place& place);

 private:
  struct File {
    std::string bytes;
    std::vector<std::size_t> line_starts;
  };
  const File& read(const std::string& path);
  /// The bytes of the file from the start of the place's line, if they reach the place's end.
  std::optional<std::string_view> from_line(const Place& place);

  const ProjectFile& main_;
  std::map<std::string, File> files_;
};

}  // namespace ltac::replay
