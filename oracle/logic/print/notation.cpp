#include "oracle/logic/print/notation.h"

#include <algorithm>
#include <bit>

namespace ltac {
namespace {

using B = Builtins;
using K = RawKind;

// The last two are the meanings of `+` and `*` on types.
constexpr Operator kOperators[] = {
    {K::Arrow, "->", "→", 99, 98, 200, nullptr, 0, Scope::None},
    {K::And, "/\\", "∧", 80, 79, 80, &B::and_, 0, Scope::None},
    {K::Or, "\\/", "∨", 85, 84, 85, &B::or_, 0, Scope::None},
    {K::Not, "~", "¬", 75, 0, 75, &B::not_, 0, Scope::None},
    {K::Iff, "<->", "↔", 95, 94, 94, &B::iff, 0, Scope::None},
    {K::Equal, "=", "=", 70, 69, 69, &B::eq, 1, Scope::None},
    {K::NotEqual, "<>", "≠", 70, 69, 69, nullptr, 0, Scope::None},
    {K::LessEqual, "<=", "≤", 70, 69, 69, &B::le, 0, Scope::None},
    {K::Less, "<", "<", 70, 69, 69, &B::lt, 0, Scope::None},
    {K::GreaterEqual, ">=", "≥", 70, 69, 69, &B::ge, 0, Scope::None},
    {K::Greater, ">", ">", 70, 69, 69, &B::gt, 0, Scope::None},
    {K::Plus, "+", "+", 50, 50, 49, &B::add, 0, Scope::Nat},
    {K::Minus, "-", "-", 50, 50, 49, &B::sub, 0, Scope::None},
    {K::Times, "*", "*", 40, 40, 39, &B::mul, 0, Scope::Nat},
    {K::Cons, "::", "::", 60, 59, 60, &B::cons, 1, Scope::List},
    {K::Append, "++", "++", 60, 59, 60, &B::app, 1, Scope::List},
    {K::AndBool, "&&", "&&", 40, 40, 39, &B::andb, 0, Scope::Bool},
    {K::OrBool, "||", "||", 50, 50, 49, &B::orb, 0, Scope::Bool},
    {K::EqualBool, "=?", "=?", 70, 69, 69, &B::eqb, 0, Scope::None},
    {K::LessEqualBool, "<=?", "<=?", 70, 69, 69, &B::leb, 0, Scope::None},
    {K::LessBool, "<?", "<?", 70, 69, 69, &B::ltb, 0, Scope::None},
    {K::Pair, "", "", 0, 200, 200, &B::pair, 2, Scope::None},
    {K::Plus, "+", "+", 50, 50, 49, &B::sum, 0, Scope::Type},
    {K::Times, "*", "*", 40, 40, 39, &B::prod, 0, Scope::Type},
};

/// For each RawKind, its first and its last entry.
constexpr auto kByKind = [] {
  std::array<std::array<const Operator*, 2>, 64> table{};
  for (const Operator& entry : kOperators) {
    auto& meanings = table[static_cast<int>(entry.kind)];
    meanings[1] = &entry;
    if (entry.scope != Scope::Type) meanings[0] = &entry;
  }
  return table;
}();

constexpr Name kKeys[] = {Name(), Name("type"), Name("nat"), Name("bool"), Name("list")};

}  // namespace

Scope scope_of_key(Name key) {
  const Name* found = std::find(std::begin(kKeys), std::end(kKeys), key);
  return found == std::end(kKeys) ? Scope::None : static_cast<Scope>(found - kKeys);
}

Name key_of(Scope scope) { return kKeys[static_cast<int>(scope)]; }

Scope scope_of_type(const Builtins& builtins, Term type) {
  if (type->is(TermKind::Sort)) return Scope::Type;
  const Global* head = head_global(type);
  if (head == nullptr) return Scope::None;
  if (head == builtins.nat) return Scope::Nat;
  if (head == builtins.bool_) return Scope::Bool;
  return head == builtins.list ? Scope::List : Scope::None;
}

Scope argument_scope(const Builtins& builtins, const Global& global, std::size_t index) {
  Term type = global.type;
  for (; index > 0 && type->is(TermKind::Prod); --index) type = type->body();
  return type->is(TermKind::Prod) ? scope_of_type(builtins, type->domain()) : Scope::None;
}

Span<Operator> operators() { return kOperators; }

const Operator* operator_of(RawKind kind, Scopes scopes) {
  return kByKind[static_cast<int>(kind)][scopes.multiplies_types() ? 1 : 0];
}

ArgumentMask implicit_for(const Implicits& implicits, Term type, std::size_t count) {
  if (implicits.alternative == 0) return implicits.implicit;
  std::size_t arity = 0;
  for (; type->is(TermKind::Prod); type = type->body()) ++arity;
  return count + std::popcount(implicits.alternative) == arity ? implicits.alternative
                                                               : implicits.implicit;
}

RawTerm expand_between(Arena& arena, RawTerm between) {
  auto comparison = [&](std::size_t i) {
    RawKind kind = ((between->number >> i) & 1) != 0 ? K::Less : K::LessEqual;
    return make_raw(arena,
                    {.kind = kind, .at = between->at, .parts = between->parts.subspan(i, 2)});
  };
  return raw_node(arena, K::And, {comparison(0), comparison(1)});
}

RawTerm bind_all(Arena& arena, RawKind kind, Span<RawBinder> binders, RawTerm body) {
  for (auto binder = binders.rbegin(); binder != binders.rend(); ++binder) {
    body = make_raw(arena, {.kind = kind,
                            .at = binder->type->at,
                            .name = binder->name,
                            .number = binder->implicit ? 1U : 0U,
                            .parts = arena.list({binder->type, body})});
  }
  return body;
}

bool raw_mentions(RawTerm term, Name name) {
  return (term->mentions & mask_of(name)) != 0 &&
         (term->name == name ||
          std::any_of(term->parts.begin(), term->parts.end(),
                      [&](RawTerm part) { return raw_mentions(part, name); }));
}

bool same_raw(RawTerm a, RawTerm b) {
  return a == b ||
         (a->kind == b->kind && a->name == b->name && a->number == b->number &&
          a->mentions == b->mentions &&
          std::equal(a->parts.begin(), a->parts.end(), b->parts.begin(), b->parts.end(), same_raw));
}

}  // namespace ltac
