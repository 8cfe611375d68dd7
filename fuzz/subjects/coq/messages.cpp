#include "fuzz/subjects/coq/messages.h"

#include <algorithm>

#include "fuzz/subjects/coq/transcript.h"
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
// brackets or a `match`.
std::size_t word_length(std::string_view text) {
  int depth = 0;
  bool indenting = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    indenting = text[at] == '\n' || (indenting && text[at] == ' ');
    if (text[at] == ' ' && depth <= 0 && !indenting) return at;
    if (text[at] == '(' || text[at] == '[' || is_keyword_at(text, at, "match")) ++depth;
    if (text[at] == ')' || text[at] == ']' || is_keyword_at(text, at, "end")) --depth;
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

void collect_strings(Expr expr, std::vector<std::string_view>& strings) {
  if (expr->kind == ExprKind::Idtac && expr->message != nullptr) {
    for (const Word& word : expr->message->words) {
      if (!word.text.empty()) strings.push_back(word.text);
    }
  }
  for (Expr kid : expr->kids) collect_strings(kid, strings);
}

// The length of the longest of `strings` that `text` starts with, as whole words.
std::size_t string_length(std::string_view text, Span<std::string_view> strings) {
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

std::vector<std::string_view> message_strings(const Lemma& lemma) {
  std::vector<std::string_view> strings;
  for (const Definition* tactic = lemma.definitions; tactic != nullptr; tactic = tactic->older) {
    collect_strings(tactic->body, strings);
  }
  for (const Sentence& sentence : lemma.sentences) {
    if (sentence.tactic != nullptr) collect_strings(sentence.tactic, strings);
  }
  return strings;
}

std::string plain_message(std::string_view printed, Span<std::string_view> strings) {
  std::string message;
  while (!printed.empty()) {
    std::size_t length = string_length(printed, strings);
    if (length > 0) {
      message += printed.substr(0, length);
    } else {
      length = word_length(printed);
      message += plain_term(printed.substr(0, length));
    }
    if (length < printed.size()) message += ' ';
    printed.remove_prefix(std::min(printed.size(), length + 1));
  }
  return message;
}

}  // namespace ltac::fuzz
