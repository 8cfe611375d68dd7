#include "generators/mtac/programs.h"

#include "generators/mtac/values.h"
#include "generators/mtac/weights.h"
#include "oracle/mtac/literals.h"

namespace ltac::gen {
namespace {

using namespace mtac_weights;
using mtac::Op;
using Role = MtacValues::Role;

/// A tactic of type `M type`, and the role of a variable that is bound to its result.
struct Tactic {
  Term term = nullptr;
  Term type = nullptr;
  Role role = Role::Value;
};

class Generator {
 public:
  Generator(Workspace& space, Choices& choices, MtacProfile profile)
      : space_(space), choices_(choices), values_(space, choices), profile_(profile) {}

  mtac::Program program() {
    stateful_ = profile_ == MtacProfile::Paper && choices_.chance(30);
    int size = static_cast<int>(choices_.between(1, kLargestProgram));
    Term type = values_.type();
    return {nullptr, stateful_ ? bind(make_array(), type, size) : tactic(type, size), type};
  }

 private:
  Term op(Op which, std::initializer_list<Term> args) { return values_.apply(mtac_[which], args); }
  Term monad(Term type) { return values_.apply(mtac_.monad->term, {type}); }
  /// Takes a part of `size`.
  int split(int& size) {
    int part = size > 1 ? static_cast<int>(choices_.below(size)) : 0;
    size -= part;
    return part;
  }

  Term tactic(Term type, int size) {
    switch (size-- > 0 ? draw(choices_, kForms) : draw(choices_, kLeaves)) {
      case Form::Ret: break;
      case Form::Raise: return op(Op::Raise, {type, values_.value(words_.exception, 1)});
      case Form::Evar: return op(Op::Evar, {type});
      case Form::Ready:
        if (Tactic found = ready(); found.term != nullptr && same_term(found.type, type)) {
          return found.term;
        }
        break;
      case Form::Stuck: return values_.apply(words_.any, {monad(type)});
      case Form::Reducing: return reducing(type);
      case Form::Bind: {
        Tactic first = source(size);
        return bind(first, type, size);
      }
      case Form::Try: return attempt(type, size);
      case Form::Match: return match(type, size);
      case Form::Nu: return nu(type, size);
      case Form::Fix: return fix(type, size);
      case Form::If: {
        int part = split(size);
        std::array parts{values_.value(words_.boolean), tactic(type, part), tactic(type, size)};
        return values_.if_then_else(monad(type), parts[0], parts[1], parts[2]);
      }
      case Form::Cases: return cases(type, size);
      case Form::Redex: return redex(type, size);
    }
    return op(Op::Ret, {type, values_.value(type)});
  }

  Term bind(Tactic first, Term type, int size) {
    values_.open(first.role, first.type);
    return op(Op::Bind, {first.type, type, first.term, values_.close(tactic(type, size))});
  }

  /// `first;; rest`.
  Term bind(Tactic first, Term type, Term rest) {
    return op(Op::Bind, {first.type, type, first.term, values_.constantly(first.type, rest)});
  }

  Term reducing(Term type) {
    if (profile_ == MtacProfile::Paper && choices_.chance(50)) {
      Op which = choices_.chance(50) ? Op::RetS : Op::RetW;
      return op(which, {type, values_.value(type)});
    }
    const Global* reducers[] = {mtac_.rhnf, mtac_.rsimpl, mtac_.rcbv};
    Term reducer = choices_.pick(reducers)->term;
    Term value = values_.apply(reducer, {type, values_.value(type)});
    Term body = values_.close(op(Op::Ret, {type, values_.open(Role::Value, type)}));
    return make_let(space_, body->name, type, value, body->body());
  }

  Term redex(Term type, int size) {
    Term domain = values_.type();
    Term value = values_.value(domain);
    values_.open(Role::Value, domain);
    Term function = values_.close(tactic(type, size));
    return choices_.chance(50) ? values_.apply(function, {value})
                               : make_let(space_, function->name, domain, value, function->body());
  }

  Term cases(Term type, int size) {
    Term subject = values_.value(words_.nat, 1);
    Term zero = tactic(type, split(size));
    values_.open(Role::Value, words_.nat);
    Term successor = values_.close(tactic(type, size));
    return make_case(space_, known_.nat, values_.constantly(words_.nat, monad(type)), subject,
                     std::array{zero, successor});
  }

  Term nu(Term type, int size) {
    bool abstracts = type->is(TermKind::Prod) && choices_.chance(80);
    Term domain = abstracts ? type->domain() : values_.type();
    if (!abstracts && choices_.chance(55)) {
      // Its result is chosen before the parameter is in scope, so only its effects can leak.
      Term done = op(Op::Ret, {type, values_.value(type)});
      values_.open(Role::Parameter, domain);
      Tactic first = source(size);
      Term rest = size > 0 ? bind(source(size), type, done) : done;
      return op(Op::Nu, {domain, type, values_.close(bind(first, type, rest))});
    }
    Term x = values_.open(Role::Parameter, domain);
    if (!abstracts) return op(Op::Nu, {domain, type, values_.close(tactic(type, size))});
    Term inner = instantiate(space_, type->body(), x);
    Term body = tactic(inner, size);
    Term family = make_lambda(space_, type->name, domain, type->body());
    Term result = values_.open(Role::Value, inner);
    Term then = values_.close(op(Op::Abs, {domain, family, x, result}));
    return op(Op::Nu, {domain, type, values_.close(op(Op::Bind, {inner, type, body, then}))});
  }

  /// The parts of an `mmatch` that its clauses share.
  struct Matching {
    Term domain;
    Term family;
    Term subject = nullptr;  ///< If null, an instance of some pattern is wanted.
  };

  /// Closes the `count` newest variables around a pattern and its body.
  Term clause(const Matching& on, mtac::Strategy strategy, Term pattern, Term body,
              std::size_t count) {
    Term how = mtac::constructor(mtac_.unification, static_cast<std::size_t>(strategy))->term;
    Term made = values_.apply(mtac_.pbase->term, {on.domain, on.family, how, pattern, body});
    for (; count > 0; --count) {
      Term rest = values_.close(made);
      made = values_.apply(mtac_.ptele->term, {on.domain, on.family, rest->domain(), rest});
    }
    return made;
  }

  Term list_of(const Matching& on, Term first, Term rest) {
    Term element = values_.apply(mtac_.patt->term, {on.domain, on.family});
    if (rest == nullptr) rest = values_.apply(known_.nil->term, {element});
    return values_.apply(known_.cons->term, {element, first, rest});
  }

  Term clauses(Matching& on, int& size) {
    bool is_last = size <= 0 || !choices_.chance(35);
    std::size_t count = 0;
    Term pattern = values_.pattern(on.domain, count);
    if (on.subject == nullptr && (is_last || choices_.chance(50))) {
      on.subject = values_.instance(pattern, count);
    }
    Term result = beta_apply(space_, on.family, {&pattern, 1});
    Term body = tactic(result, split(size));
    // A message shows what unification chose, even where the result does not.
    if (count > 0 && choices_.chance(40)) body = bind(show(Role::Pattern), result, body);
    if (on.subject != nullptr && on.subject->is(TermKind::Var) && choices_.chance(15)) {
      body = bind(shown(op(Op::IsEvar, {on.domain, on.subject})), result, body);
    }
    Term first = clause(on, draw(choices_, kStrategies), pattern, body, count);
    return list_of(on, first, is_last ? nullptr : clauses(on, --size));
  }

  Term match(Term type, int size) {
    Matching on{values_.data_type(), nullptr};
    const MtacValues::Variable* unknown = values_.find([](const MtacValues::Variable& variable) {
      return variable.role == Role::Unknown && variable.type->vars == 0 &&
             !same_term(variable.type, make_sort(Sort::Type));
    });
    if (same_term(type->head(), words_.predicate) && choices_.chance(60)) {
      Term family = make_lambda(space_, Name("n"), words_.nat,
                                values_.apply(words_.predicate, {make_rel(space_, 0)}));
      on = {words_.nat, family, type->args()[0]};
    } else if (unknown != nullptr && choices_.chance(40)) {
      on = {unknown->type, nullptr, unknown->term};
    } else if (choices_.chance(40)) {
      on.subject = values_.value(on.domain);
    }
    if (on.family == nullptr) on.family = values_.constantly(on.domain, type);
    Term list = clauses(on, size);
    if (choices_.chance(20)) return op(Op::Match, {on.domain, on.subject, on.family, list});
    return op(Op::MatchElse, {on.domain, on.subject, on.family, list, tactic(type, size / 2)});
  }

  Term attempt(Term type, int size) {
    int part = split(size);
    Term body = choices_.chance(40) ? raising(type, size) : tactic(type, size);
    if (choices_.chance(50)) {
      values_.open(Role::Value, words_.exception);
      return op(Op::Try, {type, body, values_.close(tactic(type, part))});
    }
    Term caught = make_var(space_, Name("caught"));
    Matching on{words_.exception, values_.constantly(words_.exception, type), caught};
    Term handler = op(Op::MatchElse, {on.domain, caught, on.family, clauses(on, part),
                                      op(Op::Raise, {type, caught})});
    return op(Op::Try, {type, body,
                        make_lambda(space_, caught->name, words_.exception,
                                    abstract(space_, handler, caught->name))});
  }

  /// A tactic that has its effects, and then raises.
  Term raising(Term type, int size) {
    Term first = choices_.chance(50) ? match(words_.unit, size - 1) : tactic(words_.unit, size);
    Term thrown = op(Op::Raise, {type, values_.value(words_.exception, 1)});
    return bind({first, words_.unit}, type, thrown);
  }

  /// A recursion on a number, with or without a second argument that it carries along.
  Term fix(Term type, int size) {
    bool carries = choices_.chance(30);
    Term nat = words_.nat;
    Term function_type = make_arrow(space_, nat, monad(type));
    if (carries) function_type = make_arrow(space_, nat, function_type);
    Term self = values_.open(Role::Recursion, function_type);
    Term n = values_.open(Role::Value, nat);
    if (carries) values_.open(Role::Value, nat);

    Matching on{nat, values_.constantly(nat, type), n};
    Term base = tactic(type, split(size) / 2);
    Term smaller = values_.open(Role::Pattern, nat);
    Tactic call{values_.apply(self, {smaller}), type};
    if (carries) call.term = values_.apply(call.term, {values_.value(nat, 1)});
    Tactic outer = std::exchange(call_, call);
    Term step = choices_.chance(40) ? bind(call, type, size) : tactic(type, size);
    call_ = outer;
    Term pattern = values_.apply(known_.succ->term, {smaller});
    Term list = list_of(on, clause(on, mtac::Strategy::Match, pattern, step, 1), nullptr);
    Term body = values_.close(op(Op::MatchElse, {nat, n, on.family, list, base}));
    if (carries) body = values_.close(body);
    body = values_.close(body);

    Term start = values_.value(nat);
    if (choices_.chance(60)) start = values_.apply(known_.succ->term, {start});
    if (!carries) return op(Op::Fix1, {nat, on.family, body, start});
    return op(Op::Fix2, {nat, values_.constantly(nat, nat), values_.constantly(nat, on.family),
                         body, start, values_.value(nat, 0)});
  }

  /// The recursive call, or a variable that holds a tactic.
  Tactic ready() {
    if (call_.term != nullptr) return call_;
    const MtacValues::Variable* found = values_.find([&](const MtacValues::Variable& variable) {
      return head_global(variable.type) == mtac_.monad;
    });
    return found == nullptr ? Tactic{} : Tactic{found->term, found->type->args()[0]};
  }

  /// Takes its size from `size`.
  Tactic source(int& size) {
    bool with_state = stateful_ && choices_.chance(55);
    Tactic made;
    switch (with_state ? draw(choices_, kStatefulSources) : draw(choices_, kSources)) {
      case Source::Any: break;
      case Source::Evar: {
        Term type = choices_.chance(70) ? values_.data_type() : values_.type();
        return {op(Op::Evar, {type}), type, Role::Unknown};
      }
      case Source::Abs:
        return values_.find_role(Role::Parameter) == nullptr || choices_.chance(15)
                   ? under_parameter(&Generator::abs)
                   : abs();
      case Source::Test: return test();
      case Source::Print: return show(Role::Unknown);
      case Source::Ready: made = ready(); break;
      case Source::Hash:
        return {op(Op::Hash, {words_.nat, values_.value(words_.nat),
                              mtac::make_binary(space_, choices_.chance(5) ? 0 : 2)}),
                mtac_.binary->term};
      case Source::Make: return make_array();
      case Source::Get: return access(Op::ArrayGet);
      case Source::Set: return choices_.chance(35) ? under_parameter(&Generator::store) : store();
    }
    if (made.term != nullptr) return made;
    Term type = values_.type();
    int part = split(size);
    return {choices_.chance(stateful_ ? 50 : 15) ? nu(type, part + 1) : tactic(type, part), type};
  }

  /// What `make` gives under one new parameter or two, with its result dropped.
  Tactic under_parameter(Tactic (Generator::*make)()) {
    Term domain = choices_.chance(60) ? words_.nat : values_.type();
    values_.open(Role::Parameter, domain);
    Tactic inner = choices_.chance(30) ? under_parameter(make) : (this->*make)();
    Term body = bind(inner, words_.unit, op(Op::Ret, {words_.unit, known_.tt->term}));
    return {op(Op::Nu, {domain, words_.unit, values_.close(body)}), words_.unit};
  }

  Tactic store() { return access(Op::ArraySet); }

  Tactic abs() {
    MtacValues::Variable x = *values_.find_role(Role::Parameter);
    Term type = values_.type();
    Term body = values_.value(type, 1);
    // The side condition fails if the family keeps the parameter.
    Term result = choices_.chance(12) ? type : abstract(space_, type, x.term->name);
    Term named = x.term;
    if (result->loose == 0 && choices_.chance(8)) named = values_.value(x.type, 1);
    if (choices_.chance(5)) {
      Term identity = make_lambda(space_, Name("n"), x.type, make_rel(space_, 0));
      named = values_.apply(identity, {named});
    }
    return {op(Op::Abs, {x.type, make_lambda(space_, Name("n"), x.type, result), named, body}),
            make_prod(space_, Name("n"), x.type, result)};
  }

  Tactic show(Role role) {
    const MtacValues::Variable* found = values_.find_role(role);
    if (found != nullptr) return {op(Op::PrintTerm, {found->type, found->term}), words_.unit};
    return {op(Op::Print, {mtac::make_string(space_, choices_.chance(50) ? "b" : "a")}),
            words_.unit};
  }

  Tactic test() {
    bool of_unknown = choices_.chance(60);
    const MtacValues::Variable* found =
        values_.find_role(of_unknown ? Role::Unknown : Role::Parameter);
    Term type = found == nullptr ? words_.nat : found->type;
    Term subject = found != nullptr && choices_.chance(65) ? found->term : values_.value(type, 1);
    Term asked = op(of_unknown ? Op::IsEvar : Op::IsVar, {type, subject});
    return choices_.chance(50) ? shown(asked) : Tactic{asked, words_.boolean};
  }

  /// Prints the answer of a test.
  Tactic shown(Term test) {
    Term printing = values_.close(
        op(Op::PrintTerm, {words_.boolean, values_.open(Role::Value, words_.boolean)}));
    return {op(Op::Bind, {words_.boolean, words_.unit, test, printing}), words_.unit};
  }

  Tactic make_array() {
    Term element = choices_.chance(35) ? values_.type() : words_.nat;
    Term length = mtac::make_binary(space_, choices_.between(1, 2));
    return {op(Op::ArrayMake, {element, length, values_.value(element, 1)}),
            values_.apply(mtac_.array->term, {element})};
  }

  Tactic access(Op which) {
    const MtacValues::Variable* found = values_.find([&](const MtacValues::Variable& variable) {
      return head_global(variable.type) == mtac_.array;
    });
    Term element = words_.nat;
    Term array = nullptr;
    if (found == nullptr || choices_.chance(6)) {
      // Nothing keeps a program from forging an array (section 6.4).
      element = choices_.chance(50) ? words_.boolean : words_.nat;
      array = values_.apply(
          mtac_.carray->term,
          {element, mtac::make_binary(space_, choices_.below(2)), mtac::make_binary(space_, 1)});
    } else {
      element = found->type->args()[0];
      array = choices_.chance(1) ? values_.apply(words_.any, {found->type}) : found->term;
    }
    Term index =
        choices_.chance(25) ? values_.value(mtac_.binary->term, 0) : mtac::make_binary(space_, 0);
    if (which == Op::ArrayGet) return {op(which, {element, array, index}), element};
    return {op(which, {element, array, index, values_.value(element, 1)}), words_.unit};
  }

  Workspace& space_;
  Choices& choices_;
  MtacValues values_;
  MtacProfile profile_;
  const mtac::Library& mtac_ = mtac::library();
  const MtacVocabulary& words_ = mtac_vocabulary();
  const Builtins& known_ = builtins(space_);
  bool stateful_ = false;
  Tactic call_;  ///< The recursive call that may be made here.
};

}  // namespace

mtac::Program generate_mtac(Arena& arena, Choices& choices, MtacProfile profile) {
  constexpr Fuel kAmple = 100'000'000;
  Workspace space(arena, kAmple, *mtac_vocabulary().signature);
  return Generator(space, choices, profile).program();
}

std::uint32_t count_operations(Term term) {
  std::uint32_t count = term->is(TermKind::Global) && mtac::library().op_of(term) != Op::None;
  for (Term kid : term->kids()) count += count_operations(kid);
  return count;
}

}  // namespace ltac::gen
