#include "oracle/ucc/optimize.h"

#include <algorithm>
#include <vector>

namespace ltac::ucc {
namespace {

struct Idiom {
  Op mark;
  std::size_t size;
  Op ops[5];
};

constexpr Idiom kIdioms[] = {
    {Op::PushBefore, 4, {Op::Push, Op::Swap, Op::Compose, Op::Apply}},
    {Op::PushDip, 5, {Op::Push, Op::Swap, Op::Quote, Op::Compose, Op::Apply}},
    {Op::QuoteClose, 3, {Op::Quote, Op::Push, Op::Compose}},
    {Op::SwapNip, 2, {Op::Swap, Op::Drop}},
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

bool starts_with(Span<Cell> cells, const Idiom& idiom) {
  return cells.size() >= idiom.size && std::equal(idiom.ops, idiom.ops + idiom.size, cells.begin(),
                                                  [](Op op, Cell cell) { return op == cell.op(); });
}

}  // namespace

Term optimize(Budget& budget, Term term) {
  if (term->op() == Op::Constant) return term;
  std::vector<Cell> cells;
  inline_words(budget, term, cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    for (const Idiom& idiom : kIdioms) {
      if (starts_with(Span<Cell>(cells).subspan(i), idiom))
        cells[i] = {idiom.mark, cells[i].term()};
    }
  }
  return make_term(budget.arena(), cells);
}

}  // namespace ltac::ucc
