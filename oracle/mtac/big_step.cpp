#include "oracle/mtac/big_step.h"

#include <algorithm>

#include "oracle/mtac/head.h"
#include "oracle/mtac/literals.h"
#include "oracle/mtac/unify.h"

namespace ltac::mtac {

Result BigStep::run(const Program& program) {
  return run_.finish(evaluate(program.hyps, program.tactic));
}

Result BigStep::evaluate(Hypotheses hyps, Term tactic) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return {};
  ++run_.steps;
  if (run_.watcher != nullptr) run_.watcher->entered(hyps, tactic);
  Result result = dispatch(hyps, tactic);
  if (run_.halted()) result = {};
  if (run_.watcher != nullptr) run_.watcher->left(hyps, result);
  return result;
}

void BigStep::conclude(Rule rule) {
  run_.fire(rule);
  if (run_.watcher != nullptr) run_.watcher->concluded(static_cast<RuleId>(rule));
}

Result BigStep::blocked(Block why) { return by("Blocked", Result::blocked(why)); }

Result BigStep::dispatch(Hypotheses hyps, Term tactic) {
  Span<Term> args = tactic->args();
  switch (Op op = mtac_.op_of(tactic)) {
    case Op::None: return reduce(hyps, tactic);
    case Op::Ret: return by("Ret", Result::ret(args[1]));
    case Op::RetS: return by("RetSimpl", Result::ret(simpl(run_, settle(run_, args[1]))));
    case Op::RetW: return by("RetHead", Result::ret(hnf(run_, settle(run_, args[1]))));
    case Op::Raise: return by("Raise", Result::raise(args[1]));
    case Op::Bind: return bind(hyps, args);
    case Op::Try: return attempt(hyps, args);
    case Op::Match:
    case Op::MatchElse: return match(hyps, op, args);
    case Op::Print:
    case Op::PrintTerm:
      run_.print(hyps, tactic);
      return by("Print", Result::ret(builtins(run_).tt->term));
    case Op::Nu: return nu(hyps, args);
    case Op::Abs: return abs(hyps, args);
    case Op::IsVar:
      return by("IsVar", Result::ret(make_bool(head_normal(run_, args[1], 0)->is(TermKind::Var))));
    case Op::Evar: return by("Evar", Result::ret(run_.declare_evar(hyps, args[0])));
    case Op::IsEvar: return by("IsEvar", Result::ret(make_bool(is_unknown(args[1]))));
    case Op::Hash:
    case Op::ArrayMake:
    case Op::ArrayGet:
    case Op::ArraySet: return with_state(hyps, op, args);
    default: {
      // The function is called with the fixed point, in place of itself, and then the rest.
      std::span<Term> call = run_.arena().copy(args.last(fix_arity(op) + 1));
      Term function = call[0];
      call[0] = make_app(run_, tactic->head(), args.first(args.size() - fix_arity(op)));
      conclude("Fix");
      return evaluate(hyps, beta_apply(run_, function, call));
    }
  }
}

Result BigStep::reduce(Hypotheses hyps, Term tactic) {
  if (Term reduct = reducing_let(run_, tactic)) {
    conclude("LetReduce");
    return evaluate(hyps, reduct);
  }
  Term reduct = head_step(run_, tactic);
  if (reduct == nullptr) return blocked(Block::Stuck);
  conclude("Reduce");
  // A `let` gets a judgment of its own, as it may ask for a reduction.
  return evaluate(hyps, head_normal(run_, reduct, kAllRules & ~kZeta));
}

Result BigStep::bind(Hypotheses hyps, Span<Term> args) {
  Result first = evaluate(hyps, args[2]);
  if (first.ending != Ending::Ret) return by("BindAbort", first);
  conclude("Bind");
  return evaluate(hyps, beta_apply(run_, args[3], {&first.term, 1}));
}

Result BigStep::guarded(Hypotheses hyps, Term tactic, Moment) { return evaluate(hyps, tactic); }

Result BigStep::attempt(Hypotheses hyps, Span<Term> args) {
  Result body = guarded(hyps, args[1], moment());
  if (body.ending != Ending::Raise) return by("Try", body);
  conclude("Catch");
  return evaluate(hyps, beta_apply(run_, args[2], {&body.term, 1}));
}

Result BigStep::match(Hypotheses hyps, Op op, Span<Term> args) {
  Term rest = whnf(run_, args[3]);
  for (; rest->args().size() == 3 && constructor_of(rest) != nullptr;
       rest = whnf(run_, rest->args()[2])) {
    Moment start = moment();
    std::vector<Term> bound;
    if (Term body = select(hyps, rest->args()[1], args[1], bound)) {
      conclude("Match");
      Result result = guarded(hyps, body, start);
      if (!declines(result)) return result;
    }
  }
  if (op == Op::Match || constructor_of(rest) == nullptr) return blocked(Block::NoPattern);
  conclude("MatchElse");
  Result result = guarded(hyps, args[4], moment());
  return declines(result) ? blocked(Block::NoPattern) : result;
}

/// The body of `clause` if its pattern unifies. `bound` stands for the binders around it.
Term BigStep::select(Hypotheses hyps, Term clause, Term subject, std::vector<Term>& bound) {
  Budget::Deeper deeper(run_);
  clause = whnf(run_, clause);
  Span<Term> args = clause->args();
  if (run_.halted() || constructor_of(clause) == nullptr) return nullptr;
  if (constructor_of(clause) == mtac_.ptele) {
    Term variable = run_.declare_evar(hyps, instantiate(run_, args[2], bound));
    if (args[3]->is(TermKind::Lambda)) {
      bound.push_back(variable);
      return select(hyps, args[3]->body(), subject, bound);
    }
    return select(hyps, make_app(run_, args[3], {variable}), subject, bound);
  }
  if (!unify(run_, hyps, instantiate(run_, args[3], bound), subject, strategy_of(run_, args[2]))) {
    return nullptr;
  }
  return settle(run_, instantiate(run_, args[4], bound));
}

Result BigStep::nu(Hypotheses hyps, Span<Term> args) {
  Hypotheses inner = run_.with_parameter(hyps, args[0], args[2]);
  Term parameter = make_var(run_, inner->name);
  std::size_t older_slots = open_slots_.size();
  Result result = evaluate(inner, beta_apply(run_, args[2], {&parameter, 1}));
  if (!result.is_value()) return result;
  result.term = settle(run_, result.term);
  if (mentions_var(run_, result.term, inner->name)) return escaped(result, inner->name);
  sweep(older_slots, inner->name);
  return by("Nu", result);
}

bool BigStep::is_unknown(Term term) { return whnf(run_, term)->is(TermKind::Evar); }

Term BigStep::parameter_of(Term term) {
  term = whnf(run_, term);
  return term->is(TermKind::Var) ? term : nullptr;
}

bool BigStep::may_abstract(Hypotheses hyps, Name x, Term family, Term) {
  // Older parameters cannot mention `x`, so there is no need to find where it is bound.
  for (; hyps != nullptr && run_.spend(); hyps = hyps->older) {
    if (mentions_var(run_, settle(run_, hyps->type), x)) return false;
  }
  return !mentions_var(run_, family, x);
}

Result BigStep::abs(Hypotheses hyps, Span<Term> args) {
  Term x = parameter_of(args[2]);
  if (x == nullptr) return blocked(Block::NotParameter);
  Term body = settle(run_, args[3]);
  if (!may_abstract(hyps, x->name, settle(run_, args[1]), body)) return blocked(Block::Dependency);
  return by("Abs", Result::ret(make_lambda(run_, x->name, args[0], abstract(run_, body, x->name))));
}

Result BigStep::with_state(Hypotheses hyps, Op op, Span<Term> args) {
  if (op == Op::ArrayMake) return make(args);
  if (op != Op::Hash) return access(hyps, op, args);
  std::uint64_t buckets = evaluate_binary(run_, args[2]).value_or(0);
  if (buckets == 0) return blocked(Block::NotNumber);
  return by("Hash", Result::ret(make_binary(run_, hash_of(run_, args[1]) % buckets)));
}

Term* BigStep::slot_for(Term term) {
  Term* slot = run_.arena().make<Term>(term);
  if (term->vars != 0) open_slots_.push_back(slot);
  return slot;
}

void BigStep::sweep(std::size_t from, Name parameter) {
  auto first = open_slots_.begin() + static_cast<std::ptrdiff_t>(from);
  if (!run_.spend((open_slots_.size() - from) / 16)) return;
  auto closed = std::remove_if(first, open_slots_.end(), [&](Term* slot) {
    *slot = settle(run_, *slot);
    if (mentions_var(run_, *slot, parameter)) *slot = nullptr;
    return *slot == nullptr || (*slot)->vars == 0;
  });
  open_slots_.erase(closed, open_slots_.end());
}

Result BigStep::make(Span<Term> args) {
  std::optional<std::uint64_t> length = evaluate_binary(run_, args[1]);
  if (!length) return blocked(Block::NotNumber);
  if (!run_.spend(*length)) return {};
  Location made{slot_for(args[0]), run_.arena().array<Term*>(*length)};
  std::fill(made.cells.begin(), made.cells.end(), slot_for(args[2]));
  heap_.push_back(made);
  Term address = make_binary(run_, heap_.size() - 1);
  return by("Make", Result::ret(make_app(run_, mtac_.carray->term, {args[0], address, args[1]})));
}

Result BigStep::access(Hypotheses hyps, Op op, Span<Term> args) {
  Term array = whnf(run_, args[1]);
  std::optional<std::uint64_t> address;
  if (constructor_of(array) == mtac_.carray) address = evaluate_binary(run_, array->args()[1]);
  if (!address) return blocked(Block::NotArray);
  std::optional<std::uint64_t> index = evaluate_binary(run_, args[2]);
  if (!index) return blocked(Block::NotNumber);
  if (*address >= heap_.size() || *heap_[*address].type == nullptr) {
    return blocked(Block::NoLocation);
  }
  Location& location = heap_[*address];
  if (*index >= location.cells.size()) {
    return by("OutOfBounds", Result::raise(mtac_.out_of_bounds->term));
  }
  if (!unify(run_, hyps, *location.type, array->args()[0])) return blocked(Block::WrongType);
  if (op == Op::ArraySet) {
    location.cells[*index] = slot_for(args[3]);
    return by("Set", Result::ret(builtins(run_).tt->term));
  }
  Term element = *location.cells[*index];
  return element == nullptr ? blocked(Block::NullCell) : by("Get", Result::ret(element));
}

}  // namespace ltac::mtac
