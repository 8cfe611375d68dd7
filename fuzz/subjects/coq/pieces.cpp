#include "fuzz/subjects/coq/pieces.h"

#include "oracle/vernacular/sentences.h"

namespace ltac::fuzz {
namespace {

/// Takes `Fail`, `Time` and the like. True if the effect of the sentence is undone.
bool take_controls(Tokens& tokens) {
  for (bool undone = false;;) {
    if (tokens.accept("Fail") || tokens.accept("Succeed")) {
      undone = true;
    } else if (tokens.accept("Timeout") || tokens.accept("Redirect")) {
      tokens.take();
    } else if (!tokens.accept("Time")) {
      return undone;
    }
  }
}

std::string_view take_selector(Tokens& tokens) {
  Tokens ahead = tokens;
  if (ahead.accept("[")) {
    ahead.take();
    if (!ahead.accept("]")) return {};
  } else if (ahead.is(TokenKind::Number)) {
    while (ahead.is(TokenKind::Number) || ahead.is(",") || ahead.is("-")) ahead.take();
  } else if (!ahead.accept("all") && !ahead.accept("par") && !ahead.accept("!")) {
    return {};
  }
  std::string_view selector = ahead.since(tokens.at());
  if (!ahead.accept(":")) return {};
  tokens = ahead;
  return selector;
}

PieceKind kind_of_sentence(const Tokens& tokens, bool undone) {
  if (!undone && at_ending(tokens)) return PieceKind::Ending;
  std::string_view word = tokens.peek().text;
  bool is_command = word == "#" || (!word.empty() && word[0] >= 'A' && word[0] <= 'Z');
  return is_command ? PieceKind::Command : PieceKind::Tactic;
}

Piece take_piece(Tokens& tokens, std::string_view text) {
  const Offset begin = tokens.taken_end();
  bool undone = take_controls(tokens);
  Piece piece{.selector = take_selector(tokens), .word = tokens.peek().text};
  std::string_view rest = text.substr(tokens.at());
  if (tokens.is("{") || tokens.is("}")) {
    piece.kind = tokens.take().text == "{" ? PieceKind::OpenBrace : PieceKind::CloseBrace;
  } else if (rest.substr(0, 1).find_first_of("-+*") == 0) {
    piece.kind = PieceKind::Bullet;
    piece.body = rest.substr(0, rest.find_first_not_of(rest[0]));
    tokens.take_prefix(piece.body.size());
  } else {
    piece.kind = kind_of_sentence(tokens, undone);
    if (undone) piece.word = {};
    const Offset body_at = tokens.at();
    while (!tokens.at_period() && !tokens.is("...")) tokens.take();
    piece.body = rest.substr(0, tokens.at() - body_at);
    tokens.take();
  }
  piece.text = tokens.since(begin);
  return piece;
}

}  // namespace

std::vector<Piece> pieces_of(std::string_view text) {
  std::vector<Piece> pieces;
  for (Tokens tokens(text); !tokens.is(TokenKind::End);) pieces.push_back(take_piece(tokens, text));
  return pieces;
}

}  // namespace ltac::fuzz
