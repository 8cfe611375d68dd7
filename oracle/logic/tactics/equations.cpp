#include "oracle/logic/tactics/equations.h"

#include "oracle/logic/kernel/typing.h"

namespace ltac::tactics {
namespace {

/// The constructor at the head, if it has all its arguments.
const Global* whole_constructor(Term term) {
  const Global* constructor = constructor_of(term);
  bool is_whole = constructor != nullptr &&
                  term->args().size() == constructor->inductive->parameters + constructor->fields;
  return is_whole ? constructor : nullptr;
}

void add_equations(Workspace& space, Hypotheses hyps, Term a, Term b, std::vector<Term>& out) {
  Budget::Deeper deeper(space);
  if (!space.spend() || convertible(space, a, b)) return;
  Term type = type_of(space, hyps, a);
  Term other_type = type_of(space, hyps, b);
  if (type == nullptr || other_type == nullptr || sort_of(space, hyps, type) == Sort::Prop) return;
  if (!convertible(space, type, other_type)) {
    return space.unsupported("an injection into dependent fields is not modelled");
  }
  Term left = hnf(space, a);
  Term right = hnf(space, b);
  const Global* constructor = whole_constructor(left);
  if (constructor == nullptr || constructor != whole_constructor(right)) {
    Term equals = builtins(space).eq->term;
    return out.push_back(make_app(space, equals, {type, simpl(space, a), simpl(space, b)}));
  }
  for (std::size_t i = constructor->inductive->parameters; i < left->args().size(); ++i) {
    add_equations(space, hyps, left->args()[i], right->args()[i], out);
  }
}

}  // namespace

bool differ(Workspace& space, Term a, Term b) {
  Budget::Deeper deeper(space);
  if (same_term(a, b) || !space.spend()) return false;
  a = whnf(space, a);
  b = whnf(space, b);
  const Global* left = whole_constructor(a);
  const Global* right = whole_constructor(b);
  if (left == nullptr || right == nullptr || left->inductive->sort == Sort::Prop) return false;
  if (left != right) return true;
  for (std::size_t i = left->inductive->parameters; i < a->args().size(); ++i) {
    if (differ(space, a->args()[i], b->args()[i])) return true;
  }
  return false;
}

std::vector<Term> field_equations(Workspace& space, Hypotheses hyps, Term a, Term b) {
  std::vector<Term> equations;
  add_equations(space, hyps, a, b, equations);
  return equations;
}

}  // namespace ltac::tactics
