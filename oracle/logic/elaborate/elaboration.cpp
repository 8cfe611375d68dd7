// The entry points of elaboration, and its short cuts for names and propositional formulas.
#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/elaborate/elaborator.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/weakness.h"

namespace ltac {
namespace {

bool names(RawTerm raw, Name name) {
  if ((raw->mentions & mask_of(name)) == 0) return false;
  return (raw->kind == RawKind::Name && raw->name == name) ||
         std::any_of(raw->parts.begin(), raw->parts.end(),
                     [&](RawTerm part) { return names(part, name); });
}

/// Halts the run if Coq may know `name`, which we do not.
void note_missing(Workspace& space, Name name) {
  if (may_be_in_library(space.signature(), name)) {
    std::string_view source = space.signature().open_ended;
    space.unsupported(fmt::format("`{}` is not modelled: it may come from {}", name.text(),
                                  source.empty() ? "Coq's library" : source));
  }
}

/// Needs no unification. It gives null for any other term, which may still be a good one.
class ShortCut {
 public:
  ShortCut(Workspace& space, Hypotheses hyps, Env env)
      : space_(space), known_(builtins(space)), hyps_(hyps), env_(env) {}

  Typed term(RawTerm raw) {
    if (raw->kind == RawKind::Name) return name(raw->name);
    if (space_.signature().redefined != 0) return {};
    return {formula(raw), make_sort(Sort::Prop)};
  }

 private:
  Typed name(Name name) {
    if (const Value* value = lookup(env_, name)) {
      if (value->kind != ValueKind::Term) return {};
      Term type = type_of(space_, hyps_, value->term);
      return type == nullptr ? Typed{} : Typed{value->term, type};
    }
    if (const Hypothesis* hyp = find_hypothesis(hyps_, name)) {
      return {make_var(space_, name), hyp->type};
    }
    const Global* global = space_.signature().find(name);
    if (global == nullptr || global->kind == GlobalKind::Unmodelled ||
        space_.signature().implicits_of(*global).maximal != 0) {
      return {};
    }
    return {global->term, global->type};
  }

  Term formula(RawTerm raw) {
    switch (raw->kind) {
      case RawKind::Name: {
        Typed atom = name(raw->name);
        return atom.type == make_sort(Sort::Prop) ? atom.term : nullptr;
      }
      case RawKind::And: return connective(raw, known_.and_);
      case RawKind::Or: return connective(raw, known_.or_);
      case RawKind::Iff: return connective(raw, known_.iff);
      case RawKind::Not: return connective(raw, known_.not_);
      case RawKind::Arrow: return connective(raw, nullptr);
      default: return nullptr;
    }
  }

  Term connective(RawTerm raw, const Global* global) {
    Term left = space_.spend() ? formula(raw->parts[0]) : nullptr;
    if (left == nullptr) return nullptr;
    if (raw->parts.size() == 1) return make_app(space_, global->term, {left});
    Term right = formula(raw->parts[1]);
    if (right == nullptr) return nullptr;
    return global == nullptr ? make_prod(space_, Name(), left, right)
                             : make_app(space_, global->term, {left, right});
  }

  Workspace& space_;
  const Builtins& known_;
  Hypotheses hyps_;
  Env env_;
};

/// Coq types the body of a `let` knowing the value. A term that needs this is unsupported.
template <class Run>
Typed elaborate_with(Unifier& unifier, Env env, Complaint* complaint, const Run& run) {
  Unifier::Mark mark = unifier.mark();
  Elaborator elaborator(unifier, env, complaint);
  unifier.has_guessed = false;
  Typed result = run(elaborator);
  if (result && !unifier.space().halted()) return result;
  unifier.undo(mark);
  if (elaborator.met_let) {
    Elaborator inlining(unifier, env, nullptr);
    inlining.inlines_lets = true;
    if (Typed inlined = run(inlining)) {
      // Its variable also stands for other copies of the value, which only a printer can tell.
      if (unifier.space().signature().has(Feature::Mtac)) return inlined;
      unifier.space().unsupported("a type that depends on the value of a `let` is not modelled");
    }
    unifier.undo(mark);
  }
  // In a tactic, a mismatch has had its second chances by now.
  const Signature& signature = unifier.space().signature();
  if (signature.has(Feature::Mtac) && signature.has(Feature::Coercions)) {
    unifier.space().unsupported("a coercion is not modelled");
  }
  if (signature.has(Feature::Mtac)) return {};
  doubt_inference(unifier.space());
  if (unifier.has_guessed)
    unifier.space().unsupported("unifying a function that is left to infer is not modelled");
  return {};
}

}  // namespace

Term resolve_name(Workspace& space, Hypotheses hyps, Env env, Name name) {
  if (const Value* value = lookup(env, name)) {
    if (value->kind == ValueKind::Term) return value->term;
    if (value->kind != ValueKind::Identifier) return nullptr;
    if (find_hypothesis(hyps, value->identifier) != nullptr)
      return make_var(space, value->identifier);
    // A name that the reader did not know may be a library's.
    if (!space.signature().open_ended.empty()) note_missing(space, value->identifier);
    return nullptr;
  }
  if (find_hypothesis(hyps, name) != nullptr) return make_var(space, name);
  if (const Global* global = find_global(space.signature(), name)) {
    if (global->kind != GlobalKind::Unmodelled) return global->term;
    space.unsupported(fmt::format("`{}` is not modelled: {}", name.text(), global->reason));
    return nullptr;
  }
  if (name == Name("Prop")) return make_sort(Sort::Prop);
  if (name == Name("Set")) return make_sort(Sort::Set);
  if (name == Name("Type")) return make_sort(Sort::Type);
  note_missing(space, name);
  return nullptr;
}

bool has_stale_term(Workspace& space, Hypotheses hyps, Env env, Span<RawTerm> terms) {
  for (Env binding = terms.empty() ? nullptr : env; binding != nullptr; binding = binding->outer) {
    const Value& value = binding->value;
    if (value.kind != ValueKind::Term || value.term->vars == 0 || value.term->height == 0) continue;
    auto names_it = [&](RawTerm raw) { return names(raw, binding->name); };
    if (std::any_of(terms.begin(), terms.end(), names_it) && lookup(env, binding->name) == &value &&
        check_term(space, hyps, value.term) == nullptr &&
        type_of(space, hyps, value.term) != nullptr) {
      return true;
    }
  }
  return false;
}

Typed elaborate(Workspace& space, Hypotheses hyps, Env env, RawTerm raw, Term expected,
                Complaint* complaint) {
  if (Typed simple = ShortCut(space, hyps, env).term(raw)) {
    if (expected != nullptr && simple.type == make_sort(Sort::Type))
      doubt_universe(space, simple.term);
    if (expected == nullptr || is_subtype(space, simple.type, expected)) return simple;
    if (expected->height != 0 || !expected->inert) doubt_coercion(space, simple.type, expected);
    if (complaint == nullptr && !space.signature().has(Feature::Coercions)) return {};
  }
  Unifier unifier(space);
  return elaborate_with(unifier, env, complaint, [&](Elaborator& elaborator) {
    return elaborator.close(raw, elaborator.term({hyps}, raw, expected));
  });
}

Typed elaborate_type(Workspace& space, Hypotheses hyps, Env env, RawTerm raw,
                     Complaint* complaint) {
  Typed simple = ShortCut(space, hyps, env).term(raw);
  if (simple && simple.type->is(TermKind::Sort)) return simple;
  Unifier unifier(space);
  return elaborate_with(unifier, env, complaint, [&](Elaborator& elaborator) {
    return elaborator.close(raw, elaborator.type({hyps}, raw));
  });
}

Typed elaborate_retyped(Workspace& space, Hypotheses hyps, Env env, RawTerm raw) {
  Typed typed = elaborate(space, hyps, env, raw);
  if (!typed || raw->kind == RawKind::Cast) return typed;
  typed.type = type_of(space, hyps, typed.term);
  return typed.type == nullptr ? Typed() : typed;
}

Typed elaborate_open(Unifier& unifier, Context context, Env env, RawTerm raw, Term expected,
                     Complaint* complaint) {
  Workspace& space = unifier.space();
  Elaborator::Place place{context};
  for (std::uint32_t index = context.depth(); index-- > 0;) {
    const Local& local = *context.local(index);
    Typed value{make_rel(space, 0), lift(space, local.type, 1)};
    auto* bound = space.arena().make<Elaborator::Bound>(value, local.count);
    place.names = place.names.with(space.arena(), local.name, bound);
  }
  return elaborate_with(unifier, env, complaint, [&](Elaborator& elaborator) {
    Typed result = elaborator.term(place, raw, expected);
    return result ? Typed{resolve(space, result.term), resolve(space, result.type)} : result;
  });
}

}  // namespace ltac
