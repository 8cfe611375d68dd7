#include <algorithm>

#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/names.h"
#include "generators/ltac/programs/propositions.h"
#include "generators/ltac/terms/terms.h"

namespace ltac::gen {

/// The names that one pattern has bound so far.
struct Generator::PatternDraft {
  static constexpr std::size_t kMost = 8;
  std::array<Name, kMost> names;
  std::array<Term, kMost> terms;  ///< What each meta stands for; null for other names.
  std::size_t count = 0;

  /// False if the name is taken or there is no room.
  bool add(Name name, Term term) {
    if (count == kMost || std::count(names.begin(), names.begin() + count, name) > 0) return false;
    names[count] = name;
    terms[count++] = term;
    return true;
  }
};

/// Clauses that do not match or fail at level 0, one that decides, and at times one more.
Expr Generator::match(bool on_goal, Size size, const Kind& kind, bool is_run) {
  ExprNode node{.kind = on_goal ? ExprKind::MatchGoal : ExprKind::MatchTerm};
  if (has(Profile::Ltac) && chance(20)) node.flags = kLazyMatch;
  if (has(Profile::Backtracking) && chance(25)) node.flags = kMultiMatch;
  if (has(Profile::Ltac) && on_goal && chance(20)) node.flags |= kReverseMatch;

  Size failing = choices_.below(size >= 5 ? 3 : 2);
  bool decides = !kind.is(Sort::Tactic) || kind.aim != 0 || failing == 0 || chance(50);
  // If the goal is not the one that we think, a last clause `_` keeps the program going.
  bool trailing = decides && chance(scene_.sure ? 25 : 70);
  std::span<Expr> kids =
      arena_.array<Expr>((on_goal ? 0 : 1) + failing + (decides ? 1 : 0) + (trailing ? 1 : 0));
  Expr* kid = kids.data();

  Term subject = nullptr;
  if (!on_goal) {
    Sort sort = has(Profile::Terms) && chance(50) ? Sort::Term : Sort::Proposition;
    *kid++ =
        chance(policy_.noise) ? failing_value(2, any_level()) : value({sort}, chance(20) ? 3 : 1);
    subject = likely_.kind == ValueKind::Term ? likely_.term : scene_.goal->concl;
  }
  for (Size i = 0; i < failing; ++i) {
    Keep scene(scene_);
    Expr failure = clause(subject, false, size >= 4 ? part_of(size) : 1, {Sort::Tactic, 0}, true);
    *kid++ = is_run ? failure
                    : with_kids(arena_, failure, arena_.list({surely_tactic(failure->body())}));
  }
  Kind inner = kind;
  if (kind.is(Sort::Tactic) && node.flags != kLazyMatch) inner.aim = raised(kind.aim);
  Scene before = scene_;
  if (decides) *kid++ = clause(subject, true, size, inner, is_run);
  if (trailing) {
    Keep scene(scene_, before);
    Keep likely(likely_);
    // With several goals, those that the decisive clause misses should go another way.
    if (is_run && chance(before.sure ? 30 : 60)) inner.aim = chance(25) ? any_level() : kSucceed;
    *kid = otherwise(body(inner, 1, is_run));
  }
  node.kids = kids;
  return make_expr(arena_, node);
}

/// `subject` is null in a `match goal`.
Expr Generator::clause(Term subject, bool decisive, Size size, const Kind& kind, bool is_run) {
  Keep scope(scope_);
  Scope outside = scope_;
  const Pattern* left = chance(decisive ? 8 : 12) ? make_pattern(arena_, {}, {}) : pattern(subject);
  bool matches = enter_clause(*left, subject);
  if (!matches && decisive) {
    scope_ = outside;
    left = pattern(subject);
    matches = enter_clause(*left, subject);
  }
  // A clause that should not match had better show it if it does.
  if (!matches && !decisive) return make_clause(arena_, left, chance(50) ? say() : leaf(kind.aim));
  return make_clause(arena_, left, body(kind, size, is_run));
}

/// Declares the pattern's names, with their first instance if there is one.
bool Generator::enter_clause(const Pattern& pattern, Term subject) {
  if (pattern.concl.term == nullptr) return true;
  Workspace space = workspace();
  Env env = env_of(scope_);
  const Match* match =
      next(space, subject == nullptr ? start(space, scene_.goal, pattern, env, false)
                                     : start(space, scene_.goal, subject, pattern, env));
  if (space.halted()) match = nullptr;
  for (std::size_t i = 0; i < pattern.binders.size(); ++i) {
    Name name = pattern.binders[i];
    Sort sort = name == pattern.concl.context ? Sort::Context : Sort::Proposition;
    for (const HypothesisPattern& hyp : pattern.hyps) {
      if (name == hyp.name) sort = Sort::Hypothesis;
      if (name == hyp.type.context) sort = Sort::Context;
    }
    Value likely = match == nullptr ? typical(sort) : match->values[i];
    if (sort == Sort::Proposition && has(Profile::Terms) && chance(50)) sort = Sort::Term;
    scope_ = declare(arena_, scope_, name, {sort}, likely, true);
  }
  return match != nullptr;
}

const Pattern* Generator::pattern(Term subject) {
  PatternDraft draft;
  if (subject != nullptr) return make_pattern(arena_, {}, term_pattern(subject, draft));

  constexpr std::uint32_t kCounts[] = {0, 1, 1, 1, 2, 2, 0, 1, 2, 3};
  std::uint32_t available = scene_.goal->hyps == nullptr ? 0 : scene_.goal->hyps->count;
  std::uint32_t count = choices_.pick(kCounts);
  // At times there is one pattern more than there are hypotheses. Many of both take long.
  count = std::min(count, available > 5 ? 2 : available + (chance(25) ? 1 : 0));
  std::span<HypothesisPattern> hyps = arena_.array<HypothesisPattern>(count);
  for (HypothesisPattern& hyp : hyps) {
    hyp.name = binder(kMatchedNames);
    for (const Name* other = kMatchedNames; !draft.add(hyp.name, nullptr);) hyp.name = *other++;
    if (has(Profile::Ltac) && chance(10)) hyp.name = {};
  }
  for (HypothesisPattern& hyp : hyps) {
    const Hypothesis* model = any_hypothesis();
    hyp.type = term_pattern(model == nullptr ? scene_.goal->concl : model->type, draft);
  }
  bool ignores_conclusion = count > 0 && chance(55);
  return make_pattern(
      arena_, hyps,
      ignores_conclusion ? TermPattern{raw_hole()} : term_pattern(scene_.goal->concl, draft));
}

TermPattern Generator::term_pattern(Term term, PatternDraft& draft) {
  if (!has(Profile::Ltac) || !chance(20)) return {blur(term, draft, 45)};
  while (std::optional<Connective> top = connective_of(*lemma_.signature, term)) {
    if (chance(30)) break;
    term = chance(50) ? top->left : top->right;
  }
  while (has(Profile::Terms) && !term->args().empty() && chance(50))
    term = choices_.pick(term->args());
  Name name = choices_.pick(kContextNames);
  if (chance(30) || !draft.add(name, nullptr)) name = {};
  // In a context, a bare meta would also match the functions inside applications.
  return {blur(term, draft, chance(10) ? 50 : 0), true, name};
}

/// A pattern that mostly matches `term`; `percent` of the time it says nothing of its shape.
RawTerm Generator::blur(Term term, PatternDraft& draft, std::uint32_t percent) {
  if (chance(percent)) return chance(35) ? raw_hole() : meta(term, draft);
  if (const Variable* variable = chance(30) ? variable_of(Sort::Proposition) : nullptr) {
    bool same =
        variable->env->value.kind == ValueKind::Term && same_term(variable->env->value.term, term);
    if (same || chance(40)) return raw_name(arena_, variable->name);
  }
  if (chance(8)) return generate_proposition(arena_, choices_, policy_.atoms, 0);
  std::optional<Connective> top = connective_of(*lemma_.signature, term);
  if (!top && !term->kids().empty() && over_terms(85)) {
    // One meta of its own, so that no name gets two roles.
    Name name = choices_.pick(kMetaNames);
    Span<Name> metas = draft.add(name, nullptr) ? arena_.list({name}) : Span<Name>();
    return generate_pattern_of(arena_, choices_, *lemma_.signature, scene_.goal->hyps, term, metas);
  }
  if (!top) {
    RawTerm atom = term->is(TermKind::Global) ? written_atom(arena_, term) : nullptr;
    return atom == nullptr ? meta(term, draft) : atom;
  }
  constexpr RawKind kConnectives[] = {RawKind::And, RawKind::Or, RawKind::Arrow};
  RawKind kind = chance(8) ? choices_.pick(kConnectives) : top->kind;
  std::uint32_t deeper = std::max<std::uint32_t>(percent, 45) + 20;
  return raw_node(arena_, kind, {blur(top->left, draft, deeper), blur(top->right, draft, deeper)});
}

/// A new meta, or one of this pattern again: mostly where the same term stands.
RawTerm Generator::meta(Term term, PatternDraft& draft) {
  auto named = [&](Name name) { return make_raw(arena_, {.kind = RawKind::Meta, .name = name}); };
  for (std::size_t i = 0; i < draft.count; ++i) {
    if (draft.terms[i] == nullptr) continue;
    if (chance(same_term(draft.terms[i], term) ? 70 : 15)) return named(draft.names[i]);
  }
  for (Name name : {binder(kMetaNames), choices_.pick(kMetaNames)}) {
    if (draft.add(name, term)) return named(name);
  }
  return raw_hole();
}

RawTerm Generator::spell(Term term) {
  constexpr std::uint32_t kLargest = 40;
  std::optional<Connective> top = connective_of(*lemma_.signature, term);
  if (top && term->size <= kLargest)
    return raw_node(arena_, top->kind, {spell(top->left), spell(top->right)});
  return term->is(TermKind::Global) ? written_atom(arena_, term) : raw_true();
}

}  // namespace ltac::gen
