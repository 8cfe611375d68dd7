#include "fuzz/ltac/laws/laws.h"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "fuzz/base/files.h"
#include "fuzz/ltac/laws/search.h"
#include "fuzz/ltac/laws/theorems.h"

namespace ltac::fuzz {
namespace {

constexpr std::uint64_t kCases = 3000;
// A search ends at its first difference, so one that is expected to find one can be given more.
constexpr std::uint64_t kCasesToRefute = 200'000;

std::string code(std::string_view text) {
  std::string out = "`";
  for (char byte : text) out += byte == '|' ? "\\|" : std::string(1, byte);
  return out + '`';
}

Standing try_law(const Law& law, Dialect dialect, const Instances& instances) {
  Arena arena;
  Source left("left", law.left);
  Source right("right", law.right);
  Equation equation = read_equation(arena, left, right, Dialect::Coq816);
  if (!includes(widest_profile(dialect), profile_of(equation))) return Standing::Absent;
  for (bool in_context : {false, true}) {
    if (in_context && dialect == Dialect::Paper) break;
    equation.in_context = in_context;
    bool should_fail = law.in(dialect) == (in_context ? Standing::HoldsAlone : Standing::Fails);
    SearchOptions options{.dialect = dialect, .cases = should_fail ? kCasesToRefute : kCases};
    SearchResult result = search(arena, equation, instances, options);
    if (result.counterexample) return in_context ? Standing::HoldsAlone : Standing::Fails;
    EXPECT_GT(result.compared, kCases / 2) << law.left;
  }
  return Standing::Holds;
}

std::string word_for(Standing standing) {
  constexpr const char* kWords[] = {"holds", "holds alone", "fails", "n/a"};
  return kWords[static_cast<std::size_t>(standing)];
}

TEST(Laws, HaveTheVerdictThatASearchGives) {
  for (Dialect dialect : {Dialect::Paper, Dialect::Coq816}) {
    Instances instances(dialect == Dialect::Paper ? Profile::Ltac : Profile::Backtracking);
    for (const Law& law : laws()) {
      EXPECT_EQ(word_for(try_law(law, dialect, instances)), word_for(law.in(dialect)))
          << law.left << " = " << law.right << " in " << name_of(dialect);
    }
  }
}

TEST(Laws, AreTheRowsOfTheManualsTable) {
  std::string manual(read_source(LTAC_SOURCE_DIR "/docs/laws.md").text());
  manual.erase(0, manual.find("## Laws of tacticals"));
  std::size_t rows = 0;
  for (std::size_t at = 0; (at = manual.find("\n| `", at + 1)) != std::string::npos;) ++rows;
  EXPECT_EQ(rows, laws().size());
  for (const Law& law : laws()) {
    std::string row = "| " + code(law.name) + " | " + code(law.left) + " | " + code(law.right) +
                      " | " + word_for(law.paper) + " | " + word_for(law.coq816) + " |";
    EXPECT_NE(manual.find(row), std::string::npos) << row;
  }
}

std::string theorem(std::string_view left_text, std::string_view right_text,
                    Dialect dialect = Dialect::Paper, bool alone = false) {
  Arena arena;
  Source left("left", left_text);
  Source right("right", right_text);
  Equation equation = read_equation(arena, left, right, dialect);
  if (alone) equation.in_context = false;
  return theorem_for(equation, dialect).value_or("none");
}

bool is_stated(const std::string& file, const std::string& name) {
  std::string text(read_source(LTAC_SOURCE_DIR "/spec/" + file).text());
  return text.find("\nTheorem " + name + " ") != std::string::npos;
}

TEST(Laws, HaveTheirTheoremsAndCounterexamplesInCoq) {
  for (Dialect dialect : {Dialect::Paper, Dialect::Coq816}) {
    std::string folder = dialect == Dialect::Paper ? "Paper" : "Modern";
    for (const Law& law : laws()) {
      Standing standing = law.in(dialect);
      if (standing == Standing::Absent) continue;
      std::string name(law.name);
      bool is_proved = law.unproved_in != dialect && standing != Standing::Fails;
      bool is_refuted = standing == Standing::HoldsAlone ||
                        (law.unproved_in != dialect && standing == Standing::Fails);
      EXPECT_EQ(is_stated(folder + "/Laws.v", name), is_proved) << folder << " " << name;
      EXPECT_EQ(is_stated(folder + "/Counterexamples.v", name + "_fails"), is_refuted) << name;
      EXPECT_EQ(theorem(law.left, law.right, dialect, true),
                is_proved ? fmt::format("{}.Laws.{}", folder, name) : "none");
    }
  }
}

TEST(Theorems, CoverTheirInstances) {
  EXPECT_EQ(theorem("split; u", "idtac; (split; u)"), "Paper.Laws.idtac_then");
  EXPECT_EQ(theorem("fail; intro", "fail 0"), "Paper.Laws.fail_then");
  EXPECT_EQ(theorem("let g := fun y => y in g ltac:(split)", "let z := split in z"),
            "Paper.Laws.call_identity");
  EXPECT_EQ(theorem("once once (a + b)", "once (a + b)", Dialect::Coq816), "Modern.Laws.once_once");
}

TEST(Theorems, CoverNothingElse) {
  EXPECT_EQ(theorem("idtac; split", "intro"), "none");
  EXPECT_EQ(theorem("idtac \"m\"; t", "t"), "none");
  EXPECT_EQ(theorem("do 3 t", "t; t"), "none");
  EXPECT_EQ(theorem("first [ fail 1 | t ]", "first [ t ]"), "none");
  EXPECT_EQ(theorem("let x := (a; b) in y", "a; b"), "none");
  EXPECT_EQ(theorem("let f := fun x => x in f f", "let x := f in x"), "none");
  EXPECT_EQ(theorem("match goal with |- A => a | _ => b end", "first [ a | b ]"), "none");
  EXPECT_EQ(
      theorem("match goal with _ => let v := 0 in v | _ => b end", "first [ let v := 0 in v | b ]"),
      "none");
  EXPECT_EQ(theorem("match goal with _ => try fail n | _ => n end", "first [ try fail n | n ]"),
            "none");
  // CoreLtac has no `||`, and this law of `fail` holds only alone.
  EXPECT_EQ(theorem("idtac; (a || b)", "a || b"), "none");
  EXPECT_EQ(theorem("fail n; t", "fail n", Dialect::Coq816), "none");
}

TEST(Equation, HasTheNamesThatNothingBinds) {
  Arena arena;
  Source left("left", "let x := t in do n (x; clear H1)");
  Source right("right", "let f := fun t => t in f u");
  std::vector<std::string> names;
  for (const Variable& variable : read_equation(arena, left, right, Dialect::Paper).variables) {
    names.push_back(variable.name.text() + (variable.is_number ? " number" : ""));
  }
  EXPECT_THAT(names, testing::ElementsAre("t", "n number", "u"));
}

}  // namespace
}  // namespace ltac::fuzz
