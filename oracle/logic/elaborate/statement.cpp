#include "oracle/logic/elaborate/statement.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/kernel/names.h"

namespace ltac {
namespace {

/// Whether a bound variable has a type such as `forall {n}, ...`.
bool has_local_implicits(RawTerm raw) {
  bool binds = raw->kind == RawKind::Forall || raw->kind == RawKind::Lambda;
  return (binds && raw->parts[0]->kind == RawKind::Forall && raw->parts[0]->number != 0) ||
         std::any_of(raw->parts.begin(), raw->parts.end(), has_local_implicits);
}

template <class Elaborate>
Typed or_throw(Arena& arena, const Signature& signature, RawTerm raw, const Elaborate& elaborate) {
  Workspace space(arena, kDeclarationFuel, signature);
  Complaint complaint{raw->at};
  Typed typed = elaborate(space, &complaint);
  throw_if_halted(space, complaint.at);
  if (typed) return typed;
  if (has_local_implicits(raw))
    throw NotModelled(complaint.at, "implicit arguments of a variable are not modelled");
  if (complaint.message.empty()) complaint.message = "this term is ill typed";
  if (!signature.has(Feature::UnknownNotations)) throw ReadError(complaint.at, complaint.message);
  throw NotModelled(complaint.at, fmt::format("{}, unless {} changes that, which is not modelled",
                                              complaint.message, signature.open_ended));
}

Hypotheses assume_binder(Workspace& space, Hypotheses hyps, const RawBinder& binder, Term type) {
  Name name = binder.name;
  if (name.empty()) {
    bool is_proof = sort_of(space, hyps, type) == Sort::Prop;
    name = fresh_in_goal(space.signature(), hyps, is_proof ? Name("H") : initial_of(hyps, type));
  } else if (find_hypothesis(hyps, name) != nullptr) {
    throw ReadError(binder.type->at, fmt::format("the name `{}` is already used", name.text()));
  }
  return assume(space.arena(), hyps, name, type);
}

/// Reads each binder on its own. Null if one has a hole that only what follows can fill.
Goal state_in_turn(Workspace& space, Span<RawBinder> binders, RawTerm statement) {
  Hypotheses hyps = space.signature().variables;
  for (const RawBinder& binder : binders) {
    Typed type = elaborate_type(space, hyps, nullptr, binder.type);
    if (!type) return nullptr;
    hyps = assume_binder(space, hyps, binder, type.term);
  }
  Typed concl = elaborate_type(space, hyps, nullptr, statement);
  return concl ? make_goal(space.arena(), hyps, concl.term) : nullptr;
}

}  // namespace

void throw_if_halted(const Workspace& space, Offset at) {
  if (!space.halted()) return;
  throw NotModelled(at, space.halt() == Halt::Unsupported ? std::string(space.reason())
                                                          : "this term is too large to check");
}

Typed elaborate_or_throw(Arena& arena, const Signature& signature, Hypotheses hyps, RawTerm raw) {
  return or_throw(arena, signature, raw, [&](Workspace& space, Complaint* complaint) {
    return elaborate(space, hyps, nullptr, raw, nullptr, complaint);
  });
}

Typed elaborate_type_or_throw(Arena& arena, const Signature& signature, Hypotheses hyps,
                              RawTerm raw) {
  return or_throw(arena, signature, raw, [&](Workspace& space, Complaint* complaint) {
    return elaborate_type(space, hyps, nullptr, raw, complaint);
  });
}

Goal state_goal(Arena& arena, const Signature& signature, Span<RawBinder> binders,
                RawTerm statement) {
  if (!signature.spoiled.empty()) throw NotModelled(statement->at, std::string(signature.spoiled));
  Workspace quick(arena, kDeclarationFuel, signature);
  if (Goal goal = state_in_turn(quick, binders, statement); goal && !quick.halted()) return goal;

  if (quick.halt() == Halt::Timeout) throw_if_halted(quick, statement->at);

  RawTerm whole = bind_all(arena, RawKind::Forall, binders, statement);
  if (whole->height > kMaxTermHeight)
    throw NotModelled(statement->at, "this term is too large to check");
  Hypotheses hyps = signature.variables;
  Term rest = elaborate_type_or_throw(arena, signature, hyps, whole).term;
  Workspace space(arena, kDeclarationFuel, signature);
  std::span<Term> variables = arena.array<Term>(binders.size());
  for (std::size_t i = 0; i < binders.size(); ++i, rest = rest->body()) {
    hyps = assume_binder(space, hyps, binders[i],
                         instantiate(space, rest->domain(), variables.first(i)));
    variables[i] = make_var(space, hyps->name);
  }
  rest = instantiate(space, rest, variables);
  throw_if_halted(space, statement->at);
  return make_goal(arena, hyps, rest);
}

}  // namespace ltac
