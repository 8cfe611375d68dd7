#include "oracle/mtac/blocked.h"

#include "oracle/mtac/head.h"
#include "oracle/mtac/literals.h"
#include "oracle/mtac/unify.h"

namespace ltac::mtac {
namespace {

Block block_if(bool holds, Block why) { return holds ? why : Block::None; }

bool is_free_in(Run& run, Name x, Term term) { return mentions_var(run, settle(run, term), x); }

/// Leaves Σ as it was.
bool unifiable(Run& run, Hypotheses hyps, Term a, Term b, Strategy strategy) {
  Unifier::Mark before = run.unifier().mark();
  bool unified = unify(run, hyps, a, b, strategy);
  run.unifier().undo(before);
  return unified;
}

bool some_pattern_unifies(Run& run, Hypotheses hyps, Term subject, Term clauses) {
  const Library& mtac = library();
  for (clauses = head_normal(run, clauses); is_app_of(clauses, builtins(run).cons, 3);
       clauses = head_normal(run, clauses->args()[2])) {
    Term clause = head_normal(run, clauses->args()[1]);
    while (is_app_of(clause, mtac.ptele, 4) && run.spend()) {
      Term variable = run.declare_evar(hyps, clause->args()[2]);
      clause = head_normal(run, make_app(run, clause->args()[3], {variable}));
    }
    if (is_app_of(clause, mtac.pbase, 5) &&
        unifiable(run, hyps, clause->args()[3], subject, strategy_of(run, clause->args()[2]))) {
      return true;
    }
  }
  return false;
}

Block why_not_abstracted(Run& run, Hypotheses hyps, Term family, Term variable) {
  Term x = head_normal(run, variable);
  const Hypothesis* bound = x->is(TermKind::Var) ? find_hypothesis(hyps, x->name) : nullptr;
  if (bound == nullptr) return Block::NotParameter;
  for (; hyps->count > bound->count; hyps = hyps->older) {
    if (is_free_in(run, x->name, hyps->type)) return Block::Dependency;
  }
  return block_if(is_free_in(run, x->name, family), Block::Dependency);
}

Block why_not_accessed(Run& run, const Configuration& now, Op op) {
  Term handle = head_normal(run, now.focus->args()[1]);
  if (!is_app_of(handle, library().carray, 3)) return Block::NotArray;
  std::optional<std::uint64_t> location = evaluate_binary(run, handle->args()[1]);
  if (!location) return Block::NotArray;
  std::optional<std::uint64_t> index = evaluate_binary(run, now.focus->args()[2]);
  if (!index) return Block::NotNumber;
  if (*location >= now.store.size() || now.store[*location].type == nullptr) {
    return Block::NoLocation;
  }
  const StoredArray& array = now.store[*location];
  if (*index >= array.cells.size()) return Block::None;
  if (!unifiable(run, now.hyps, array.type, handle->args()[0], Strategy::Unify)) {
    return Block::WrongType;
  }
  return block_if(op == Op::ArrayGet && array.cells[*index] == nullptr, Block::NullCell);
}

}  // namespace

Block why_blocked(Run& run, const Configuration& configuration) {
  const Library& mtac = library();
  Term focus = configuration.focus;
  Span<Term> args = focus->args();
  Hypotheses hyps = configuration.hyps;
  switch (Op op = mtac.op_of(focus)) {
    case Op::None: return block_if(head_step(run, focus) == nullptr, Block::Stuck);
    case Op::Ret:
    case Op::Raise:
      return block_if(!configuration.frames.empty() &&
                          mtac.op_of(configuration.frames.back()) == Op::Nu &&
                          is_free_in(run, hyps->name, args[1]),
                      Block::Escape);
    case Op::Abs: return why_not_abstracted(run, hyps, args[1], args[2]);
    case Op::Match:
      return block_if(!some_pattern_unifies(run, hyps, args[1], args[3]), Block::NoPattern);
    case Op::Hash:
      return block_if(evaluate_binary(run, args[2]).value_or(0) == 0, Block::NotNumber);
    case Op::ArrayMake: return block_if(!evaluate_binary(run, args[1]), Block::NotNumber);
    case Op::ArrayGet:
    case Op::ArraySet: return why_not_accessed(run, configuration, op);
    default: return Block::None;
  }
}

}  // namespace ltac::mtac
