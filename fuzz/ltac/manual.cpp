#include "fuzz/ltac/manual.h"

#include <algorithm>
#include <sstream>

namespace ltac::fuzz {
namespace {

constexpr std::string_view kPaperPage =
#include <semantics.inc>
    ;
constexpr std::string_view kModernPage =
#include <coq-8.16.inc>
    ;

/// With no more than two spaces in a row, and none in front.
std::string squeezed(std::string_view line) {
  std::string text;
  for (char c : line) {
    if (c != ' ' || (!text.empty() && !text.ends_with("  "))) text += c;
  }
  return text;
}

}  // namespace

std::string manual_line(Dialect dialect, std::string_view rule) {
  const bool is_paper = semantics_of(dialect) == Semantics::Paper;
  std::istringstream page{std::string(is_paper ? kPaperPage : kModernPage)};
  const std::string word = " " + std::string(rule) + " ";
  bool in_figure = false;
  std::string head;  // What an indented line is about.
  for (std::string line; std::getline(page, line);) {
    in_figure ^= line.starts_with("```");
    bool is_indented = line.starts_with(' ');
    if (!is_indented) head = line.substr(0, std::min(line.find("  "), line.find(" = ")));
    if (!in_figure || (line + ' ').find(word) == std::string::npos) continue;
    return squeezed(is_indented ? head + line : line) +
           (is_paper ? "  (semantics.md)" : "  (coq-8.16.md)");
  }
  return "";
}

}  // namespace ltac::fuzz
