#include "generators/ltac/terms/spelling.h"

#include <algorithm>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/print/notation.h"

namespace ltac::gen {

RawTerm Speller::spell(Term term) {
  constexpr Name kSorts[] = {Name("Prop"), Name("Set"), Name("Type")};
  if (RawTerm other = stand_in(term)) return other;
  switch (term->kind) {
    case TermKind::Sort: return raw_name(arena(), kSorts[static_cast<int>(term->sort)]);
    case TermKind::Var: return raw_name(arena(), term->name);
    case TermKind::Rel:
      if (term->index >= bound_.size()) return nullptr;
      return raw_name(arena(), bound_[bound_.size() - 1 - term->index]);
    case TermKind::Prod:
      return binder(is_dependent(space_, term) ? RawKind::Forall : RawKind::Arrow, term);
    case TermKind::Lambda: return binder(RawKind::Lambda, term);
    case TermKind::Global:
    case TermKind::App: return application(term);
    case TermKind::Case:
      if (term->global != builtins(space_).bool_) return nullptr;
      return node(RawKind::If, {}, term->kids().subspan(1));
    default: return nullptr;
  }
}

RawTerm Speller::binder(RawKind kind, Term term) {
  Name name;
  if (kind != RawKind::Arrow) {
    name = fresh_in_goal(space_.signature(), hyps_, term->name.empty() ? Name("x") : term->name,
                         bound_);
  }
  RawTerm domain = spell(term->domain());
  bound_.push_back(name);
  RawTerm body = spell(term->body());
  bound_.pop_back();
  if (domain == nullptr || body == nullptr) return nullptr;
  return make_raw(arena(), {.kind = kind, .name = name, .parts = arena().list({domain, body})});
}

RawTerm Speller::node(RawKind kind, std::vector<RawTerm> parts, Span<Term> more) {
  for (Term term : more) parts.push_back(spell(term));
  if (std::count(parts.begin(), parts.end(), nullptr) != 0) return nullptr;
  if (kind == RawKind::Apply && parts.size() == 1) return parts[0];
  return make_raw(arena(), {.kind = kind, .parts = arena().copy(parts)});
}

RawTerm Speller::notation(Term term) {
  const Builtins& known = builtins(space_);
  std::uint64_t number = 0;
  Term rest = term;
  for (; is_app_of(rest, known.succ, 1); rest = rest->args()[0]) ++number;
  if (is_app_of(rest, known.zero, 0)) {
    return make_raw(arena(), {.kind = RawKind::Number, .number = number});
  }
  Span<Term> args = term->args();
  if (is_app_of(term, known.ex, 2) && args[1]->is(TermKind::Lambda)) {
    return binder(RawKind::Exists, args[1]);
  }
  if (is_app_of(term, known.not_, 1) && is_app_of(args[0], known.eq, 3)) {
    return node(RawKind::NotEqual, {}, args[0]->args().subspan(1));
  }
  for (const Operator& entry : operators()) {
    bool is_open = entry.scope == Scope::None || entry.scope == Scope::Nat;
    if (entry.global == nullptr || !is_open || entry.symbol.ends_with('?')) continue;
    if (is_app_of(term, known.*entry.global, entry.hidden + (entry.kind == RawKind::Not ? 1 : 2))) {
      return node(entry.kind, {}, args.subspan(entry.hidden));
    }
  }
  return nullptr;
}

RawTerm Speller::application(Term term) {
  const Global* head = head_global(term);
  Span<Term> args = term->args();
  if (head == nullptr) return node(RawKind::Apply, {spell(term->head())}, args);
  if (RawTerm written = notation(term)) return written;
  if (find_hypothesis(hyps_, head->name) != nullptr) return nullptr;
  // Those of the list and pair functions are inferred from the arguments after them.
  std::size_t hidden = 0;
  while (has_argument(head->implicits.implicit, hidden)) ++hidden;
  bool is_inferred = args.size() > hidden &&
                     head->implicits.implicit == (ArgumentMask{1} << hidden) - 1 &&
                     head->module == "Datatypes" && head != builtins(space_).pair;
  if (head->implicits.implicit == 0 || is_inferred) {
    return node(RawKind::Apply, {raw_name(arena(), head->name)}, args.subspan(hidden));
  }
  return node(RawKind::Apply, {make_raw(arena(), {.kind = RawKind::Explicit, .name = head->name})},
              args);
}

}  // namespace ltac::gen
