#include "oracle/modern/calls.h"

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
  auto constr = [&](RawTerm term) {
    Primitive query{.kind = PrimitiveKind::Constr, .terms = arena.list({term})};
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
  // `False` and any other name depend on the goal, but are not looked up until the tactic runs.
  return let(Name(), constr(raw_name(arena, Name("Prop"))), &tactic);
}

bool has_recursive_argument(Expr call, Env env) {
  Name name = bare_argument(*call->primitive);
  const Value* value = name.empty() ? nullptr : lookup(env, name);
  return value != nullptr && value->kind == ValueKind::Recursive;
}

}  // namespace ltac::modern
