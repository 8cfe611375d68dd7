#include "oracle/logic/match/occurrences.h"

#include <algorithm>
#include <string>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/kernel/selection.h"
#include "oracle/logic/kernel/subterms.h"
#include "oracle/logic/match/pattern_matcher.h"

namespace ltac {
namespace {

RawTerm with_holes_for_metas(Arena& arena, RawTerm raw) {
  if (raw->kind == RawKind::Meta) return raw_node(arena, RawKind::Hole, {});
  RawNode node = *raw;
  std::span<RawTerm> parts = arena.copy(raw->parts);
  for (RawTerm& part : parts) part = with_holes_for_metas(arena, part);
  node.parts = parts;
  return make_raw(arena, node);
}

class Replacement {
 public:
  /// The environment of an instance, or nothing for any other term.
  using Test = std::function<std::optional<Env>(Term)>;

  Replacement(Workspace& space, Span<std::uint32_t> wanted, bool sees_prefixes, const Test& test,
              const InstanceChange& change)
      : space_(space),
        selection_(wanted),
        sees_prefixes_(sees_prefixes),
        test_(test),
        change_(change) {}

  Term run(Hypotheses hyps, Term term) {
    term = visit(hyps, term);
    return failed_ || !selection_.is_complete() ? nullptr : term;
  }

 private:
  Term visit(Hypotheses hyps, Term term) {
    if (failed_ || !space_.spend()) return term;
    std::optional<Env> env = test_(term);
    if (!env || !selection_.takes_next()) return visit_parts(hyps, term);
    failed_ = std::exchange(is_inside_instance_, true);
    if (!selection_.takes_all()) visit_parts(hyps, term);
    is_inside_instance_ = false;
    Term changed = failed_ ? nullptr : change_(term, hyps, *env);
    failed_ = changed == nullptr;
    return failed_ ? term : changed;
  }

  Term visit_parts(Hypotheses hyps, Term term) {
    Budget::Deeper deeper(space_);
    if (term->is(TermKind::App)) {
      Span<Term> args = term->args();
      Term front = make_app(space_, term->head(), args.first(args.size() - 1));
      if (sees_prefixes_ || front->is(TermKind::App)) {
        front = sees_prefixes_ ? visit(hyps, front) : visit_parts(hyps, front);
      }
      return make_app(space_, front, {visit(hyps, args.back())});
    }
    std::size_t next = 0;
    Span<Term> owners = owners_of_parts(term);
    return map_subterms(space_, term, [&](Term part, std::uint32_t binders) {
      return visit_under(hyps, owners[next++], binders, part);
    });
  }

  /// For each subterm, the outermost of the binders that it lies under, if it lies under any.
  Span<Term> owners_of_parts(Term term) {
    if (!term->is(TermKind::Case)) {
      std::span<Term> owners = space_.arena().array<Term>(term->kid_count);
      std::fill(owners.begin(), owners.end(), term);
      return owners;
    }
    std::span<Term> owners = space_.arena().array<Term>(case_subterms(space_, term).size());
    Span<Term> branches = term->branches();
    std::fill(owners.begin(), owners.end(), term->motive());
    std::copy_backward(branches.begin(), branches.end(), owners.end());
    return owners;
  }

  /// Visits `body` with a hypothesis for each of the first `count` binders of `binder`.
  Term visit_under(Hypotheses hyps, Term binder, std::uint32_t count, Term body) {
    std::span<Name> names = space_.arena().array<Name>(count);
    std::span<Term> variables = space_.arena().array<Term>(count);
    for (std::uint32_t i = 0; i < count; ++i, binder = binder->body()) {
      names[i] = Name("%" + std::to_string(hyps == nullptr ? 0 : hyps->count));
      variables[i] = make_var(space_, names[i]);
      hyps = assume(space_.arena(), hyps, names[i],
                    instantiate(space_, binder->domain(), variables.first(i)));
    }
    return abstract(space_, visit(hyps, instantiate(space_, body, variables)), names);
  }

  Workspace& space_;
  Selection selection_;
  bool sees_prefixes_;
  const Test& test_;
  const InstanceChange& change_;
  bool is_inside_instance_ = false;
  bool failed_ = false;
};

}  // namespace

Located locate(Arena& arena, RawTerm raw) {
  if (raw->kind != RawKind::At) return {raw};
  std::span<std::uint32_t> occurrences = arena.array<std::uint32_t>(raw->parts.size() - 1);
  for (std::size_t i = 0; i < occurrences.size(); ++i) occurrences[i] = raw->parts[i + 1]->number;
  return {raw->parts[0], occurrences};
}

bool is_typed_pattern(Workspace& space, Hypotheses hyps, Env env, RawTerm pattern) {
  Unifier unifier(space);
  return bool{elaborate_open(unifier, hyps, env, with_holes_for_metas(space.arena(), pattern))};
}

Term change_instances(Workspace& space, Hypotheses hyps, Env env, Located pattern, Term term,
                      const InstanceChange& change) {
  Arena& arena = space.arena();
  const Pattern& whole = *make_pattern(arena, {}, {pattern.raw});
  PatternMatcher matcher(space, hyps, env, whole.binders);
  std::span<Value> values = arena.array<Value>(whole.binders.size());
  auto test = [&](Term subterm) -> std::optional<Env> {
    std::fill(values.begin(), values.end(), Value{});
    if (!matcher.match(whole.concl, Scope::None, subterm, values.data(), nullptr)) {
      return std::nullopt;
    }
    Env found = env;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i].kind == ValueKind::Term)
        found = bind(arena, found, whole.binders[i], values[i]);
    }
    return found;
  };
  return Replacement(space, pattern.occurrences, true, test, change).run(hyps, term);
}

Term change_calls(Workspace& space, Hypotheses hyps, Term constant, Span<std::uint32_t> occurrences,
                  Term term, const InstanceChange& change) {
  auto test = [&](Term subterm) {
    return subterm != constant && subterm->head() == constant ? std::optional<Env>(nullptr)
                                                              : std::nullopt;
  };
  return Replacement(space, occurrences, false, test, change).run(hyps, term);
}

}  // namespace ltac
