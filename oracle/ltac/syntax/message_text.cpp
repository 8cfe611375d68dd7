#include "oracle/ltac/syntax/message_text.h"

#include "oracle/logic/print/notation.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac {
namespace {

/// Null if it is none that we can read.
RawTerm as_term(Arena& arena, const std::string& text) {
  try {
    Tokens tokens(text);
    RawTerm term = read_term(tokens, arena);
    return tokens.is(TokenKind::End) ? term : nullptr;
  } catch (const std::runtime_error&) {
    return nullptr;
  }
}

bool means_otherwise(const std::string& before, const std::string& term, const std::string& after) {
  Arena arena;
  RawTerm enclosed = as_term(arena, before + " (" + term + ") " + after);
  if (enclosed == nullptr) return false;
  RawTerm bare = as_term(arena, before + ' ' + term + ' ' + after);
  return bare == nullptr || !same_raw(bare, enclosed);
}

/// The operator that a string ends or starts in, or "". One with no other operand is a mark, and
/// the `=` of "goal =" is part of a label.
std::string operator_in(const MessagePart& part, bool at_end, bool has_further_part) {
  if (part.is_value) return "";
  const std::string& text = part.text;
  std::string word = at_end ? text.substr(text.rfind(' ') + 1) : text.substr(0, text.find(' '));
  if (word.find_first_not_of("/\\-<>=~+*&|") != std::string::npos) return "";
  bool is_alone = word.size() == text.size();
  if (word == "~") return at_end ? word : "";
  return (is_alone ? has_further_part : word != "=") ? word : "";
}

bool needs_parentheses(Span<MessagePart> parts, std::size_t i) {
  if (!parts[i].is_value) return false;
  std::string left = i == 0 ? "" : operator_in(parts[i - 1], true, i > 1);
  std::string right =
      i + 1 == parts.size() ? "" : operator_in(parts[i + 1], false, i + 2 < parts.size());
  return (!left.empty() && means_otherwise(left == "~" ? left : "x " + left, parts[i].text, "")) ||
         (!right.empty() && means_otherwise("", parts[i].text, right + " x"));
}

}  // namespace

std::string join_message(Span<MessagePart> parts) {
  std::string message;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) message += ' ';
    message += needs_parentheses(parts, i) ? '(' + parts[i].text + ')' : parts[i].text;
  }
  return message;
}

}  // namespace ltac
