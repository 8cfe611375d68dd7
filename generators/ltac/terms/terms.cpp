#include "generators/ltac/terms/terms.h"

#include <algorithm>

#include "generators/ltac/terms/spelling.h"
#include "generators/ltac/terms/tactic_maker.h"
#include "oracle/logic/kernel/names.h"

namespace ltac::gen {
namespace {

class PatternSpeller : public Speller {
 public:
  PatternSpeller(TermMaker& maker, Term whole, Span<Name> metas)
      : Speller(maker.space, maker.hyps, metas),
        choices_(maker.choices),
        whole_(whole),
        metas_(metas) {}

 private:
  RawTerm stand_in(Term term) override {
    constexpr std::uint32_t kMostNodes = 12;
    bool is_opaque = term->head()->kind > TermKind::App && !term->is(TermKind::Prod) &&
                     !term->is(TermKind::Lambda);
    std::uint32_t percent = term == whole_ ? 5 : term->is(TermKind::Var) ? 85 : 45;
    if (!is_opaque && ++nodes_ <= kMostNodes && choices_.chance(100 - percent)) return nullptr;
    auto index =
        static_cast<std::size_t>(std::find_if(bound_.begin(), bound_.end(),
                                              [&](Term other) { return same_term(other, term); }) -
                                 bound_.begin());
    if (term->loose != 0 || index == metas_.size() || !choices_.chance(70)) {
      return raw_node(arena(), RawKind::Hole, {});
    }
    if (index == bound_.size()) bound_.push_back(term);
    return make_raw(arena(), {.kind = RawKind::Meta, .name = metas_[index]});
  }

  Choices& choices_;
  Term whole_;
  Span<Name> metas_;
  std::vector<Term> bound_;
  std::uint32_t nodes_ = 0;
};

RawTerm or_true(TermMaker& maker, Term term) {
  RawTerm raw = maker.spell(term);
  return raw == nullptr ? raw_name(maker.space.arena(), Name("True")) : raw;
}

/// A tactic that applies; or, `failing` times in a hundred, the first one drawn. One that is not
/// modelled is always kept, and one that does not end never is.
Primitive draw_tactic(TermMaker& maker, Goal goal, std::uint32_t failing,
                      std::optional<Goals>& goals) {
  constexpr int kAttempts = 12;
  constexpr Fuel kFuel = 20'000;
  bool takes_any = maker.choices.chance(failing);
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    Primitive tactic = make_tactic(maker);
    Workspace space(maker.space.arena(), kFuel, maker.space.signature());
    goals = execute(space, goal, tactic, nullptr);
    if (space.halted()) goals.reset();
    if (space.halt() != Halt::Timeout && (goals || space.halted() || takes_any)) return tactic;
  }
  goals.reset();
  return {.kind = PrimitiveKind::Assumption};
}

}  // namespace

TermsStatement generate_terms_statement(Arena& arena, Choices& choices) {
  const Library& library = choices.chance(35) ? extended_library() : plain_library();
  TermMaker maker(arena, choices, *library.signature, nullptr, nullptr);
  Workspace& space = maker.space;
  std::vector<RawBinder> binders;
  auto declare = [&](Name wanted, Term type) {
    Name name = fresh_name(maker.hyps, wanted);
    RawTerm written = maker.spell(type);
    if (written == nullptr) return;
    binders.push_back({name, written});
    maker.hyps = assume(arena, maker.hyps, name, type);
  };
  auto declare_variable = [&] {
    Term type = choices.pick(library.types);
    declare(maker.name_for(type), type);
  };
  // Lemmas and equations only apply if the rest has instances of their parts.
  auto related = [&](bool premise, std::uint32_t percent) {
    Term type = choices.chance(percent) ? maker.instance(premise) : nullptr;
    return maker.spell(type) != nullptr ? type : maker.proposition(choices.below(4));
  };

  Term nat = builtins(space).nat->term;
  if (choices.chance(35)) declare(Name("P"), make_arrow(space, nat, make_sort(Sort::Prop)));
  if (choices.chance(20)) declare(Name("f"), make_arrow(space, nat, nat));
  if (choices.chance(8)) {
    declare(Name("T"), make_sort(Sort::Type));
    for (Name name : {Name("x"), Name("y")}) declare(name, make_var(space, Name("T")));
  }
  for (std::uint32_t left = choices.below(4); left > 0; --left) declare_variable();
  for (std::uint32_t left = choices.below(5); left > 0; --left) {
    Term type = related(true, 20);
    declare(maker.name_for(type), type);
    if (choices.chance(15)) declare_variable();
  }
  RawTerm statement = or_true(maker, related(false, 35));
  return {arena.copy(binders), statement, library.signature, library.declarations};
}

Primitive generate_atomic(Arena& arena, Choices& choices, const Signature& signature, Goal goal) {
  TermMaker maker(arena, choices, signature, goal->hyps, goal->concl);
  std::optional<Goals> goals;
  return draw_tactic(maker, goal, 15, goals);
}

Primitive generate_query(Arena& arena, Choices& choices, const Signature& signature, Goal goal) {
  std::uint32_t roll = choices.below(4);
  if (roll < 2) {
    RawTerm term = generate_term(arena, choices, signature, goal);
    return {.kind = roll == 0 ? PrimitiveKind::Constr : PrimitiveKind::TypeOf,
            .terms = arena.list({term})};
  }
  TermMaker maker(arena, choices, signature, goal->hyps, goal->concl);
  Term term = choices.chance(50) ? maker.proposition() : maker.any_value();
  Primitive query = make_reduction(maker, term);
  std::vector<RawTerm> terms{or_true(maker, term)};
  terms.insert(terms.end(), query.terms.begin(), query.terms.end());
  query.kind = PrimitiveKind::Eval;
  query.terms = arena.copy(terms);
  return query;
}

RawTerm generate_term(Arena& arena, Choices& choices, const Signature& signature, Goal goal) {
  TermMaker maker(arena, choices, signature, goal->hyps, goal->concl);
  std::uint32_t roll = choices.below(5);
  return or_true(maker, roll < 2   ? maker.any_value()
                        : roll < 4 ? maker.proposition()
                                   : maker.proof().term);
}

RawTerm generate_proposition(Arena& arena, Choices& choices, const Signature& signature,
                             Goal goal) {
  TermMaker maker(arena, choices, signature, goal->hyps, goal->concl);
  return or_true(maker, maker.proposition());
}

RawTerm generate_pattern_of(Arena& arena, Choices& choices, const Signature& signature,
                            Hypotheses hyps, Term term, Span<Name> metas) {
  TermMaker maker(arena, choices, signature, hyps, term);
  RawTerm pattern = PatternSpeller(maker, term, metas).spell(term);
  return pattern == nullptr ? raw_node(arena, RawKind::Hole, {}) : pattern;
}

Lemma generate_atomic_lemma(Arena& arena, Choices& choices) {
  constexpr std::size_t kMostGoals = 12;
  TermsStatement head = generate_terms_statement(arena, choices);
  Lemma lemma = finish_lemma(arena, {.name = "t",
                                     .declarations = head.declarations,
                                     .signature = head.signature,
                                     .binders = head.binders,
                                     .statement = head.statement});
  std::vector<Goal> pending{lemma.goal};  // The first goal is last.
  std::vector<Sentence> sentences;
  std::uint32_t left = choices.between(1, 8);
  for (; left > 0 && !pending.empty() && pending.size() <= kMostGoals; --left) {
    Goal goal = pending.back();
    pending.pop_back();
    TermMaker maker(arena, choices, *head.signature, goal->hyps, goal->concl);
    std::optional<Goals> goals;
    sentences.push_back(
        {.tactic = make_primitive(arena, draw_tactic(maker, goal, left == 1 ? 60 : 4, goals))});
    if (!goals) break;
    Span<Goal> next = goals->flat(arena);
    pending.insert(pending.end(), next.rbegin(), next.rend());
  }
  lemma.sentences = arena.copy(sentences);
  return finish_lemma(arena, lemma);
}

}  // namespace ltac::gen
