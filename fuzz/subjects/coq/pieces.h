// Coq text cut into sentences, without reading them. So it may hold anything that Coq knows.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace ltac::fuzz {

enum class PieceKind : std::uint8_t {
  Command,  ///< It starts with a capital or an attribute, as a few tactics do too.
  Tactic,
  Bullet,
  OpenBrace,
  CloseBrace,
  Ending,  ///< `Qed`, `Abort` and the like.
};

struct Piece {
  PieceKind kind = PieceKind::Tactic;
  std::string_view text;      ///< With the blanks and comments before it.
  std::string_view selector;  ///< Without its colon.
  std::string_view body;      ///< What follows `Fail`, `Time` and the selector, less the period.
  std::string_view word;      ///< The first token of the body, unless `Fail` undoes its effect.
};

/// Blanks and comments at the end belong to no piece. Throws ReadError for an open comment or
/// string.
std::vector<Piece> pieces_of(std::string_view text);

}  // namespace ltac::fuzz
