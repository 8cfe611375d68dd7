// Elaboration of names, applications and notations.
#include "oracle/logic/elaborate/elaborator.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/weakness.h"
#include "oracle/logic/print/printing.h"

namespace ltac {
namespace {

/// Coq writes greater numbers in decimal, not with `S`.
constexpr std::uint64_t kLargestNumeral = 5000;

std::string abridged(std::string text) {
  constexpr std::size_t kLongest = 200;
  if (text.size() <= kLongest) return text;
  std::size_t cut = kLongest;
  while ((text[cut] & 0xc0) == 0x80) --cut;
  return text.substr(0, cut) + "...";
}

std::string quote(RawTerm raw) {
  std::string text;
  print_raw(text, raw);
  return '`' + abridged(text) + '`';
}

bool is_named(RawTerm raw) { return raw->kind == RawKind::Named; }

}  // namespace

Typed Elaborator::term(const Place& place, RawTerm raw, Term expected) {
  if (!space_.spend() || !keeps_meaning(space_, raw->kind)) return fail(raw, "");
  if (raw->height != 0 && raw->kind != RawKind::Scoped && !may_bind(raw->name)) {
    return fail(raw, "binds an Ltac variable that is no name");
  }
  Typed typed = infer(place, raw, expected);
  if (!typed || expected == nullptr) return typed;
  // A `Type` that is written has a level of its own. What a file declares is taken as consistent.
  if (complaint_ == nullptr && typed.type == make_sort(Sort::Type) &&
      !typed.term->is(TermKind::Sort)) {
    doubt_universe(space_, typed.term);
  }
  if (unifier_.unify_subtype(place.context, typed.type, expected)) return typed;
  return mismatch(place, raw, typed.type, expected);
}

Typed Elaborator::type(const Place& place, RawTerm raw, Term expected) {
  Term any = make_sort(Sort::Type);
  if (raw->kind == RawKind::Hole && expected == nullptr) expected = any;
  Typed typed = term(place.in(Scope::Type), raw, expected);
  if (!typed) return typed;
  Term sort = whnf(space_, typed.type);
  if (sort->is(TermKind::Sort)) return {typed.term, sort};
  if (unifier_.unify(place.context, sort, any)) return {typed.term, any};
  return mismatch(place, raw, typed.type, nullptr);
}

Typed Elaborator::close(RawTerm raw, Typed typed) {
  if (!typed) return typed;
  typed = {resolve(space_, typed.term), resolve(space_, typed.type)};
  if (!typed.term->has_evars && !typed.type->has_evars) return typed;
  if (space_.signature().has(Feature::Coercions)) {
    return unsupported(raw, "inference with a command such as `Implicit Types`");
  }
  return fail(raw, "has a hole, a type or an implicit argument that cannot be inferred");
}

Typed Elaborator::infer(const Place& place, RawTerm raw, Term expected) {
  switch (raw->kind) {
    case RawKind::Name:
    case RawKind::Explicit: return application(place, raw, head(place, raw), {}, expected);
    case RawKind::Apply:
      return application(place, raw, head(place, raw->parts[0]), raw->parts.subspan(1), expected);
    case RawKind::Hole: {
      Term type = expected != nullptr ? expected : fresh_type(place);
      return {unifier_.fresh(place.context, type), type};
    }
    case RawKind::Number: return numeral(raw);
    case RawKind::Arrow:
    case RawKind::Forall: return product(place, raw, expected);
    case RawKind::Lambda: return lambda(place, raw, expected);
    case RawKind::Exists: return exists(place, raw);
    case RawKind::Equal:
    case RawKind::NotEqual: return equation(place, raw);
    case RawKind::Between: return infer(place, expand_between(space_.arena(), raw), expected);
    case RawKind::List: return list(place, raw, expected);
    case RawKind::Cast: {
      Term target = type(place, raw->parts[1]).term;
      if (target == nullptr) return {};
      Scope scope = scope_of_type(builtins(space_), target);
      return {term(place.in(scope), raw->parts[0], target).term, target};
    }
    case RawKind::Scoped: {
      // No file can write this key: Mtac's reader asks for the reduction with it.
      if (raw->name == Name("(head)")) {
        Typed typed = term(place, raw->parts[0], expected);
        return typed ? Typed{contract_head(space_, typed.term), typed.type} : typed;
      }
      Scope key = scope_of_key(raw->name);
      if (key == Scope::None)
        return unsupported(raw, fmt::format("the scope %{}", raw->name.text()));
      return term({place.context, place.names, place.scopes.within(key)}, raw->parts[0], expected);
    }
    case RawKind::Let: return let(place, raw, expected);
    case RawKind::Fix: return fix(place, raw, expected);
    case RawKind::If:
    case RawKind::LetTuple:
    case RawKind::Match: return match(place, raw, expected);
    case RawKind::String: return unsupported(raw, "a string");
    default:
      if (operator_of(raw->kind) != nullptr) return operation(place, raw, expected);
      return fail(raw, "is not allowed in a term");
  }
}

Elaborator::Head Elaborator::head(const Place& place, RawTerm raw) {
  if (raw->kind != RawKind::Name && raw->kind != RawKind::Explicit) {
    return {term(place.in(Scope::None), raw, nullptr)};
  }
  Head found;
  if (const Bound* bound = place.names.find(raw->name)) {
    found = {value_of(place, *bound), bound->implicits};
  } else {
    found.typed = variable(place, raw);
    if (found.typed && found.typed.term->is(TermKind::Global) && !lookup(env_, raw->name)) {
      found.global = found.typed.term->global;
      found.implicits = space_.signature().implicits_of(*found.global);
    }
  }
  if (raw->kind == RawKind::Explicit) found.implicits = {};
  return found;
}

Typed Elaborator::variable(const Place& place, RawTerm raw) {
  const Value* value = lookup(env_, raw->name);
  bool is_open =
      value != nullptr && value->kind == ValueKind::Context && value->term->is(TermKind::Open);
  Term term = is_open ? fill_open(place, value->term)
                      : resolve_name(space_, place.context.hyps, env_, raw->name);
  if (term == nullptr) return fail(raw, value == nullptr ? "is not declared" : "is not a term");
  Term type = (is_open ? check_term : type_of)(space_, place.context, term);
  if (type == nullptr && is_open) {
    for (const Local* local = place.context.locals; local != nullptr; local = local->outer) {
      if (local->type->has_evars)
        return unsupported(raw, "an open term under a binder with no type");
    }
  }
  return type == nullptr ? fail(raw, "is ill typed here") : Typed{term, type};
}

Term Elaborator::fill_open(const Place& place, Term open) {
  std::vector<Term> values;
  for (; open->is(TermKind::Open); open = open->body()) {
    const Bound* bound = place.names.find(open->name);
    values.push_back(bound != nullptr ? value_of(place, *bound).term
                                      : resolve_name(space_, place.context.hyps, env_, open->name));
    if (values.back() == nullptr) return nullptr;
  }
  return instantiate(space_, open, values);
}

Term Elaborator::as_product(const Place& place, Term type) {
  type = whnf(space_, type);
  if (type->is(TermKind::Prod)) return type;
  if (!type->head()->is(TermKind::Evar)) return nullptr;
  Term domain = fresh_type(place);
  Term product = make_prod(space_, Name("x"), domain, fresh_type(under(place, Name(), domain)));
  return unifier_.unify(place.context, type, product) ? product : nullptr;
}

/// The type of a tactic or of a clause is all passed on, unless it depends on what is to be read.
bool Elaborator::anticipate_tactic(const Place& place, Term type, std::size_t arguments,
                                   Term expected) {
  for (std::size_t i = 0; i < arguments; ++i, type = type->body()) {
    if (!type->is(TermKind::Prod)) return false;
  }
  const Global* head = head_global(type);
  if (head == nullptr || head->module != "M") return false;
  for (std::uint32_t i = 0; i < arguments; ++i) {
    if (mentions_rel(space_, type, i)) return false;
  }
  return unifier_.unify_subtype(place.context, lower(space_, type, arguments), expected);
}

/// Before `arguments` more are read, takes from the expected type what it forces, so that they
/// are read knowing it: the predicate of an `ex_intro`, the type of a `nil`.
void Elaborator::anticipate(const Place& place, Term type, std::size_t arguments, Term expected) {
  if (space_.signature().has(Feature::Mtac) && anticipate_tactic(place, type, arguments, expected))
    return;
  for (std::size_t i = 0; i < arguments; ++i, type = type->body()) {
    if (!type->is(TermKind::Prod) || is_dependent(space_, type)) return;
  }
  const Global* head = head_global(type);
  Span<Term> args = type->args();
  auto is_forced = [](Term arg) { return arg->is(TermKind::Evar) || !arg->has_evars; };
  if (head != nullptr && head->kind != GlobalKind::Defined &&
      std::all_of(args.begin(), args.end(), is_forced)) {
    unifier_.unify_subtype(place.context, lower(space_, type, arguments), expected);
  }
}

Typed Elaborator::application(const Place& place, RawTerm raw, const Head& head, Span<RawTerm> args,
                              Term expected) {
  if (!head.typed || (args.empty() && head.implicits.maximal == 0)) return head.typed;
  Term type = head.typed.type;
  std::size_t named = std::count_if(args.begin(), args.end(), is_named);
  ArgumentMask implicit = implicit_for(head.implicits, type, args.size() - named);
  ArgumentMask maximal = head.implicits.maximal & implicit;
  std::span<Term> values = space_.arena().array<Term>(args.size() + std::popcount(implicit));
  std::span<Term> domains = space_.arena().array<Term>(values.size());
  std::size_t count = 0;
  for (auto next = args.begin();; ++count) {
    next = std::find_if_not(next, args.end(), is_named);
    bool is_implicit = has_argument(implicit, count);
    if (next == args.end() && !has_argument(named == 0 ? maximal : implicit, count)) break;
    Term product = as_product(place, type);
    if (product == nullptr) {
      if (space_.signature().has(Feature::Coercions)) return unsupported(raw, "a coercion");
      return fail(raw, "applies something that is no function");
    }
    RawTerm given = nullptr;
    if (!is_implicit) {
      if (expected != nullptr && product->has_evars && (*next)->kind != RawKind::Hole) {
        anticipate(place, product, args.end() - next, expected);
      }
      given = *next++;
    } else if (named != 0) {
      for (RawTerm arg : args) {
        if (is_named(arg) && arg->name == product->name && given == nullptr) given = arg->parts[0];
      }
      named -= given != nullptr ? 1 : 0;
    }
    Scope scope = head.global == nullptr ? Scope::None
                                         : argument_scope(builtins(space_), *head.global, count);
    domains[count] = product->domain();
    ++arguments_;
    values[count] = given == nullptr ? unifier_.fresh(place.context, product->domain())
                                     : term(place.in(scope), given, product->domain()).term;
    --arguments_;
    if (values[count] == nullptr) return {};
    type = instantiate(space_, product->body(), values[count]);
  }
  if (named != 0) return fail(raw, "names an implicit argument that is not there");
  for (std::size_t i = 0; complaint_ == nullptr && i < count; ++i) {
    if (domains[i] == make_sort(Sort::Type) && values[i]->has_evars)
      doubt_universe(space_, resolve(space_, values[i]));
  }
  Term result = make_app(space_, head.typed.term, values.first(count));
  const Inductive* inductive = inductive_of(result);
  if (inductive != nullptr && inductive->least_sort && type->is(TermKind::Sort)) {
    if (Term exact = type_of(space_, place.context, result)) type = exact;
  }
  return {result, type};
}

Typed Elaborator::operation(const Place& place, RawTerm raw, Term expected) {
  const Operator& op = *operator_of(raw->kind, place.scopes);
  const Global* global = builtins(space_).*op.global;
  ArgumentMask hidden = (ArgumentMask{1} << op.hidden) - 1;
  return application(place, raw, {{global->term, global->type}, {hidden, hidden}, global},
                     raw->parts, expected);
}

Typed Elaborator::equation(const Place& place, RawTerm raw) {
  Place inside = place.in(Scope::None);
  Typed left = term(inside, raw->parts[0], nullptr);
  Typed right = left ? term(inside, raw->parts[1], left.type) : left;
  if (!right) return {};
  const Builtins& known = builtins(space_);
  Term type = inferred(left.type);
  Term equation = make_app(space_, known.eq->term, {type, left.term, right.term});
  if (raw->kind == RawKind::NotEqual) equation = make_app(space_, known.not_->term, {equation});
  return {equation, make_sort(Sort::Prop)};
}

Term Elaborator::inferred(Term term) {
  return term->head()->inert ? term : contract_head(space_, term);
}

Typed Elaborator::numeral(RawTerm raw) {
  if (raw->number > kLargestNumeral) return unsupported(raw, "a number above 5000");
  if (!space_.spend(raw->number)) return {};
  const Builtins& known = builtins(space_);
  Term number = known.zero->term;
  for (std::uint64_t i = 0; i < raw->number; ++i) {
    number = make_app(space_, known.succ->term, {number});
  }
  return {number, known.nat->term};
}

Typed Elaborator::list(const Place& place, RawTerm raw, Term expected) {
  const Builtins& known = builtins(space_);
  Term element = fresh_type(place);
  Term type = make_app(space_, known.list->term, {element});
  if (expected != nullptr) unifier_.unify(place.context, type, expected);
  std::span<Term> items = space_.arena().array<Term>(raw->parts.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i] = term(place.in(Scope::None), raw->parts[i], element).term;
    if (items[i] == nullptr) return {};
  }
  Term result = make_app(space_, known.nil->term, {element});
  for (auto item = items.rbegin(); item != items.rend(); ++item) {
    result = make_app(space_, known.cons->term, {element, *item, result});
  }
  return {result, type};
}

Typed Elaborator::fail(RawTerm raw, std::string_view message) {
  if (complaint_ != nullptr && complaint_->message.empty()) {
    *complaint_ = {raw->at, fmt::format("{} {}", quote(raw), message)};
  }
  return {};
}

Typed Elaborator::mismatch(const Place& place, RawTerm raw, Term found, Term expected) {
  if (space_.signature().has(Feature::Coercions) && !space_.signature().has(Feature::Mtac))
    return unsupported(raw, "a coercion");
  if (expected != nullptr && !space_.signature().has(Feature::Mtac)) {
    has_mismatch_ = true;
    if (complaint_ != nullptr && found->is(TermKind::Sort) && expected->is(TermKind::Sort) &&
        found->sort == Sort::Type) {
      return unsupported(raw, "a `Type` in a smaller sort");
    }
    doubt_coercion(space_, resolve(space_, found), resolve(space_, expected));
    if (arguments_ != 0) doubt_postponement(space_, found, expected);
  }
  if (complaint_ == nullptr) return {};
  auto show = [&](Term type) {
    type = resolve(space_, type);
    if (space_.halted()) return std::string();
    return '`' + abridged(print_in_context(space_.signature(), place.context, type)) + '`';
  };
  return fail(raw, fmt::format("has type {}, but {} is expected", show(found),
                               expected == nullptr ? "a type" : show(expected)));
}

Typed Elaborator::unsupported(RawTerm raw, std::string_view what) {
  space_.unsupported(fmt::format("{} is not modelled", what));
  return fail(raw, "is not modelled");
}

}  // namespace ltac
