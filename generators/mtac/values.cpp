#include "generators/mtac/values.h"

#include <string>

#include "generators/mtac/weights.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/mtac/literals.h"

namespace ltac::gen {

using namespace mtac_weights;

MtacValues::Variable MtacValues::fresh(Role role, Term type, std::size_t number) {
  Name name(static_cast<char>(role) + std::to_string(number));
  return {make_var(space_, name), type, role};
}

Term MtacValues::open(Role role, Term type) {
  return scope_.emplace_back(fresh(role, type, scope_.size())).term;
}

Term MtacValues::close(Term body) {
  Variable bound = scope_.back();
  scope_.pop_back();
  return make_lambda(space_, bound.term->name, bound.type,
                     abstract(space_, body, bound.term->name));
}

Term MtacValues::type() {
  switch (draw(choices_, kTypes)) {
    case TypeForm::Nat: return words_.nat;
    case TypeForm::Bool: return words_.boolean;
    case TypeForm::Prop: return words_.prop;
    case TypeForm::List: return words_.numbers;
    case TypeForm::Pair: return words_.pair;
    case TypeForm::Unary: return words_.unary;
    case TypeForm::Family: return words_.family;
    case TypeForm::Unit: return words_.unit;
    case TypeForm::Exception: return words_.exception;
    case TypeForm::Proof: return apply(words_.predicate, {value(words_.nat, 0)});
    case TypeForm::Equation: {
      Term side = value(words_.nat, 0);
      return apply(known_.eq->term, {words_.nat, side, side});
    }
    case TypeForm::Universal:
      return make_prod(space_, Name("n"), words_.nat,
                       apply(words_.predicate, {make_rel(space_, 0)}));
    case TypeForm::Sort: return words_.type;
    case TypeForm::Tactic: return apply(mtac::library().monad->term, {words_.nat});
    case TypeForm::Variable: break;
  }
  // A type that depends on a variable, where one is at hand.
  const Variable* variable = find([&](const Variable& candidate) {
    return same_term(candidate.type, words_.type) ||
           (candidate.role == Role::Parameter && same_term(candidate.type, words_.nat));
  });
  if (variable == nullptr) return words_.nat;
  return variable->type->is(TermKind::Sort) ? variable->term
                                            : apply(words_.predicate, {variable->term});
}

Term MtacValues::data_type() {
  const Term types[] = {words_.nat,  words_.nat,     words_.nat,  words_.nat,  words_.prop,
                        words_.prop, words_.numbers, words_.pair, words_.unary};
  return choices_.pick(types);
}

Term MtacValues::value(Term type, int size) {
  if (in_pattern_ && choices_.chance(size > 0 ? 20 : 55)) {
    if (Term made = hole(type)) return made;
  }
  if (choices_.chance(size > 0 ? 45 : 70)) {
    if (Term found = from_scope(type, size)) return found;
  }
  if (size > 0 && choices_.chance(7) && !same_term(type, words_.type)) return redex(type, size - 1);
  return canonical(type, size);
}

/// A variable of this type, or one that gives this type when it is applied.
Term MtacValues::from_scope(Term type, int size) {
  auto gives_it = [&](Term function) {
    if (!function->is(TermKind::Prod) || size < 0) return false;
    if (function->body()->is(TermKind::Rel)) {
      return same_term(function->domain(), words_.type) &&
             (same_term(type, words_.nat) || same_term(type, words_.boolean));
    }
    return same_term(function->body(), type);
  };
  const Variable* found = find([&](const Variable& variable) {
    return variable.role != Role::Recursion &&
           (same_term(variable.type, type) || gives_it(variable.type));
  });
  if (found == nullptr) return nullptr;
  Variable variable = *found;
  if (same_term(variable.type, type)) return variable.term;
  if (variable.type->body()->is(TermKind::Rel)) return apply(variable.term, {type});
  return apply(variable.term, {value(variable.type->domain(), size - 1)});
}

/// A pattern variable. Under a binder of the pattern it may be a function of the bound variable.
Term MtacValues::hole(Term type) {
  if (type->vars != 0 || holes_.size() >= 4) return nullptr;
  if (!holes_.empty() && same_term(holes_.back().type, type) && choices_.chance(20)) {
    return holes_.back().term;
  }
  bool is_function = scope_.size() > pattern_start_ && choices_.chance(75);
  if (is_function) type = make_arrow(space_, scope_.back().type, type);
  Term made = holes_.emplace_back(fresh(Role::Pattern, type, pattern_start_ + holes_.size())).term;
  return is_function ? apply(made, {scope_.back().term}) : made;
}

Term MtacValues::if_then_else(Term type, Term condition, Term then, Term otherwise) {
  return make_case(space_, known_.bool_, constantly(words_.boolean, type), condition,
                   std::array{then, otherwise});
}

Term MtacValues::redex(Term type, int size) {
  std::uint32_t form = choices_.below(4);
  if (form == 0) {
    std::array parts{value(words_.boolean, 0), value(type, size), value(type, 0)};
    return if_then_else(type, parts[0], parts[1], parts[2]);
  }
  Term argument = value(words_.nat, size);
  open(Role::Local, words_.nat);
  Term function = close(value(type, size));
  return form == 1 ? make_let(space_, function->name, words_.nat, argument, function->body())
                   : apply(function, {argument});
}

Term MtacValues::binary(Term head, Term type, int size) {
  return apply(head, {value(type, size - 1), value(type, size - 1)});
}

Term MtacValues::canonical(Term type, int size) {
  const mtac::Library& mtac = mtac::library();
  auto is = [&](Term other) { return same_term(type, other); };
  if (is(words_.nat)) return number(size);
  if (is(words_.boolean)) return mtac::make_bool(choices_.chance(50));
  if (is(words_.prop)) return proposition(size);
  if (is(words_.numbers)) return list(size);
  if (is(words_.pair))
    return binary(make_app(space_, known_.pair->term, type->args()), words_.nat, size);
  if (is(words_.unit)) return known_.tt->term;
  if (is(words_.type)) return choices_.chance(30) ? words_.boolean : words_.nat;
  if (is(mtac.binary->term)) return mtac::make_binary(space_, choices_.below(5) / 3);
  if (is(words_.exception)) {
    if (choices_.chance(40)) return apply(words_.exception_x, {value(words_.nat, size - 1)});
    return choices_.chance(30) ? words_.exception_f : words_.exception_e;
  }
  if (type->is(TermKind::Prod)) return function(type, size);
  Span<Term> args = type->args();
  if (same_term(type->head(), words_.predicate)) return apply(words_.proof, {args[0]});
  if (head_global(type) == known_.eq && same_term(args[1], args[2])) {
    return apply(known_.eq_refl->term, {args[0], args[1]});
  }
  if (head_global(type) == mtac.monad) {
    return apply(mtac[mtac::Op::Ret], {args[0], value(args[0], size - 1)});
  }
  return apply(words_.any, {type});
}

Term MtacValues::number(int size) {
  switch (size > 0 ? draw(choices_, kNumbers) : draw(choices_, kSmallNumbers)) {
    case NumberForm::Zero: return known_.zero->term;
    case NumberForm::One: return apply(known_.succ->term, {known_.zero->term});
    case NumberForm::Constant: return words_.constant;
    case NumberForm::Two: return words_.two;
    case NumberForm::Succ: return apply(known_.succ->term, {value(words_.nat, size - 1)});
    case NumberForm::Opaque: return binary(words_.function, words_.nat, size);
    case NumberForm::Twice: return apply(words_.twice, {value(words_.nat, size - 1)});
    case NumberForm::Sum: break;
  }
  return binary(known_.add->term, words_.nat, size);
}

Term MtacValues::proposition(int size) {
  switch (choices_.below(size > 0 ? 9 : 4)) {
    case 0: return words_.atom_a;
    case 1: return words_.atom_b;
    case 2:
    case 3: return apply(words_.predicate, {value(words_.nat, size - 1)});
    case 4: return binary(known_.and_->term, words_.prop, size);
    case 5: return apply(known_.not_->term, {value(words_.prop, size - 1)});
    case 6: {
      Term premise = value(words_.prop, size - 1);
      return make_arrow(space_, premise, value(words_.prop, size - 1));
    }
    case 7: return apply(known_.ex->term, {words_.nat, value(words_.family, size)});
    default: {
      open(Role::Local, words_.nat);
      Term family = close(value(words_.prop, size - 1));
      return make_prod(space_, family->name, words_.nat, family->body());
    }
  }
}

Term MtacValues::list(int size) {
  std::uint32_t form = size < 0 ? 0 : choices_.below(size > 0 ? 5 : 2);
  if (form == 0) return apply(known_.nil->term, {words_.nat});
  if (form >= 3) return binary(apply(known_.app->term, {words_.nat}), words_.numbers, size);
  return apply(known_.cons->term,
               {words_.nat, value(words_.nat, size - 1), value(words_.numbers, size - 1)});
}

Term MtacValues::function(Term type, int size) {
  if (same_term(type, words_.unary) && choices_.chance(25)) {
    return choices_.chance(50) ? known_.succ->term
                               : apply(words_.function, {value(words_.nat, -1)});
  }
  if (same_term(type, words_.family) && choices_.chance(15)) return words_.predicate;
  Term bound = open(Role::Local, type->domain());
  return close(value(instantiate(space_, type->body(), bound), size - 1));
}

Term MtacValues::pattern(Term type, std::size_t& count) {
  in_pattern_ = true;
  pattern_start_ = scope_.size();
  holes_.clear();
  Term made = value(type, static_cast<int>(choices_.between(1, 2)));
  in_pattern_ = false;
  count = holes_.size();
  scope_.insert(scope_.end(), holes_.begin(), holes_.end());
  return made;
}

Term MtacValues::instance(Term pattern, std::size_t count) {
  boost::container::small_vector<Variable, 8> own(scope_.end() - static_cast<std::ptrdiff_t>(count),
                                                  scope_.end());
  scope_.resize(scope_.size() - count);
  for (const Variable& variable : own) {
    pattern = replace_var(space_, pattern, variable.term->name, value(variable.type, 1));
  }
  scope_.insert(scope_.end(), own.begin(), own.end());
  if (choices_.chance(60)) pattern = normalize(space_, pattern, kBeta);
  return pattern;
}

}  // namespace ltac::gen
