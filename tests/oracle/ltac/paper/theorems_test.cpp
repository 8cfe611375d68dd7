// The paper's two theorems and its lemma, as properties of generated lemmas.
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "generators/ltac/programs/lemma.h"
#include "oracle/ltac/paper/reduction/closure.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::paper {
namespace {

using reduction::Closure;
using reduction::Form;

constexpr Fuel kFuel = 2'000;

/// Checks `property` on lemmas of each profile. RapidCheck draws and shrinks the generator's bytes.
void check_lemmas(const std::function<void(const Lemma&)>& property) {
  for (Profile profile : {Profile::Core, Profile::Ltac, Profile::Terms}) {
    EXPECT_TRUE(rc::check(std::string(name_of(profile)), [&] {
      auto byte = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint8_t>());
      auto bytes = *rc::gen::scale(12, rc::gen::container<std::vector<std::uint8_t>>(byte));
      Arena arena;
      gen::Choices choices(bytes);
      Lemma lemma = gen::generate_lemma(arena, choices, profile);
      RC_LOG() << print_script(lemma);
      property(lemma);
    }));
  }
}

/// Whenever one engine ends, the other ends too, with the same result from the same calls.
void check_equivalent(std::string_view first, std::string_view second) {
  check_lemmas([&](const Lemma& lemma) {
    for (auto [from, to] : {std::pair(first, second), std::pair(second, first)}) {
      Arena arena;
      const Engine& follower = *find_engine(Dialect::Paper, to);
      Outcome given = run_lemma(arena, *find_engine(Dialect::Paper, from), lemma, {kFuel});
      if (!is_verdict(given.kind)) continue;
      Outcome found = run_lemma(arena, follower, lemma, {follower.allowance(given.spent)});
      RC_ASSERT(print_answer(answer_of(lemma, found)) == print_answer(answer_of(lemma, given)));
      RC_ASSERT(found.calls == given.calls);
    }
  });
}

TEST(Theorems, NaturalSemanticsIsTheMachine) { check_equivalent("natural", "machine"); }
TEST(Theorems, ReductionIsTheMachine) { check_equivalent("reduction", "machine"); }
TEST(Theorems, FastIsTheMachine) { check_equivalent("fast", "machine"); }

// The grammar of contexts and the left sides of the rules, stated apart from `decompose`.

bool is_failure(const Closure& c) { return c.is_result() && c.result.is_failure(); }

bool is_list_of_values(const Closure& c) {
  return c.form == Form::Nil ||
         (c.form == Form::Cons && c.left->is_value() && is_list_of_values(*c.right));
}

/// Every left part may hold the hole.
bool right_may_hold_hole(const Closure& c) {
  return (c.form == Form::Apply && c.left->is_function()) ||
         (c.form == Form::Cons && c.left->is_value()) ||
         (c.form == Form::Join && c.left->is_goals());
}

bool is_redex(const Closure& c) {
  switch (c.form) {
    case Form::Result:
    case Form::Nil: return false;
    case Form::Apply:
      return c.left->is_function() ? is_failure(*c.right) || is_list_of_values(*c.right)
                                   : c.left->is_result();
    case Form::Cons:
      return c.left->is_value() ? is_failure(*c.right)
                                : c.left->is_result() && c.right->form == Form::Arguments;
    case Form::Join: return is_failure(*c.left) || (c.left->is_goals() && c.right->is_result());
    default: return c.left == nullptr || c.left->is_result();
  }
}

/// With `app_l_nval` as Figure 8 prints it.
bool is_printed_redex(const Closure& c) {
  return is_redex(c) || (c.form == Form::Apply && !c.left->is_function());
}

using RedexTest = bool (*)(const Closure&);

/// Puts the hole at every place in `c`, and collects the splits that are a context and a redex.
void split(const Closure* c, bool in_context, RedexTest redex, std::vector<const Closure*>& found) {
  if (c == nullptr) return;
  if (in_context && redex(*c)) found.push_back(c);
  split(c->left, in_context, redex, found);
  split(c->right, in_context && right_may_hold_hole(*c), redex, found);
}

bool always_decomposes_uniquely(const Lemma& lemma, RedexTest redex) {
  Arena arena;
  Run run(arena, kFuel / 4, *lemma.signature, lemma.definitions, nullptr, nullptr);
  Closure* root = reduction::inject(arena, lemma.goal, lemma.sentences[0].expanded);
  while (!root->is_result() && run.spend()) {
    std::vector<const Closure*> found;
    split(root, true, redex, found);
    reduction::Decomposition chosen = reduction::decompose(root);
    if (found != std::vector<const Closure*>{chosen.redex}) return false;
    reduction::contract_and_plug(run, chosen);
  }
  return true;
}

TEST(Theorems, DecompositionIsUnique) {
  check_lemmas([](const Lemma& lemma) { RC_ASSERT(always_decomposes_uniquely(lemma, is_redex)); });
}

TEST(Theorems, DecompositionIsNotUniqueUnderThePrintedRules) {
  Arena arena;
  Source source("slip.v",
                "Goal True. let f := fun x => let y := x in fun z => idtac in f 0 0. Abort.");
  Lemma lemma = read_script(arena, source, Dialect::Paper)[0];
  EXPECT_TRUE(always_decomposes_uniquely(lemma, is_redex));
  EXPECT_FALSE(always_decomposes_uniquely(lemma, is_printed_redex));
}

}  // namespace
}  // namespace ltac::paper
