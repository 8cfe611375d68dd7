#include "fuzz/subjects/coq/unfocus.h"

#include <charconv>

namespace ltac::fuzz {
namespace {

// The bullets and braces that are open at the end, outermost first.
std::vector<const Piece*> open_levels(Span<Piece> sentences) {
  std::vector<const Piece*> levels;
  for (const Piece& sentence : sentences) {
    if (sentence.kind == PieceKind::Tactic || sentence.kind == PieceKind::Command ||
        sentence.kind == PieceKind::Ending)
      continue;
    for (std::size_t i = levels.size(); sentence.kind != PieceKind::OpenBrace && i-- > 0;) {
      bool is_brace = levels[i]->kind == PieceKind::OpenBrace;
      bool closes = sentence.kind == PieceKind::CloseBrace
                        ? is_brace
                        : !is_brace && levels[i]->body == sentence.body;
      if (closes) levels.resize(i);
      if (closes || is_brace) break;
    }
    if (sentence.kind != PieceKind::CloseBrace) levels.push_back(&sentence);
  }
  return levels;
}

}  // namespace

std::vector<Unfocusing> unfocusing(Span<Piece> sentences, std::size_t tries) {
  std::vector<Unfocusing> steps;
  for (std::vector<const Piece*> levels = open_levels(sentences); !levels.empty();
       levels.pop_back()) {
    const Piece& level = *levels.back();
    if (level.kind == PieceKind::Bullet) {
      steps.insert(steps.end(), tries, {.text = level.body, .may_fail = true});
      steps.back().must_fail = true;
    } else {
      std::size_t goal = 1;
      std::from_chars(level.selector.data(), level.selector.data() + level.selector.size(), goal);
      steps.push_back({.text = "}", .goals_before = goal - 1});
    }
  }
  return steps;
}

}  // namespace ltac::fuzz
