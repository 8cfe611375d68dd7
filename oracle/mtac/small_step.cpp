#include "oracle/mtac/small_step.h"

#include <algorithm>

#include "oracle/mtac/blocked.h"
#include "oracle/mtac/head.h"
#include "oracle/mtac/literals.h"
#include "oracle/mtac/unify.h"

namespace ltac::mtac {
namespace {

std::size_t frame_kind(Op op) { return op == Op::Bind ? 0 : op == Op::Try ? 1 : 2; }

}  // namespace

Result SmallStep::run(const Program& program) {
  now_.hyps = program.hyps;
  now_.focus = program.tactic;
  while (run_.spend()) {
    Op op = mtac_.op_of(now_.focus);
    if (op == Op::Bind || op == Op::Try || op == Op::Nu) {
      enter(op);
      continue;
    }
    Term redex = now_.focus;
    Hypotheses hyps = now_.hyps;
    bool is_value = op == Op::Ret || op == Op::Raise;
    if (is_value && now_.frames.empty()) {
      return run_.finish({op == Op::Ret ? Ending::Ret : Ending::Raise, redex->args()[1]});
    }
    Step step = is_value ? leave(redex) : contract(op);
    if (run_.halted()) break;
    if (step.reduct == nullptr) {
      Block why = why_blocked(run_, now_);
      if (run_.watcher != nullptr && !run_.halted()) run_.watcher->stopped(now_, why);
      return run_.finish(Result::blocked(why));
    }
    now_.focus = step.reduct;
    ++run_.steps;
    run_.fire(step.rule);
    fire_congruences();
    if (run_.watcher != nullptr) {
      run_.watcher->stepped(static_cast<RuleId>(step.rule), hyps, redex, now_);
    }
  }
  return run_.finish({});
}

void SmallStep::enter(Op op) {
  Span<Term> args = now_.focus->args();
  now_.frames.push_back(now_.focus);
  ++open_[frame_kind(op)];
  if (op != Op::Nu) {
    now_.focus = args[op == Op::Bind ? 2 : 1];
    return;
  }
  now_.hyps = run_.with_parameter(now_.hyps, args[0], args[2]);
  Term parameter = make_var(run_, now_.hyps->name);
  now_.focus = beta_apply(run_, args[2], {&parameter, 1});
}

void SmallStep::fire_congruences() {
  constexpr Rule kCongruences[] = {"EBINDS", "ETRYS", "ENUS"};
  for (std::size_t kind = 0; kind < open_.size(); ++kind) {
    if (open_[kind] > 0) run_.fire(kCongruences[kind]);
  }
}

SmallStep::Step SmallStep::leave(Term value) {
  Term frame = now_.frames.back();
  Op op = mtac_.op_of(frame);
  Step step = op == Op::Bind  ? leave_bind(frame, value)
              : op == Op::Try ? leave_try(frame, value)
                              : leave_nu(frame, value);
  if (step.reduct != nullptr) {
    now_.frames.pop_back();
    --open_[frame_kind(op)];
    if (op == Op::Nu) now_.hyps = now_.hyps->older;
  }
  return step;
}

SmallStep::Step SmallStep::leave_bind(Term frame, Term value) {
  Term e = value->args()[1];
  if (is_ret(value)) return {"EBINDR", make_app(run_, frame->args()[3], {e})};
  return {"EBINDE", raise(frame->args()[1], e)};
}

SmallStep::Step SmallStep::leave_try(Term frame, Term value) {
  if (is_ret(value)) return {"ETRYR", value};
  return {"ETRYE", make_app(run_, frame->args()[2], {value->args()[1]})};
}

SmallStep::Step SmallStep::leave_nu(Term frame, Term value) {
  Name x = now_.hyps->name;
  Term e = settle(run_, value->args()[1]);
  if (escapes(x, e)) return {};
  for (StoredArray& array : now_.store) {
    if (!run_.spend(1 + array.cells.size() / 16)) return {};
    if (array.type != nullptr) invalidate(array, x);
  }
  return {"ENUV", make_app(run_, value->head(), {frame->args()[1], e})};
}

bool SmallStep::escapes(Name parameter, Term value) { return mentions(value, parameter); }

void SmallStep::invalidate(StoredArray& array, Name parameter) {
  array.type = settle(run_, array.type);
  if (mentions(array.type, parameter)) {
    array = {};
    return;
  }
  for (Term& cell : array.cells) {
    if (cell == nullptr) continue;
    cell = settle(run_, cell);
    if (mentions(cell, parameter)) cell = nullptr;
  }
}

bool SmallStep::mentions(Term term, Name parameter) {
  return mentions_var(run_, settle(run_, term), parameter);
}

SmallStep::Step SmallStep::contract(Op op) {
  Span<Term> args = now_.focus->args();
  switch (op) {
    case Op::RetS: return {"ERETS", ret(args[0], simpl(run_, settle(run_, args[1])))};
    case Op::RetW: return {"ERETW", ret(args[0], hnf(run_, settle(run_, args[1])))};
    case Op::Match:
    case Op::MatchElse: return match(op, args);
    case Op::Print:
    case Op::PrintTerm:
      run_.print(now_.hyps, now_.focus);
      return {"EPRINT", ret(known_.unit->term, known_.tt->term)};
    case Op::Abs: return abs(args);
    case Op::IsVar:
      if (settle(run_, args[1])->is(TermKind::Var)) {
        return {"EISVART", ret(known_.bool_->term, make_bool(true))};
      }
      return {"EISVARF", ret(known_.bool_->term, make_bool(false))};
    case Op::Evar: return evar(args[0]);
    case Op::IsEvar: return is_evar(args[1]);
    case Op::Hash: return hash(args);
    case Op::ArrayMake: return make_array(args);
    case Op::ArrayGet:
    case Op::ArraySet: return access(op, args);
    default:
      if (is_fix(op)) return fix(fix_arity(op));
      if (Term reduct = reducing_let(run_, now_.focus)) return {"ELETREDUCE", reduct};
      return {"EREDUC", head_step(run_, now_.focus)};
  }
}

SmallStep::Step SmallStep::fix(std::size_t arity) {
  Span<Term> args = now_.focus->args();
  Term fixed_point = make_app(run_, now_.focus->head(), args.first(arity + 2));
  Term unrolled = make_app(run_, args[arity + 1], {fixed_point});
  return {"EFIX", make_app(run_, unrolled, args.last(arity))};
}

SmallStep::Step SmallStep::match(Op op, Span<Term> args) {
  Term clauses = head_normal(run_, args[3]);
  for (; is_app_of(clauses, known_.cons, 3); clauses = head_normal(run_, clauses->args()[2])) {
    if (Term body = try_clause(clauses->args()[1], args[1])) return {"EMMATCH", body};
  }
  bool has_default = op == Op::MatchElse && is_app_of(clauses, known_.nil, 1);
  return {"EMMATCH", has_default ? args[4] : nullptr};
}

Term SmallStep::try_clause(Term clause, Term subject) {
  // The telescope is opened in one substitution, once it is known that its body is needed.
  std::vector<Term> variables;
  clause = head_normal(run_, clause);
  while (is_app_of(clause, mtac_.ptele, 4) && run_.spend()) {
    variables.push_back(
        run_.declare_evar(now_.hyps, instantiate(run_, clause->args()[2], variables)));
    Term rest = clause->args()[3];
    clause = head_normal(run_, rest->is(TermKind::Lambda)
                                   ? rest->body()
                                   : make_app(run_, lift(run_, rest, 1), {make_rel(run_, 0)}));
  }
  if (!is_app_of(clause, mtac_.pbase, 5)) return nullptr;
  Span<Term> args = clause->args();
  Term pattern = instantiate(run_, args[3], variables);
  if (!unify(run_, now_.hyps, pattern, subject, strategy_of(run_, args[2]))) return nullptr;
  for (Term& variable : variables) variable = settle(run_, variable);
  return instantiate(run_, args[4], variables);
}

SmallStep::Step SmallStep::evar(Term type) {
  return {"EEVAR", ret(type, run_.declare_evar(now_.hyps, type))};
}

SmallStep::Step SmallStep::is_evar(Term term) {
  if (head_normal(run_, term)->is(TermKind::Evar)) {
    return {"EISEVART", ret(known_.bool_->term, make_bool(true))};
  }
  return {"EISEVARF", ret(known_.bool_->term, make_bool(false))};
}

SmallStep::Step SmallStep::abs(Span<Term> args) {
  Term x = head_normal(run_, args[2]);
  if (!x->is(TermKind::Var)) return {};
  if (context_depends_on(x->name) || type_depends_on(x->name, args[1])) return {};
  Term y = make_rel(run_, 0);
  Term type = make_prod(run_, x->name, args[0], beta_apply(run_, args[1], {&y, 1}));
  Term body = abstract(run_, settle(run_, args[3]), x->name);
  return {"EABS", ret(type, make_lambda(run_, x->name, args[0], body))};
}

bool SmallStep::context_depends_on(Name parameter) {
  for (Hypotheses hyp = now_.hyps; hyp != nullptr && hyp->name != parameter; hyp = hyp->older) {
    if (!run_.spend() || mentions(hyp->type, parameter)) return true;
  }
  return false;
}

bool SmallStep::type_depends_on(Name parameter, Term family) { return mentions(family, parameter); }

SmallStep::Step SmallStep::hash(Span<Term> args) {
  std::optional<std::uint64_t> bound = evaluate_binary(run_, args[2]);
  if (!bound || *bound == 0) return {};
  return {"EHASH", ret(mtac_.binary->term, make_binary(run_, hash_of(run_, args[1]) % *bound))};
}

SmallStep::Step SmallStep::make_array(Span<Term> args) {
  std::optional<std::uint64_t> length = evaluate_binary(run_, args[1]);
  if (!length || !run_.spend(*length)) return {};
  std::span<Term> cells = run_.arena().array<Term>(*length);
  std::fill(cells.begin(), cells.end(), args[2]);
  Term location = make_binary(run_, now_.store.size());
  now_.store.push_back({args[0], cells});
  return {"EAMAKE", ret(make_app(run_, mtac_.array->term, {args[0]}),
                        make_app(run_, mtac_.carray->term, {args[0], location, args[1]}))};
}

SmallStep::Step SmallStep::access(Op op, Span<Term> args) {
  Term handle = head_normal(run_, args[1]);
  if (!is_app_of(handle, mtac_.carray, 3)) return {};
  std::optional<std::uint64_t> location = evaluate_binary(run_, handle->args()[1]);
  std::optional<std::uint64_t> i = evaluate_binary(run_, args[2]);
  if (!location || !i || *location >= now_.store.size()) return {};
  StoredArray& array = now_.store[*location];
  if (array.type == nullptr) return {};

  Term out_of_bounds = mtac_.out_of_bounds->term;
  if (op == Op::ArrayGet) {
    if (*i >= array.cells.size()) return {"EAGETE", raise(args[0], out_of_bounds)};
    if (array.cells[*i] == nullptr || !same_element_type(array.type, handle->args()[0])) return {};
    return {"EAGETR", ret(args[0], array.cells[*i])};
  }
  if (*i >= array.cells.size()) return {"EASETE", raise(known_.unit->term, out_of_bounds)};
  if (!same_element_type(array.type, handle->args()[0])) return {};
  array.cells[*i] = args[3];
  return {"EASETR", ret(known_.unit->term, known_.tt->term)};
}

bool SmallStep::same_element_type(Term stored, Term claimed) {
  return unify(run_, now_.hyps, stored, claimed);
}

}  // namespace ltac::mtac
