#include "fuzz/subjects/coq/messages.h"

#include <algorithm>

#include "fuzz/subjects/coq/transcript.h"
#include "oracle/ltac/syntax/message_text.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac::fuzz {
namespace {

bool is_keyword_at(std::string_view text, std::size_t at, std::string_view keyword) {
  auto is_border = [&](std::size_t i) {
    return i >= text.size() ||
           std::string_view(" \n(),;[]%").find(text[i]) != std::string_view::npos;
  };
  return text.substr(at).starts_with(keyword) && (at == 0 || is_border(at - 1)) &&
         is_border(at + keyword.size());
}

// The length of the first word. Indentation does not count, nor do spaces within parentheses,
// brackets, braces or a `match`.
std::size_t word_length(std::string_view text) {
  constexpr std::string_view kClosure = "<tactic closure>";
  if (text.starts_with(kClosure)) return kClosure.size();
  int depth = 0;
  bool indenting = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    indenting = text[at] == '\n' || (indenting && text[at] == ' ');
    if (text[at] == ' ' && depth <= 0 && !indenting) return at;
    auto is_among = [&](std::string_view bytes) { return bytes.find(text[at]) != bytes.npos; };
    if (is_among("([{") || is_keyword_at(text, at, "match")) ++depth;
    if (is_among(")]}") || is_keyword_at(text, at, "end")) --depth;
  }
  return text.size();
}

bool is_pair(std::string_view group) {
  if (group.find(',') == std::string_view::npos) return false;
  Arena arena;
  try {
    Tokens tokens(group);
    return read_term(tokens, arena)->kind == RawKind::Pair;
  } catch (const std::runtime_error&) {
    return false;
  }
}

bool is_operator(std::string_view word) {
  return !word.empty() && word.find_first_not_of("/\\-<>=~+*:&|?") == std::string_view::npos;
}

// The words between two strings.
void add_words(std::vector<MessagePart>& parts, Span<std::string_view> words,
               const MessageForms& forms) {
  // An empty string prints an empty word.
  std::size_t count = words.size() - std::count(words.begin(), words.end(), "");
  bool are_values =
      count <= forms.most_values && std::none_of(words.begin(), words.end(), is_operator);
  for (std::string_view word : words) {
    parts.push_back({are_values ? plain_term(word) : std::string(word), are_values});
  }
}

// The length of the longest of `strings` that `text` starts with, as whole words.
std::size_t string_length(std::string_view text, Span<std::string> strings) {
  std::size_t longest = 0;
  for (std::string_view string : strings) {
    bool whole = text == string || (text.starts_with(string) && text[string.size()] == ' ');
    if (whole) longest = std::max(longest, string.size());
  }
  return longest;
}

}  // namespace

std::string plain_term(std::string_view printed) {
  std::string term = unwrap_lines(printed);
  bool wrapped = term.size() > 2 && term.front() == '(' && term.back() == ')' &&
                 word_length(term) == term.size() && !is_pair(term);
  return wrapped ? term.substr(1, term.size() - 2) : term;
}

void MessageForms::learn(std::string_view text) {
  Arena arena;
  for (Tokens tokens(text); !tokens.is(TokenKind::End);) {
    if (tokens.take().text != "idtac") continue;
    for (std::size_t values = 0;;) {
      if (tokens.is(TokenKind::String)) {
        strings.emplace_back(tokens.expect_string(arena));
        if (!strings.back().empty()) values = 0;
      } else if (tokens.is(TokenKind::Number) || (tokens.is_identifier() && !tokens.is("idtac"))) {
        tokens.take();
        ++values;
      } else {
        break;
      }
      most_values = std::max(most_values, values);
    }
  }
}

std::string plain_message(std::string_view printed, const MessageForms& forms) {
  std::vector<MessagePart> parts;
  std::vector<std::string_view> words;
  for (std::size_t at = 0; at <= printed.size();) {
    std::string_view rest = printed.substr(at);
    std::size_t length = string_length(rest, forms.strings);
    if (length > 0) {
      add_words(parts, words, forms);
      parts.push_back({std::string(rest.substr(0, length))});
      words.clear();
    } else {
      length = word_length(rest);
      words.push_back(rest.substr(0, length));
    }
    at += length + 1;
  }
  add_words(parts, words, forms);
  return join_message(parts);
}

}  // namespace ltac::fuzz
