#include "oracle/ltac/modern/calls.h"

namespace ltac::modern {
namespace {

/// The `flags` of the Atomic and the Query in an unfolded call.
constexpr std::uint8_t kUnfolded = 1;

constexpr Name kParameter("x");
constexpr RawNode kParameterNode{
    .kind = RawKind::Name, .name = kParameter, .mentions = mask_of(kParameter)};
constexpr RawTerm kParameterTerms[] = {&kParameterNode};
constexpr Primitive kCutParameter{.kind = PrimitiveKind::Cut, .terms = kParameterTerms};

/// The name that is the whole argument, or else the empty name.
Name bare_argument(const Primitive& call) {
  return call.terms.empty() || call.terms[0]->kind != RawKind::Name ? Name() : call.terms[0]->name;
}

}  // namespace

Expr unfold_call(Arena& arena, Expr call, Env env) {
  auto node = [&](ExprKind kind, const Primitive* primitive) {
    return make_expr(arena,
                     {.kind = kind, .flags = kUnfolded, .at = call->at, .primitive = primitive});
  };
  auto constr = [&](RawTerm term, std::uint16_t flags = 0) {
    Primitive query{.kind = PrimitiveKind::Constr, .flags = flags, .terms = arena.list({term})};
    return node(ExprKind::Query, arena.make<Primitive>(query));
  };
  auto let = [&](Name name, Expr argument, const Primitive* tactic) {
    return make_expr(arena, {.kind = ExprKind::Let,
                             .at = call->at,
                             .names = arena.list({name}),
                             .kids = arena.list({argument, node(ExprKind::Atomic, tactic)})});
  };

  const Primitive& tactic = *call->primitive;
  Name name = bare_argument(tactic);
  if (name.empty() && !tactic.terms.empty()) {
    return let(kParameter, constr(tactic.terms[0]), &kCutParameter);
  }
  if (!name.empty() && lookup(env, name) != nullptr) {
    return let(name, make_variable(arena, name), &tactic);
  }
  // Any other name, and the `False` of `exfalso`, is an argument whose value is not needed.
  RawTerm argument = name.empty() ? raw_name(arena, Name("Prop")) : tactic.terms[0];
  return let(Name(), constr(argument, kOrIdentifier), &tactic);
}

bool has_recursive_argument(Expr call, Env env) {
  Name name = bare_argument(*call->primitive);
  const Value* value = name.empty() ? nullptr : lookup(env, name);
  return value != nullptr && value->kind == ValueKind::Recursive;
}

}  // namespace ltac::modern
