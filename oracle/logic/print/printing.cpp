#include <algorithm>
#include <limits>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/unification.h"
#include "oracle/logic/print/externalizer.h"

namespace ltac {

RawTerm Externalizer::node(RawKind kind, Name name, Span<RawTerm> parts, std::uint64_t number) {
  Arena& arena = space_.arena();
  return make_raw(arena,
                  {.kind = kind, .name = name, .number = number, .parts = arena.copy(parts)});
}

bool Externalizer::is_visible(Name name, Term term) {
  if (term->is(TermKind::Global)) return term->global->name == name;
  Span<Term> kids = term->kids();
  return std::any_of(kids.begin(), kids.end(), [&](Term kid) { return is_visible(name, kid); });
}

Externalizer::Place Externalizer::under(const Place& place, Name wanted, Term type, Term body) {
  Arena& arena = space_.arena();
  Place inside = place.in(Scope::None);
  auto is_taken = [&](Name name) {
    return place.taken.find(name) || mentions_var(space_, body, name) ||
           (space_.signature().find(name) != nullptr && is_visible(name, body));
  };
  Name name = wanted;
  if (!name.empty() && is_taken(name)) {
    Name last = place.last_numbered.find(wanted);
    bool is_unbroken = true;
    for (name = last.empty() ? wanted : last; is_taken(name); name = next_name(name)) {
      is_unbroken &= place.taken.find(name);
    }
    if (is_unbroken) inside.last_numbered = place.last_numbered.with(arena, wanted, name);
  }
  if (!name.empty()) inside.taken = place.taken.with(arena, name, true);
  inside.context = place.context.under(arena, name, type);
  return inside;
}

Name Externalizer::name_of(const Place& place, const Global& global) const {
  bool is_hidden = space_.signature().find(global.name) != &global ||
                   place.taken.find(global.name) ||
                   find_hypothesis(place.context.hyps, global.name) != nullptr;
  if (!is_hidden) return global.name;
  return Name(std::string(module_of(global)) + '.' + global.name.text());
}

bool Externalizer::is_open(const Place& place, Scope scope) const {
  bool is_opened =
      place.scopes.here == scope || ((place.opened >> static_cast<int>(scope)) & 1) != 0;
  switch (scope) {
    case Scope::None: return true;
    case Scope::Type: return place.scopes.multiplies_types();
    case Scope::Nat: return !place.scopes.multiplies_types();
    case Scope::Bool: return is_opened || space_.signature().has(Feature::BoolScope);
    case Scope::List: return is_opened || space_.signature().has(Feature::ListScope);
  }
  return true;
}

RawTerm Externalizer::term(const Place& place, Term term) {
  if (RawTerm own = own_notation(place, term)) return own;
  switch (term->kind) {
    case TermKind::Sort: {
      constexpr Name kSorts[] = {Name("Prop"), Name("Set"), Name("Type")};
      return node(RawKind::Name, kSorts[static_cast<int>(term->sort)]);
    }
    case TermKind::Var: return node(RawKind::Name, term->name);
    case TermKind::Rel: {
      const Local* local = place.context.local(term->index);
      return node(RawKind::Name, local == nullptr ? Name() : local->name);
    }
    case TermKind::Evar:
      if (term->evar->value != nullptr) return this->term(place, resolve(space_, term));
      return node(RawKind::Meta, Name('e' + std::to_string(term->evar->id)));
    case TermKind::Hole: return node(RawKind::Meta, Name("CONTEXT-HOLE"));
    case TermKind::Global:
    case TermKind::App: return application(place, term);
    case TermKind::Case: return match(place, term);
    case TermKind::Prod:
      return binder(place, is_dependent(space_, term) ? RawKind::Forall : RawKind::Arrow, term);
    case TermKind::Lambda: return binder(place, RawKind::Lambda, term);
    case TermKind::Let: return let(place, term);
    case TermKind::Fix: return fix(place, term);
    case TermKind::Open:
      return this->term(under(place, term->name, make_hole(), term->body()), term->body());
  }
  return hole();
}

RawTerm Externalizer::binder(const Place& place, RawKind kind, Term binder) {
  bool is_used =
      kind == RawKind::Forall || (kind != RawKind::Arrow && is_dependent(space_, binder));
  Name wanted = is_used && binder->name.empty() ? Name("H") : binder->name;
  Place inside = under(place, wanted, binder->domain(), binder->body());
  RawTerm domain = term(place.in(Scope::Type), binder->domain());
  RawTerm body = term(kind == RawKind::Lambda ? inside : inside.in(Scope::Type), binder->body());
  return node(kind, is_used ? inside.context.locals->name : Name(), std::array{domain, body});
}

RawTerm Externalizer::let(const Place& place, Term term) {
  Place inside =
      under(place, term->name.empty() ? Name("H") : term->name, term->domain(), term->body());
  bool is_proof = sort_of(space_, place.context, term->domain()) == Sort::Prop;
  return node(RawKind::Let, inside.context.locals->name,
              std::array{is_proof ? this->term(place.in(Scope::Type), term->domain()) : hole(),
                         this->term(place.in(Scope::None), term->let_value()),
                         this->term(inside.in(place.scopes.here), term->body())});
}

RawTerm Externalizer::fix(const Place& place, Term term) {
  // Unlike other binders, these go back to `x0` when their name is taken, and may hide a
  // hypothesis or a global that the body mentions.
  auto under_own = [&](const Place& at, Name name, Term type) {
    return under(at, at.taken.find(name) ? first_numbered(name) : name, type, make_hole());
  };
  Place inside = under_own(place, term->name, term->domain());
  Name name = inside.context.locals->name;
  Term type = lift(space_, term->domain(), 1);
  Term body = term->body();
  std::vector<RawTerm> parts;
  for (; body->is(TermKind::Lambda) && type->is(TermKind::Prod);
       body = body->body(), type = type->body()) {
    RawTerm domain = this->term(inside.in(Scope::Type), body->domain());
    Name wanted = !body->name.empty() ? body->name : !type->name.empty() ? type->name : Name("H");
    inside = under_own(inside, wanted, body->domain());
    parts.push_back(node(RawKind::Binder, inside.context.locals->name, std::array{domain}));
  }
  std::uint64_t decreasing = term->decreasing < parts.size() ? term->decreasing + 1 : 0;
  parts.push_back(this->term(inside.in(Scope::Type), type));
  parts.push_back(this->term(inside, body));
  return node(RawKind::Fix, name, parts, decreasing);
}

RawTerm Externalizer::application(const Place& place, Term term) {
  if (const Global* global = head_global(term)) {
    RawTerm written = notation(place, term);
    return written != nullptr ? written : call(place, *global, term->args());
  }
  std::vector<RawTerm> parts;
  for (Term kid : term->kids()) parts.push_back(this->term(place.in(Scope::None), kid));
  return node(RawKind::Apply, Name(), parts);
}

RawTerm Externalizer::call(const Place& place, const Global& global, Span<Term> args,
                           bool is_explicit) {
  const Implicits& implicits = space_.signature().implicits_of(global);
  // Written bare, it would be read with one more argument.
  is_explicit |= has_argument(implicits.maximal, args.size());
  std::vector<RawTerm> parts{
      node(is_explicit ? RawKind::Explicit : RawKind::Name, name_of(place, global))};
  Term type = global.type;
  for (std::size_t i = 0; i < args.size(); ++i) {
    bool is_known = type->is(TermKind::Prod);
    Place inside = place.in(is_known ? scope_of_type(known_, type->domain()) : Scope::None);
    if (is_explicit || !has_argument(implicits.implicit, i) || !is_known) {
      parts.push_back(term(inside, args[i]));
    } else if (i + 1 == args.size() && !has_argument(implicits.maximal, i)) {
      parts.push_back(node(RawKind::Named, type->name, std::array{term(inside, args[i])}));
    }
    if (is_known) type = type->body();
  }
  return parts.size() == 1 ? parts[0] : node(RawKind::Apply, Name(), parts);
}

RawTerm Externalizer::notation(const Place& place, Term term) {
  const Global* head = head_global(term);
  Span<Term> args = term->args();
  if (head->module.empty()) return nullptr;
  if (head == known_.zero || is_app_of(term, known_.succ, 1)) return successors(place, term);
  if (is_app_of(term, known_.ex, 2)) return exists(place, term);
  if (is_app_of(term, known_.not_, 1) && is_app_of(args[0], known_.eq, 3)) {
    return operation(place, *operator_of(RawKind::NotEqual), args[0]);
  }
  if (RawTerm written = between(place, term)) return written;
  if (RawTerm written = list(place, term)) return written;
  for (const Operator& op : operators()) {
    if (op.global == nullptr || known_.*op.global != head) continue;
    bool is_loaded = !op.symbol.ends_with('?') || space_.signature().has(Feature::NatComparisons);
    std::size_t operands = op.kind == RawKind::Not ? 1 : 2;
    if (is_loaded && args.size() == op.hidden + operands) return operation(place, op, term);
  }
  return nullptr;
}

RawTerm Externalizer::operation(const Place& place, const Operator& op, Term term) {
  return in_scope(place, op.scope, [&](const Place& inside) {
    Span<Term> args = term->args();
    std::size_t count = op.kind == RawKind::Not ? 1 : 2;
    std::array<RawTerm, 2> operands{};
    for (std::size_t i = 0, at = args.size() - count; i < count; ++i, ++at) {
      operands[i] = this->term(inside.in(argument_scope(known_, *head_global(term), at)), args[at]);
    }
    return node(op.kind, Name(), Span<RawTerm>(operands).first(count));
  });
}

RawTerm Externalizer::successors(const Place& place, Term term) {
  std::uint64_t count = 0;
  for (; is_app_of(term, known_.succ, 1); term = term->args()[0]) ++count;
  if (head_global(term) == known_.zero) return node(RawKind::Number, Name(), {}, count);
  RawTerm succ = node(RawKind::Name, name_of(place, *known_.succ));
  RawTerm result = this->term(place.in(Scope::Nat), term);
  while (count-- > 0) result = node(RawKind::Apply, Name(), std::array{succ, result});
  return result;
}

RawTerm Externalizer::list(const Place& place, Term term) {
  if (!space_.signature().has(Feature::ListNotations)) return nullptr;
  Term end = term;
  while (term != last_open_list_ && is_app_of(end, known_.cons, 3)) end = end->args()[2];
  if (!is_app_of(end, known_.nil, 1)) {
    if (is_app_of(term, known_.cons, 3)) last_open_list_ = term->args()[2];
    return nullptr;
  }
  return in_scope(place, Scope::List, [&](const Place& inside) {
    std::vector<RawTerm> items;
    for (; term != end; term = term->args()[2]) {
      items.push_back(this->term(inside.in(Scope::None), term->args()[1]));
    }
    return node(RawKind::List, Name(), items);
  });
}

RawTerm Externalizer::exists(const Place& place, Term term) {
  Term predicate = term->args()[1];
  if (predicate->is(TermKind::Lambda)) return binder(place, RawKind::Exists, predicate);
  Term applied = make_app(space_, lift(space_, predicate, 1), {make_rel(space_, 0)});
  // Coq adds this binder when the others have their names, and it only avoids those in its body.
  auto is_mentioned = [&](Name name) {
    for (std::uint32_t index = 0; index < predicate->loose; ++index) {
      const Local* local = place.context.local(index);
      if (local != nullptr && local->name == name) return mentions_rel(space_, predicate, index);
    }
    return mentions_var(space_, predicate, name);
  };
  Name name("y");
  while (is_mentioned(name)) name = next_name(name);
  Place inside = place;
  inside.context = place.context.under(space_.arena(), name, term->args()[0]);
  return node(RawKind::Exists, inside.context.locals->name,
              std::array{hole(), this->term(inside.in(Scope::Type), applied)});
}

RawTerm Externalizer::between(const Place& place, Term term) {
  if (!is_app_of(term, known_.and_, 2)) return nullptr;
  std::uint64_t strict = 0;
  for (int i : {0, 1}) {
    bool is_strict = is_app_of(term->args()[i], known_.lt, 2);
    if (!is_strict && !is_app_of(term->args()[i], known_.le, 2)) return nullptr;
    strict |= is_strict ? 1 << i : 0;
  }
  Span<Term> low = term->args()[0]->args();
  Span<Term> high = term->args()[1]->args();
  if (!same_term(low[1], high[0])) return nullptr;
  Place inside = place.in(Scope::Nat);
  return node(RawKind::Between, Name(),
              std::array{this->term(inside, low[0]), this->term(inside, low[1]),
                         this->term(inside, high[1])},
              strict);
}

RawTerm externalize(Workspace& space, Context context, Term term, Scope scope) {
  Externalizer::Place place{context};
  for (const Local* local = context.locals; local != nullptr; local = local->outer) {
    place.taken = place.taken.with(space.arena(), local->name, true);
  }
  return Externalizer(space).term(place.in(scope), term);
}

std::string print_built(const Signature& signature,
                        const std::function<RawTerm(Workspace&)>& build) {
  thread_local Arena scratch;
  scratch.reset();
  Workspace space(scratch, std::numeric_limits<Fuel>::max(), signature);
  RawTerm raw = build(space);
  std::string text;
  if (signature.has(Feature::Utf8)) {
    print_raw_unicode(text, raw);
  } else {
    print_raw(text, raw);
  }
  return text;
}

std::string print_in_context(const Signature& signature, Context context, Term term, Scope scope) {
  return print_built(signature,
                     [&](Workspace& space) { return externalize(space, context, term, scope); });
}

std::string print_term(const Signature& signature, Hypotheses hyps, Term term) {
  return print_in_context(signature, hyps, term);
}

}  // namespace ltac
