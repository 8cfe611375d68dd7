// The words that start primitives, for their reader and their printer.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "oracle/logic/kernel/reduction.h"

namespace ltac {

/// In the order of PrimitiveKind. A Reduce starts with the word of its reduction.
inline constexpr auto kPrimitiveWords = std::to_array<std::string_view>({"constr",
                                                                         "type",
                                                                         "eval",
                                                                         "context",
                                                                         "fresh",
                                                                         "intro",
                                                                         "split",
                                                                         "left",
                                                                         "right",
                                                                         "assumption",
                                                                         "exact",
                                                                         "exfalso",
                                                                         "clear",
                                                                         "revert",
                                                                         "cut",
                                                                         "assert",
                                                                         "intros",
                                                                         "apply",
                                                                         "constructor",
                                                                         "exists",
                                                                         "destruct",
                                                                         "case",
                                                                         "elim",
                                                                         "induction",
                                                                         "reflexivity",
                                                                         "symmetry",
                                                                         "rewrite",
                                                                         "subst",
                                                                         "",
                                                                         "change",
                                                                         "generalize",
                                                                         "pose",
                                                                         "specialize",
                                                                         "contradiction",
                                                                         "discriminate",
                                                                         "congruence"});
static_assert(kPrimitiveWords.size() == static_cast<std::size_t>(PrimitiveKind::Congruence) + 1);

/// In the order of Reduction.
inline constexpr auto kReductionWords = std::to_array<std::string_view>(
    {"cbv", "lazy", "compute", "hnf", "red", "simpl", "unfold", "fold", "pattern"});

struct ReductionRule {
  std::string_view word;
  Rules rule;
};
inline constexpr std::array<ReductionRule, 4> kReductionRules{
    {{"beta", kBeta}, {"iota", kIota}, {"zeta", kZeta}, {"delta", kDelta}}};

/// The value whose word in one of these lists is `word`.
template <class Enum, class Words>
std::optional<Enum> find_word(const Words& words, std::string_view word) {
  auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) return std::nullopt;
  return static_cast<Enum>(found - words.begin());
}

constexpr std::string_view word_of(PrimitiveKind kind) {
  return kPrimitiveWords[static_cast<std::size_t>(kind)];
}
constexpr std::string_view word_of(Reduction reduction) {
  return kReductionWords[static_cast<std::size_t>(reduction)];
}

}  // namespace ltac
