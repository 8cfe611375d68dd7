#include "generators/ltac/terms/terms.h"

#include <gtest/gtest.h>

#include <set>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::gen {
namespace {

constexpr std::uint64_t kCases = 1'500;

template <class Check>
void for_each_lemma(Check&& check) {
  Arena arena;
  for (std::uint64_t index = 0; index < kCases; ++index) {
    arena.reset();
    Choices choices(1, index);
    Lemma lemma = generate_atomic_lemma(arena, choices);
    SCOPED_TRACE(print_script(lemma));
    Workspace space(arena, kDefaultFuel, *lemma.signature);
    check(space, choices, lemma);
  }
}

Outcome run(Arena& arena, const Lemma& lemma, Fuel fuel = kDefaultFuel) {
  return run_lemma(arena, *engines_of(Dialect::Paper)[0], lemma, {.fuel = fuel});
}

TEST(AtomicLemmas, LeaveOnlyWellTypedGoals) {
  for_each_lemma([](Workspace& space, Choices&, const Lemma& lemma) {
    for (Goal goal : run(space.arena(), lemma).goals) {
      EXPECT_NE(check_term(space, goal->hyps, goal->concl), nullptr);
      for (Hypotheses hyp = goal->hyps; hyp != nullptr; hyp = hyp->older) {
        EXPECT_NE(check_term(space, hyp->older, hyp->type), nullptr) << hyp->name.text();
        EXPECT_EQ(find_hypothesis(hyp->older, hyp->name), nullptr) << hyp->name.text();
      }
    }
  });
}

TEST(AtomicLemmas, MeanTheSameOnceTheyArePrinted) {
  for_each_lemma([](Workspace& space, Choices&, const Lemma& lemma) {
    Source source("t.v", print_script(lemma));
    Lemma read = read_script(space.arena(), source, Dialect::Paper).at(0);
    EXPECT_EQ(answer_of(read, run(space.arena(), read)),
              answer_of(lemma, run(space.arena(), lemma)));
  });
}

TEST(AtomicLemmas, UseEveryTacticWithSuccessAndAreSeldomUnsupported) {
  std::set<PrimitiveKind> applied;
  std::uint64_t unsupported = 0;
  for_each_lemma([&](Workspace& space, Choices&, const Lemma& lemma) {
    OutcomeKind kind = run(space.arena(), lemma).kind;
    unsupported += kind == OutcomeKind::Unsupported ? 1 : 0;
    if (kind != OutcomeKind::Goals) return;
    for (const Sentence& sentence : lemma.sentences)
      applied.insert(sentence.tactic->primitive->kind);
  });
  EXPECT_EQ(applied.size(), static_cast<int>(PrimitiveKind::Congruence) -
                                static_cast<int>(PrimitiveKind::Intro) + 1);
  EXPECT_LT(unsupported, kCases / 50);
}

TEST(AtomicLemmas, TimeOutWhereverTheFuelEnds) {
  for_each_lemma([](Workspace& space, Choices& choices, const Lemma& lemma) {
    Fuel needed = run(space.arena(), lemma).spent;
    for (int attempt = 0; attempt < 10 && needed > 0; ++attempt) {
      EXPECT_EQ(run(space.arena(), lemma, choices.below(needed)).kind, OutcomeKind::Timeout);
    }
  });
}

TEST(Terms, AreWellTypedAndTheirPatternsMatch) {
  const std::array metas{Name("p"), Name("q")};
  for_each_lemma([&](Workspace& space, Choices& choices, const Lemma& lemma) {
    Arena& arena = space.arena();
    Goal goal = lemma.goal;
    RawTerm term = generate_term(arena, choices, *lemma.signature, goal);
    EXPECT_TRUE(elaborate(space, goal->hyps, nullptr, term));
    RawTerm pattern =
        generate_pattern_of(arena, choices, *lemma.signature, goal->hyps, goal->concl, metas);
    Matcher matcher = start(space, goal, *make_pattern(arena, {}, {pattern}), nullptr, false);
    std::string text;
    print_raw(text, pattern);
    EXPECT_NE(next(space, matcher), nullptr) << text;
  });
}

}  // namespace
}  // namespace ltac::gen
