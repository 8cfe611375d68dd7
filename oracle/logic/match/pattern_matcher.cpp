#include "oracle/logic/match/pattern_matcher.h"

#include <algorithm>
#include <string>

#include "oracle/logic/elaborate/elaborator.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/weakness.h"

namespace ltac {
namespace {

bool has_meta(RawTerm raw) {
  return raw->kind == RawKind::Meta || std::any_of(raw->parts.begin(), raw->parts.end(), has_meta);
}

/// False if two terms are open in several binders, which may be the same ones in another order.
bool has_same_binders(Term a, Term b) {
  bool is_several = a->body()->is(TermKind::Open) && b->body()->is(TermKind::Open);
  for (; a->is(TermKind::Open) && b->is(TermKind::Open); a = a->body(), b = b->body()) {
    if (is_several && a->name != b->name) return false;
  }
  return true;
}

}  // namespace

bool PatternMatcher::match(const TermPattern& pattern, Scope scope, Term term, Value* values,
                           const Value* earlier) {
  values_ = values;
  earlier_ = earlier;
  binder_names_.clear();
  closed_only_ = pattern.in_context;
  // Where two patterns bind one name, the later gives the term and the earlier the name of a
  // binder; with a `context`, it is the other way round.
  std::size_t swapped = pattern.in_context && earlier != nullptr ? names_.size() : 0;
  for (std::size_t i = 0; i < swapped; ++i) {
    if (values[i].kind == ValueKind::Identifier) values[i] = kFreeName;
  }
  if (!this->term(pattern.term, term, {.here = pattern.in_context ? Scope::None : scope})) {
    return false;
  }
  for (std::size_t i = 0; i < swapped; ++i) {
    if (earlier[i].kind == ValueKind::Term || values[i].kind == ValueKind::Unit) {
      values[i] = earlier[i];
    }
  }
  return true;
}

bool PatternMatcher::term(RawTerm raw, Term term, Scopes scopes) {
  if (raw->kind == RawKind::Hole) return true;
  if (raw->kind == RawKind::Meta) return meta(raw->name, term);
  if (!keeps_meaning(space_, raw->kind)) return false;
  Span<RawTerm> parts = raw->parts;
  switch (raw->kind) {
    case RawKind::Name:
    case RawKind::Explicit: return application(raw, {}, term, scopes);
    case RawKind::Apply: return application(parts[0], parts.subspan(1), term, scopes);
    case RawKind::Arrow:
    case RawKind::Forall: return binder(raw, TermKind::Prod, term, scopes);
    case RawKind::Lambda: return binder(raw, TermKind::Lambda, term, scopes);
    case RawKind::Exists:
      return is_app_of(term, known_.ex, 2) &&
             binder(raw, TermKind::Lambda, term->args()[1], scopes);
    case RawKind::Let:
      return term->is(TermKind::Let) && this->term(parts[1], term->let_value(), scopes.at({})) &&
             binder(raw, TermKind::Let, term, scopes);
    case RawKind::Number:
      for (std::uint64_t i = 0; i < raw->number; ++i, term = term->args()[0]) {
        if (!is_app_of(term, known_.succ, 1)) return false;
      }
      return term == known_.zero->term;
    case RawKind::List:
      for (RawTerm item : parts) {
        if (!is_app_of(term, known_.cons, 3) || !this->term(item, term->args()[1], scopes.at({}))) {
          return false;
        }
        term = term->args()[2];
      }
      return is_app_of(term, known_.nil, 1);
    case RawKind::NotEqual:
      return is_app_of(term, known_.not_, 1) &&
             operation(raw, *operator_of(RawKind::Equal), term->args()[0], scopes);
    case RawKind::Between: return this->term(expand_between(space_.arena(), raw), term, scopes);
    case RawKind::Cast: return this->term(parts[0], term, scopes);
    case RawKind::Scoped:
      if (scope_of_key(raw->name) == Scope::None) return unsupported("this scope");
      return this->term(parts[0], term, scopes.within(scope_of_key(raw->name)));
    case RawKind::SecondOrder: return second_order(raw, term);
    case RawKind::If:
    case RawKind::LetTuple:
    case RawKind::Match: return term->is(TermKind::Case) && case_analysis(raw, term, scopes.at({}));
    case RawKind::Fix: return term->is(TermKind::Fix) && unsupported("`fix`");
    default:
      if (const Operator* op = operator_of(raw->kind, scopes))
        return operation(raw, *op, term, scopes);
      return unsupported("this form");
  }
}

bool PatternMatcher::meta(Name name, Term term) {
  Value found = Value::of_term(term);
  if (term->loose != 0) {
    found = Value::of_context(closed_only_ ? nullptr : open(term));
    if (found.term == nullptr) return false;
  }
  std::size_t slot = slot_of(name);
  Value& value = values_[slot];
  // A metavariable takes its name over from a binder of the pattern.
  if (value.kind == ValueKind::Unit || value.kind == ValueKind::Identifier) {
    value = found;
    return true;
  }
  if (value.kind != found.kind) return false;
  if (value.kind == ValueKind::Context && value.term->is(TermKind::Open) &&
      !has_same_binders(value.term, found.term)) {
    return unsupported("a variable that is repeated under other binders");
  }
  bool is_earlier = earlier_ != nullptr && earlier_[slot].kind == ValueKind::Term &&
                    earlier_[slot].term == value.term;
  if (!(is_earlier ? convertible(space_, value.term, found.term)
                   : same_term(value.term, found.term))) {
    return false;
  }
  if (any_part(space_, found.term, [](Term part) { return part == make_sort(Sort::Type); })) {
    return unsupported("comparing the levels of two `Type`s");
  }
  if (is_earlier) value = found;
  return true;
}

/// `term` under an Open for each binder that it uses. The pattern must have named them.
Term PatternMatcher::open(Term term) {
  for (const Entered* binder = entered_; term->loose != 0; binder = binder->outer) {
    if (binder == nullptr || space_.halted()) return nullptr;
    bool is_used = mentions_rel(space_, term, 0);
    if (is_used && binder->name.empty()) return nullptr;
    term = is_used ? make_open(space_, binder->name, term) : lower(space_, term, 1);
  }
  return term;
}

const PatternMatcher::Entered* PatternMatcher::entered(Name name, std::uint32_t& index) const {
  const Entered* binder = entered_;
  for (index = 0; binder != nullptr && binder->name != name; ++index) binder = binder->outer;
  return binder;
}

bool PatternMatcher::second_order(RawTerm raw, Term term) {
  for (auto part = raw->parts.rbegin(); part != raw->parts.rend(); ++part) {
    std::uint32_t index = 0;
    const Entered* variable = entered((*part)->name, index);
    if (variable == nullptr) return false;
    Term binder = variable->binder;
    term = make_lambda(space_, binder->name, lift(space_, binder->domain(), index + 1),
                       abstract_term(space_, term, make_rel(space_, index)));
  }
  return term->loose == 0 && meta(raw->name, term);
}

bool PatternMatcher::application(RawTerm head, Span<RawTerm> args, Term term, Scopes scopes) {
  bool is_name = head->kind == RawKind::Name || head->kind == RawKind::Explicit;
  Term meant = nullptr;
  if (std::uint32_t index = 0; is_name && entered(head->name, index) != nullptr) {
    meant = make_rel(space_, index);
  } else if (is_name) {
    meant = resolve_name(space_, hyps_, env_, head->name);
    // A variable that holds no term leaves its name to the hypothesis that has it.
    if (meant == nullptr && lookup(env_, head->name) != nullptr)
      meant = make_var(space_, head->name);
    if (meant == nullptr) return false;
    if (meant->is(TermKind::Global) && lookup(env_, head->name) == nullptr) {
      if (term->head() != meant) return false;
      const Global& global = *meant->global;
      bool is_explicit = head->kind == RawKind::Explicit;
      return call(global, is_explicit ? Implicits{} : space_.signature().implicits_of(global), args,
                  term, scopes);
    }
  }
  // Any other head takes what is left of the application.
  Span<Term> actual = term->args();
  if (actual.size() < args.size()) return false;
  Term front = args.empty()
                   ? term
                   : make_app(space_, term->head(), actual.first(actual.size() - args.size()));
  scopes = scopes.at(Scope::None);
  if (!(meant != nullptr ? same_term(meant, front) : this->term(head, front, scopes))) return false;
  return std::equal(args.begin(), args.end(), actual.end() - args.size(),
                    [&](RawTerm raw, Term arg) { return this->term(raw, arg, scopes); });
}

bool PatternMatcher::call(const Global& global, const Implicits& implicits, Span<RawTerm> args,
                          Term term, Scopes scopes) {
  ArgumentMask implicit = implicit_for(implicits, global.type, args.size());
  Span<Term> actual = term->args();
  std::size_t at = 0;
  for (RawTerm arg : args) {
    while (has_argument(implicit, at)) ++at;
    if (at >= actual.size() ||
        !this->term(arg, actual[at], scopes.at(argument_scope(known_, global, at)))) {
      return false;
    }
    ++at;
  }
  while (has_argument(implicits.maximal, at)) ++at;
  return at == actual.size();
}

bool PatternMatcher::operation(RawTerm raw, const Operator& op, Term term, Scopes scopes) {
  const Global& global = *(known_.*op.global);
  if (!is_app_of(term, &global, op.hidden + raw->parts.size())) return false;
  for (std::size_t i = 0, at = op.hidden; i < raw->parts.size(); ++i, ++at) {
    RawTerm operand = raw->parts[i];
    Scope scope = operand->height == 0 ? Scope::None : argument_scope(known_, global, at);
    if (!this->term(operand, term->args()[at], scopes.at(scope))) return false;
  }
  return true;
}

bool PatternMatcher::under(Name name, Term binder, RawTerm body, Scopes scopes) {
  if (!name.empty() && !binder->name.empty()) {
    Value& value = values_[slot_of(name)];
    if (value.kind == ValueKind::Unit) {
      binder_names_.push_back(fresh_name(nullptr, binder->name, binder_names_));
      value = Value::of_identifier(binder_names_.back());
    }
  }
  Entered inner{name, binder, entered_};
  entered_ = &inner;
  bool matches = term(body, binder->body(), scopes);
  entered_ = inner.outer;
  return matches;
}

bool PatternMatcher::binder(RawTerm raw, TermKind kind, Term term, Scopes scopes) {
  bool has_type_inside = raw->kind != RawKind::Lambda && raw->kind != RawKind::Let;
  return term->is(kind) && this->term(raw->parts[0], term->domain(), scopes.at(Scope::Type)) &&
         under(raw->name, term, raw->parts.back(),
               scopes.at(has_type_inside ? Scope::Type : Scope::None));
}

/// `variables` name the last of the `fields` of a branch.
bool PatternMatcher::branch(Span<RawTerm> variables, std::uint32_t fields, RawTerm body, Term term,
                            Scopes scopes) {
  if (fields == 0) return this->term(body, term, scopes);
  if (!term->is(TermKind::Lambda)) return false;
  Name name = fields <= variables.size() ? variables[variables.size() - fields]->name : Name();
  if (!name.empty() && name != term->name && mentions_rel(space_, term->body(), 0) &&
      has_meta(body)) {
    return unsupported("a variable under a clause that renames its fields");
  }
  Entered inner{name, term, entered_};
  entered_ = &inner;
  bool matches = branch(variables, fields - 1, body, term->body(), scopes);
  entered_ = inner.outer;
  return matches;
}

bool PatternMatcher::clause(RawTerm raw, Term match, Scopes scopes) {
  RawTerm pattern = raw->parts[0];
  RawTerm body = raw->parts.back();
  if (pattern->kind == RawKind::Hole && body->kind == RawKind::Hole) return true;
  Span<RawTerm> variables = pattern->parts;
  const Global* constructor = nullptr;
  if (pattern->kind == RawKind::Apply) {
    variables = variables.subspan(1);
    constructor = find_global(space_.signature(), pattern->parts[0]->name);
  } else if (pattern->kind == RawKind::Name) {
    constructor = find_global(space_.signature(), pattern->name);
  } else if (pattern->kind == RawKind::Cons || pattern->kind == RawKind::Pair) {
    constructor = known_.*operator_of(pattern->kind)->global;
  } else if (pattern->height == 0 && pattern->number == 0 && pattern->kind != RawKind::Hole) {
    constructor = pattern->kind == RawKind::List ? known_.nil : known_.zero;
  }
  if (constructor == nullptr || constructor->kind != GlobalKind::Constructor ||
      raw->parts.size() != 2 || pattern->height > 1) {
    return unsupported("a `match` with such a clause");
  }
  return constructor->inductive == match->global->inductive &&
         branch(variables, constructor->fields, body, match->branches()[constructor->index],
                scopes);
}

bool PatternMatcher::case_analysis(RawTerm raw, Term term, Scopes scopes) {
  Span<RawTerm> parts = raw->parts;
  Span<const Global*> constructors = term->global->inductive->constructors;
  if (raw->kind == RawKind::Match) {
    if (raw->number != 1) return unsupported("a `match` on several terms");
    if (parts.size() == 2 || parts[1]->kind != RawKind::Hole ||
        parts[0]->parts[1]->kind != RawKind::Hole) {
      return unsupported("a `match` with `in`, with `return` or with no clause");
    }
    return this->term(parts[0]->parts[0], term->subject(), scopes) &&
           std::all_of(parts.begin() + 2, parts.end(),
                       [&](RawTerm part) { return clause(part, term, scopes); });
  }
  bool is_if = raw->kind == RawKind::If;
  Span<RawTerm> variables = parts.first(is_if ? 0 : parts.size() - 2);
  if (!is_if && constructors.size() == 1 && constructors[0]->fields != variables.size()) {
    return unsupported("a `let` with another number of variables");
  }
  if (constructors.size() != (is_if ? 2 : 1) ||
      !this->term(parts[variables.size()], term->subject(), scopes)) {
    return false;
  }
  return std::all_of(constructors.begin(), constructors.end(), [&](const Global* constructor) {
    Term body = term->branches()[constructor->index];
    for (Term rest = body; is_if && constructor->fields != 0 && rest->is(TermKind::Lambda);
         rest = rest->body()) {
      if (is_dependent(space_, rest)) return false;
    }
    return branch(variables, constructor->fields, parts[variables.size() + 1 + constructor->index],
                  body, scopes);
  });
}

bool PatternMatcher::unsupported(std::string_view what) {
  space_.unsupported(std::string(what) + " in a pattern is not modelled");
  return false;
}

}  // namespace ltac
