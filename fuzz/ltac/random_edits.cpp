#include "fuzz/ltac/random_edits.h"

#include "fuzz/ltac/passes/reduce.h"
#include "generators/ltac/mutators/mutate.h"
#include "generators/ltac/programs/lemma.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {

void run_random_edits(Arena& arena, gen::Choices& choices, const Engine& faulty,
                      const std::function<void(const Engine&, const Lemma&)>& announce) {
  constexpr Profile kProfiles[] = {Profile::Core, Profile::Ltac, Profile::Terms,
                                   Profile::Backtracking, Profile::All};
  constexpr Fuel kFuel = 500;
  constexpr std::uint32_t kMostMutations = 4;
  constexpr std::uint32_t kLoosePercent = 30;
  constexpr int kMostCandidates = 300;

  std::vector<const Engine*> engines = {&faulty};
  for (const DialectRow& row : kDialects) {
    for (const Engine* engine : engines_of(row.dialect)) engines.push_back(engine);
  }
  Arena scratch;
  auto run_everywhere = [&](const Lemma& lemma) {
    Profile needed = profile_of(lemma);
    for (const Engine* engine : engines) {
      if (!includes(widest_profile(engine->dialect), needed)) continue;
      announce(*engine, lemma);
      scratch.reset();
      answer_of(lemma, run_lemma(scratch, *engine, lemma, {.fuel = kFuel}));
    }
  };

  // The test's choices are drawn first, as the bytes of libFuzzer may run out.
  gen::Choices whims(choices.below(1 << 16), 0);
  std::uint32_t percent = choices.between(1, 20);
  std::uint32_t mutations = choices.between(0, kMostMutations);
  Profile profile = choices.pick(kProfiles);
  Lemma lemma = gen::generate_lemma(arena, choices, profile);
  for (; mutations > 0; --mutations) {
    Lemma donor = gen::generate_lemma(arena, whims, profile);
    lemma = gen::mutate(arena, whims, profile, {arena, lemma}, {arena, donor});
    run_everywhere(lemma);
  }

  // A user's file may have what no generated one does, and the reducer is then less strict.
  if (whims.chance(kLoosePercent)) {
    const auto* message = arena.make<Message>(arena.list({Word{.variable = Name("H1")}}));
    Expr loose = make_expr(arena, {.kind = ExprKind::Idtac, .message = message});
    std::vector<Sentence> sentences(lemma.sentences.begin(), lemma.sentences.end());
    sentences.push_back({.tactic = loose});
    lemma.sentences = arena.copy(sentences);
    lemma = finish_lemma(arena, lemma);
  }

  struct Enough {};
  try {
    int candidates = 0;
    reduce(arena, lemma, [&](const Lemma& candidate) {
      if (++candidates > kMostCandidates) throw Enough{};
      run_everywhere(candidate);
      // A test that kept any small candidate would soon leave nothing to edit.
      return 2 * program_size(candidate) > program_size(lemma) && whims.chance(percent);
    });
  } catch (const Enough&) {
    return;
  }
}

}  // namespace ltac::fuzz
