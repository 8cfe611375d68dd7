#include <gmock/gmock.h>

#include <string>

#include "oracle/ucc/printer.h"
#include "oracle/ucc/reader.h"
#include "oracle/ucc/trace.h"

namespace ltac::ucc {
namespace {

using testing::HasSubstr;

constexpr Fuel kFuel = 1'000'000;

std::string run(const std::string& text, Evaluator evaluator, Fuel fuel = kFuel) {
  Arena arena;
  return summarize(run_term(arena, evaluator, read_program(arena, text).main, fuel));
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (std::size_t i = 0; i < times; ++i) all += text;
  return all;
}

std::string error_of(const std::string& text) {
  Arena arena;
  try {
    read_file(arena, Source("f.ucc", text));
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

TEST(Ucc, BothEvaluatorsGiveTheExpectedOutcome) {
  const std::pair<const char*, const char*> cases[] = {
      {"[drop] [clone] swap", "stack: [clone] [drop]"},
      {"[drop] clone", "stack: [drop] [drop]"},
      {"[drop] drop", "empty stack"},
      {"[drop] quote", "stack: [[drop]]"},
      {"[drop] [clone swap] compose", "stack: [drop clone swap]"},
      {"[] [] compose", "stack: []"},
      {"[drop] [clone] apply", "stack: [drop] [drop]"},
      {"false true", "stack: [drop] [swap drop]"},
      {"true false or", "stack: [swap drop]"},
      {"[swap] [drop] [apply] quote3", "stack: [[swap] [drop] [apply]]"},
      {"[swap] [drop] [apply] compose3", "stack: [swap drop apply]"},
      {"[swap] [drop] [apply] rotate3", "stack: [drop] [apply] [swap]"},
      {"[swap] [drop] rotate2", "stack: [drop] [swap]"},
      {"[((swap) (drop ()))]", "stack: [swap drop]"},
      {"[or true]", "stack: [clone apply [swap drop]]"},
      {"late {fn late = [early]} {fn early = drop} -- swap", "stack: [drop]"},
      {"{fn true = [clone]} true", "stack: [clone]"},
      {"{fn f = drop g} {fn g = f} [f]", "stack: [f]"},
      {"swap", "stuck"},
      {"[] swap", "stuck"},
      {"[] compose", "stuck"},
      {"clone", "stuck"},
      {"quote", "stuck"},
      {"[drop] apply", "stuck"},
      {"[clone apply] clone apply", "timeout"},
      {"[clone clone apply drop] clone apply", "timeout"},
      {"{fn loop = loop} loop", "timeout"},
  };
  for (const auto& [text, expected] : cases) {
    EXPECT_EQ(run(text, Evaluator::SmallStep), expected) << text;
    EXPECT_EQ(run(text, Evaluator::BigStep), expected) << text;
  }
}

TEST(Ucc, FuelBoundsTheOutput) {
  EXPECT_EQ(run("[drop]" + repeated(" clone compose", 200), Evaluator::SmallStep), "timeout");
  EXPECT_EQ(run("[] [] drop", Evaluator::SmallStep, 2), "timeout");
}

TEST(Ucc, DeepValuesNeedNoRecursion) {
  constexpr std::size_t kDepth = 300'000;
  EXPECT_EQ(run("[]" + repeated(" quote", kDepth), Evaluator::SmallStep, 10 * kFuel),
            "stack: " + repeated("[", kDepth + 1) + repeated("]", kDepth + 1));
  EXPECT_EQ(run(repeated("[] ", 10'000) + "quote10000 drop", Evaluator::BigStep), "empty stack");
}

TEST(Ucc, BadInputIsNamedWithItsPlace) {
  const std::pair<std::string, const char*> cases[] = {
      {"[swap\n  dorp]", "f.ucc:2:3: error: 'dorp' is not defined"},
      {"[[swap]", "f.ucc:1:1: error: this '[' is never closed"},
      {"swap]", "1:5: error: this ']' closes nothing"},
      {"[swap)", "1:6: error: expected ']'"},
      {"{f = swap}", "1:2: error: expected the 'fn'"},
      {"{fn f swap}", "1:7: error: expected the '='"},
      {"{fn", "expected the name of {fn name = ...}, not the end of the file"},
      {"{fn swap = }", "the intrinsic 'swap' cannot be defined"},
      {"{fn f = } {fn f = }", "1:15: error: 'f' is defined twice"},
      {"[{fn f = }]", "1:2: error: a definition cannot stand inside '['"},
      {"quote0", "'quote0' is not defined"},
      {"-- nothing\n", "there is no program here"},
      {repeated("[", 10'001), "1:10001: error: above the limit of 10000 levels"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(error_of(text), HasSubstr(message));
}

TEST(Ucc, PrintsWhatItRead) {
  Arena arena;
  const std::string text = "[] ([swap (clone)] rotate3) () [[true] apply]";
  EXPECT_EQ(source_of(read_program(arena, text).main), text);
}

TEST(Ucc, TracesNameEachStep) {
  Arena arena;
  Term term = read_program(arena, "[] [clone] apply drop").main;
  trace::Trace steps = trace_term(Evaluator::SmallStep, term, kFuel, {});
  ASSERT_EQ(steps.steps.size(), 5);
  EXPECT_EQ(steps.steps[3].rule, "clone");
  EXPECT_EQ(steps.steps[3].text, "⟨[]⟩ clone drop");
  trace::Trace tree = trace_term(Evaluator::BigStep, term, kFuel, {});
  ASSERT_EQ(tree.steps.size(), 5);
  EXPECT_EQ(tree.steps[3].depth, 1);
  EXPECT_EQ(tree.steps[2].result, "⟨[] []⟩");
}

}  // namespace
}  // namespace ltac::ucc
