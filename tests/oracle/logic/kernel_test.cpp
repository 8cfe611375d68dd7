// What only the kernel's own interface shows: unification, its maps, and its limits.
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/print/printing.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac {
namespace {

class Kernel : public testing::Test {
 protected:
  RawTerm raw(std::string_view text) {
    Tokens tokens(text);
    return read_term(tokens, arena);
  }
  Term closed(std::string_view text) {
    return elaborate_or_throw(arena, signature, nullptr, raw(text)).term;
  }
  Term open(std::string_view text) { return elaborate_open(unifier, {}, nullptr, raw(text)).term; }
  std::string text(Term term) { return print_term(signature, nullptr, resolve(space, term)); }

  /// The left side once it is unified with the right, or "fails".
  std::string unified(std::string_view left, std::string_view right) {
    Term term = open(left);
    return unifier.unify({}, term, open(right)) ? text(term) : "fails";
  }

  Arena arena;
  const Signature& signature = core_signature();
  Workspace space{arena, 5'000'000, signature};
  Unifier unifier{space};
};

TEST_F(Kernel, EqualityIgnoresBoundNamesOnly) {
  EXPECT_TRUE(same_term(closed("forall x y : nat, x = y"), closed("forall y x : nat, y = x")));
  EXPECT_FALSE(same_term(closed("forall x y : nat, x = y"), closed("forall x y : nat, y = x")));
  EXPECT_FALSE(same_term(closed("1 + 1"), closed("2")));
}

TEST_F(Kernel, Conversion) {
  EXPECT_TRUE(convertible(space, closed("1 + 1"), closed("2")));
  EXPECT_TRUE(convertible(space, closed("fun x => S x"), closed("S")));
  EXPECT_FALSE(convertible(space, closed("fun x => x + 0"), closed("fun x : nat => x")));
  EXPECT_TRUE(is_subtype(space, closed("nat -> Prop"), closed("nat -> Type")));
  EXPECT_FALSE(is_subtype(space, closed("Prop -> nat"), closed("Type -> nat")));
}

TEST_F(Kernel, Unification) {
  EXPECT_EQ(unified("_ + _", "0 + 2"), "0 + 2");
  EXPECT_EQ(unified("S _", "1 + 2"), "3");
  EXPECT_EQ(unified("forall x : nat, _", "forall y, y = 0"), "forall x : nat, x = 0");
  EXPECT_EQ(unified("_ /\\ A", "B /\\ B"), "fails");
}

TEST_F(Kernel, SolvesHigherOrderPatterns) {
  Term predicate = unifier.fresh({}, closed("nat -> Prop"));
  Term all =
      make_prod(space, Name("x"), closed("nat"), make_app(space, predicate, {make_rel(space, 0)}));
  ASSERT_TRUE(unifier.unify({}, all, closed("forall x, x = x + 0")));
  EXPECT_EQ(text(predicate), "fun x : nat => x = x + 0");
}

TEST_F(Kernel, AVariableRefusesItselfABoundVariableAndAWrongType) {
  Term prop = unifier.fresh({}, closed("Prop"));
  EXPECT_FALSE(unifier.unify({}, prop, make_arrow(space, prop, closed("A"))));
  EXPECT_FALSE(unifier.unify({}, make_prod(space, Name("x"), closed("nat"), prop),
                             closed("forall x, x = 0")));
  EXPECT_FALSE(unifier.unify({}, prop, closed("nat")));
  Unifier::Mark mark = unifier.mark();
  EXPECT_TRUE(unifier.unify({}, prop, closed("A")));
  unifier.undo(mark);
  EXPECT_TRUE(resolve(space, prop)->has_evars);
}

TEST_F(Kernel, ATermThatDoublesIsATimeout) {
  Term term = closed("A");
  for (int i = 0; i < 100 && !space.halted(); ++i) term = make_arrow(space, term, term);
  EXPECT_EQ(space.halt(), Halt::Timeout);
}

TEST_F(Kernel, AHugeComputationIsATimeout) {
  normalize(space, closed("5000 * 5000 * 5000"));
  EXPECT_EQ(space.halt(), Halt::Timeout);
}

TEST_F(Kernel, DeepTermsCostLinearFuel) {
  std::string premises = "forall n : nat, ";
  std::string sum = "fun n => ";
  for (int i = 0; i < 5000; ++i) {
    premises += "n = 0 -> ";
    sum += "n + ";
  }
  Term rest = elaborate(space, nullptr, nullptr, raw(premises + "A")).term->body();
  for (; rest->is(TermKind::Prod); rest = rest->body()) EXPECT_FALSE(is_dependent(space, rest));
  Term stuck = closed(sum + "0");
  EXPECT_TRUE(same_term(simpl(space, stuck), stuck));
  EXPECT_FALSE(space.halted());
  EXPECT_LT(space.spent(), 5000 * 200);
}

TEST_F(Kernel, FreshNamesFillGapsInLongLists) {
  Hypotheses hyps = assume(arena, nullptr, Name("H"), closed("A"));
  for (int i = 0; i < 300; ++i) {
    if (i != 150) hyps = assume(arena, hyps, Name('H' + std::to_string(i)), hyps->type);
  }
  EXPECT_EQ(fresh_name(hyps, Name("H7")).text(), "H150");
  EXPECT_EQ(find_hypothesis(hyps, Name("H150")), nullptr);
  EXPECT_EQ(find_hypothesis(hyps, Name("H3"))->count, 5);
  EXPECT_EQ(fresh_name(assume(arena, hyps, Name("H150"), hyps->type), Name("H")).text(), "H300");
}

TEST_F(Kernel, ANameMapKeepsItsOldVersions) {
  std::mt19937 random(1);
  std::vector<std::pair<NameMap<int>, std::map<std::string, int>>> versions(1);
  for (int value = 1; value < 300; ++value) {
    auto [map, model] = versions.back();
    std::string name = 'x' + std::to_string(random() % 100);
    model[name] = value;
    versions.emplace_back(map.with(arena, Name(name), value), model);
  }
  for (auto& [map, model] : versions) {
    for (int i = 0; i < 100; ++i) {
      std::string name = 'x' + std::to_string(i);
      ASSERT_EQ(map.find(Name(name)), model[name]);
    }
  }
}

}  // namespace
}  // namespace ltac
