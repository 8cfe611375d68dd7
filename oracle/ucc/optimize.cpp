#include "oracle/ucc/optimize.h"

#include <vector>

namespace ltac::ucc {
namespace {

using enum Op;

constexpr Op kBefore[] = {Push, Swap, Compose, Apply};
constexpr Op kDip[] = {Push, Swap, Quote, Compose, Apply};
constexpr Op kClose[] = {Quote, Push, Compose};
constexpr Op kNip[] = {Swap, Drop};
constexpr Op kOnlySwap[] = {Swap, End};
constexpr Op kTwoQuotes[] = {Push, Push, End};
constexpr Op kThreeQuotes[] = {Push, Push, Push, End};

struct Tag {
  Choice choice;
  Op ops[6];
};

constexpr Tag kTags[] = {
    {{2, 0}, {Drop, Apply, End}},
    {{2, 1}, {Swap, Drop, Apply, End}},
    {{3, 0}, {Drop, Drop, Apply, End}},
    {{3, 1}, {Drop, Swap, Drop, Apply, End}},
    {{3, 2}, {Swap, Drop, Swap, Drop, Apply, End}},
};

void inline_words(Budget& budget, Term term, std::vector<Cell>& out) {
  Budget::Deeper deeper(budget);
  for (; budget.spend() && !term->is_end(); ++term) {
    Op op = term->op();
    if (op == Op::Push) {
      out.push_back(push(optimize(budget, term->term())));
    } else if (op == Op::Group || op == Op::Jump) {
      inline_words(budget, term->term(), out);
    } else if (op == Op::Call && term->word().finite) {
      inline_words(budget, term->word().body, out);
    } else {
      out.emplace_back(op, term->term());
    }
    if (term->is_last()) return;
  }
}

/// `term` must have no last cell but End.
bool starts_with(Term term, Span<Op> ops) {
  for (Op op : ops) {
    if ((term++)->op() != op) return false;
    if (op == End) break;
  }
  return true;
}

/// The first cell of `term`, marked if it starts an idiom.
Cell marked(Term term) {
  Term body = term->term();
  for (const Tag& tag : kTags) {
    if (starts_with(term, tag.ops)) return {term->op() == Drop ? DropTag : SwapTag, &tag.choice};
  }
  if (starts_with(term, kBefore)) {
    bool is_case = starts_with(body, kTwoQuotes) || starts_with(body, kThreeQuotes);
    return {is_case ? PushCase : PushBefore, body};
  }
  if (starts_with(term, kDip))
    return {starts_with(body, kOnlySwap) ? PushSwapUnder : PushDip, body};
  if (starts_with(term, kClose)) return QuoteClose;
  return starts_with(term, kNip) ? SwapNip : *term;
}

}  // namespace

Term optimize(Budget& budget, Term term) {
  if (term->op() == Op::Constant) return term;
  std::vector<Cell> cells;
  inline_words(budget, term, cells);
  cells.emplace_back(End);
  std::span<Cell> result = budget.arena().copy(cells);
  for (Cell& cell : result) cell = marked(&cell);
  return result.data();
}

}  // namespace ltac::ucc
