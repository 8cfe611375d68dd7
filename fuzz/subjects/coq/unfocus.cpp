#include "fuzz/subjects/coq/unfocus.h"

namespace ltac::fuzz {
namespace {

// The bullets and braces that are open at the end, outermost first.
std::vector<const Sentence*> open_levels(Span<Sentence> sentences) {
  std::vector<const Sentence*> levels;
  for (const Sentence& sentence : sentences) {
    if (sentence.kind == SentenceKind::Tactic) continue;
    for (std::size_t i = levels.size(); sentence.kind != SentenceKind::OpenBrace && i-- > 0;) {
      bool is_brace = levels[i]->kind == SentenceKind::OpenBrace;
      bool closes = sentence.kind == SentenceKind::CloseBrace
                        ? is_brace
                        : !is_brace && levels[i]->bullet == sentence.bullet;
      if (closes) levels.resize(i);
      if (closes || is_brace) break;
    }
    if (sentence.kind != SentenceKind::CloseBrace) levels.push_back(&sentence);
  }
  return levels;
}

}  // namespace

std::vector<Unfocusing> unfocusing(Span<Sentence> sentences, std::size_t tries) {
  std::vector<Unfocusing> steps;
  for (std::vector<const Sentence*> levels = open_levels(sentences); !levels.empty();
       levels.pop_back()) {
    const Sentence& level = *levels.back();
    if (level.kind == SentenceKind::Bullet) {
      steps.insert(steps.end(), tries, {.text = level.bullet, .may_fail = true});
      steps.back().must_fail = true;
    } else {
      bool selects = level.selector != nullptr && !level.selector->ranges.empty();
      steps.push_back(
          {.text = "}", .goals_before = selects ? level.selector->ranges[0].first - 1 : 0});
    }
  }
  return steps;
}

}  // namespace ltac::fuzz
