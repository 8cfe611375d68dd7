#include "oracle/vernacular/sentences.h"

namespace ltac {

bool is_among(const Tokens& tokens, std::string_view words) {
  if (!tokens.is(TokenKind::Word)) return false;
  std::string_view word = tokens.peek().text;
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

bool has_body(Tokens tokens) {
  int depth = 0;
  int lets = 0;
  for (; !tokens.is(TokenKind::Period) && !tokens.is(TokenKind::End); tokens.take()) {
    depth += tokens.is("(") ? 1 : tokens.is(")") ? -1 : 0;
    if (depth != 0) continue;
    if (tokens.is("let") || tokens.is("fix")) ++lets;
    if (tokens.is(":=") && lets-- == 0) return true;
  }
  return false;
}

Prefix read_prefix(Tokens& tokens) {
  Prefix prefix{tokens.at()};
  // Where a command is visible does not matter, as a file is all that we see.
  while (tokens.is("#") || is_among(tokens, "Local Global Time Fail")) {
    prefix.must_fail |= tokens.is("Fail");
    if (tokens.take().text != "#") continue;
    tokens.expect("[");
    while (!tokens.accept("]") && !tokens.is(TokenKind::End)) tokens.take();
  }
  return prefix;
}

bool at_statement(const Tokens& tokens) {
  return is_among(
      tokens, "Lemma Theorem Goal Example Fact Remark Corollary Proposition Property Definition");
}

bool at_ending(const Tokens& tokens) { return is_among(tokens, "Qed Defined Admitted Abort Save"); }

bool at_proof_term(const Tokens& tokens) {
  if (!tokens.is("Proof")) return false;
  Token next = tokens.peek_second();
  return next.kind != TokenKind::Period && next.text != "with" && next.text != "using";
}

void skip_to_ending(Tokens& tokens) {
  for (;; tokens.skip_sentence()) {
    while (tokens.is(TokenKind::Symbol) && !tokens.is("(")) tokens.take();
    if (tokens.is(TokenKind::End) || at_ending(tokens) || at_proof_term(tokens)) return;
  }
}

std::string_view skip_proof(Tokens& tokens) {
  skip_to_ending(tokens);
  std::string_view ending = tokens.peek().text;
  if (!ending.empty()) tokens.skip_sentence();
  return ending;
}

}  // namespace ltac
