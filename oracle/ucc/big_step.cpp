#include "oracle/ucc/big_step.h"

namespace ltac::ucc {
namespace {

class BigStep {
 public:
  BigStep(Budget& budget, Stack& stack, Deriver* deriver)
      : budget_(budget), stack_(stack), deriver_(deriver) {}

  /// The article's `Sem_e_comp`, for any number of parts.
  bool composition(Term term) {
    Budget::Deeper deeper(budget_);
    for (; budget_.spend(); ++term) {
      if (term->is_end()) return true;
      if (deriver_ != nullptr) deriver_->enter(*term, stack_.items());
      bool derived = part(*term);
      if (deriver_ != nullptr) deriver_->leave(*term, derived, stack_.items());
      if (!derived || term->is_last()) return derived;
    }
    return false;
  }

 private:
  bool part(Cell cell) {
    switch (Op op = cell.op()) {
      case Op::Push: return push_all({cell.term()});
      case Op::Group:
      case Op::Jump: return composition(cell.term());
      case Op::Call: return composition(cell.word().body);
      default: return is_intrinsic(op) && intrinsic(op);
    }
  }

  /// The article's `Sem_int`.
  bool intrinsic(Op op) {
    bool is_binary = op == Op::Swap || op == Op::Compose;
    if (stack_.size() < (is_binary ? 2 : 1)) return false;
    Term top = stack_.pop();
    Term under = is_binary ? stack_.pop() : nullptr;
    switch (op) {
      case Op::Swap: return push_all({top, under});
      case Op::Clone: return push_all({top, top});
      case Op::Drop: return true;
      case Op::Quote: return push_all({quoted(budget_.arena(), top)});
      case Op::Compose:
        if (under->is_end() || top->is_end()) return push_all({top->is_end() ? under : top});
        return push_all({make_term(budget_.arena(), {group(under), group(top)})});
      default: return composition(top);
    }
  }

  bool push_all(std::initializer_list<Term> values) {
    for (Term value : values) stack_.push(value);
    return true;
  }

  Budget& budget_;
  Stack& stack_;
  Deriver* deriver_;
};

}  // namespace

bool big_step(Budget& budget, Term term, Stack& stack, Deriver* deriver) {
  return BigStep(budget, stack, deriver).composition(term);
}

}  // namespace ltac::ucc
