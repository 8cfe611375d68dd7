#include "fuzz/ucc/judge.h"

#include <fmt/core.h>

#include "fuzz/base/json.h"
#include "oracle/ucc/optimize.h"
#include "oracle/ucc/reader.h"

namespace ltac::fuzz {
namespace {

using ucc::Evaluator;
using ucc::Outcome;
using ucc::Term;

constexpr std::string_view kVariableNames = "abcdABCD";
constexpr std::string_view kOptimized = "optimized";

/// The evaluators count their steps within this factor of each other.
constexpr Fuel kAllowance = 16;

bool timed_out(const Outcome& outcome) { return outcome.kind == ucc::OutcomeKind::Timeout; }

Side side_of(std::string name, const Outcome& outcome) {
  return {std::move(name), ucc::summarize(outcome), ucc_json(outcome)};
}

UccEngine engine_of(Evaluator evaluator) {
  return {std::string(name_of(evaluator)), [evaluator](Arena& arena, Term term, Fuel fuel) {
            return run_term(arena, evaluator, term, fuel);
          }};
}

}  // namespace

std::vector<UccEngine> ucc_evaluators() {
  return {engine_of(Evaluator::SmallStep), engine_of(Evaluator::BigStep)};
}

std::vector<UccEngine> ucc_engines() {
  std::vector<UccEngine> engines = ucc_evaluators();
  engines.push_back({std::string(kOptimized), [](Arena& arena, Term term, Fuel fuel) {
                       Budget budget(arena, fuel);
                       term = optimize(budget, term);
                       if (budget.halted()) return Outcome{ucc::OutcomeKind::Timeout};
                       return run_term(arena, Evaluator::SmallStep, term, fuel);
                     }});
  return engines;
}

std::string ucc_json(const Outcome& outcome) {
  bool has_stack = outcome.kind == ucc::OutcomeKind::Stack;
  return fmt::format(R"({{"outcome":"{}"{}}})", name_of(outcome.kind),
                     has_stack ? R"(,"stack":)" + json_strings(outcome.stack) : "");
}

UccJudge::UccJudge(std::vector<UccEngine> engines, Fuel fuel)
    : Judge(engines.size(), fuel), engines_(std::move(engines)), outcomes_(engines_.size()) {
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    variables_[i] = arena_.make<ucc::Word>(kVariableNames.substr(i, 1), ucc::kEmptyTerm, true);
  }
  auto read = [this](std::string_view side) {
    auto variable = [this](std::string_view name) {
      return ucc::call(*variables_.at(kVariableNames.find(name)));
    };
    return ucc::read_program(arena_, side, variable).main;
  };
  for (const UccTheorem& theorem : kUccTheorems) {
    theorems_.push_back({read(theorem.left), read(theorem.right)});
  }
}

Judge::Effort UccJudge::attempt(std::size_t engine, Fuel fuel, bool /*is_rerun*/) {
  outcomes_[engine] = engines_[engine].run(arena_, program_, fuel);
  bool ended = !timed_out(outcomes_[engine]);
  // What `optimize` saves has no bound, so its success says nothing of the others' steps.
  return {ended, ended && engines_[engine].name == kOptimized ? 0 : fuel};
}

std::optional<FindingKind> UccJudge::mismatch(std::size_t reference, std::size_t other) const {
  if (outcomes_[reference] == outcomes_[other]) return std::nullopt;
  return FindingKind::Result;
}

Judge::Allowance UccJudge::allowance(std::size_t /*engine*/, Fuel spent) const {
  // With much fuel, the big-step evaluator may meet the limit on recursion instead.
  if (spent == 0 || spent * kAllowance > kMaxRecursion) return {};
  return {.fuel = spent * kAllowance, .suspicious = 0};
}

UccVerdict UccJudge::compare(Term program) {
  Arena::Mark mark = arena_.mark();
  program_ = program;
  UccVerdict verdict{weigh()};
  verdict.compared = finishers() == engines_.size();
  for (std::size_t i = 0; i < engines_.size() && verdict.disagreement; ++i) {
    verdict.sides.push_back(side_of(engines_[i].name, outcomes_[i]));
  }
  verdict.outcome = std::move(outcomes_.front());
  arena_.rewind(mark);
  return verdict;
}

UccVerdict UccJudge::check(Term program) {
  UccVerdict verdict = compare(program);
  if (verdict.disagreement || verdict.outcome.kind != ucc::OutcomeKind::Stack) return verdict;
  Arena::Mark mark = arena_.mark();
  Budget budget(arena_, fuel() * kAllowance);
  ucc::Stack stack(arena_);
  ucc::IntrinsicCounts counts;
  if (small_step(budget, program, stack, {.counts = &counts})) {
    for (std::size_t i = 0; i < counts.size(); ++i) coverage_.intrinsics[i] += counts[i];
    assign_variables(stack.items());
    std::vector<ucc::Cell> pushes;
    for (Term value : stack.items()) pushes.push_back(ucc::push(value));
    Term whole = ucc::make_term(arena_, pushes);
    Term bottom = pushes.empty() ? whole : ucc::make_term(arena_, {pushes.front()});
    for (std::size_t i = 0; i < theorems_.size() && !verdict.disagreement; ++i) {
      // Only an expression can reach far down the stack, and printing the stack is most of the
      // cost.
      bool runs_code = kUccTheorems[i].right.find('A') != std::string_view::npos ||
                       kUccTheorems[i].right.ends_with("apply");
      check_theorem(i, runs_code ? whole : bottom, verdict);
    }
  }
  arena_.rewind(mark);
  return verdict;
}

void UccJudge::assign_variables(Span<Term> stack) {
  for (std::size_t i = 0; i < kVariables; ++i) {
    Term value = i < stack.size() ? stack[stack.size() - 1 - i] : ucc::kEmptyTerm;
    variables_[i]->body = ucc::quoted(arena_, value);
    variables_[kVariables + i]->body = value;
  }
}

void UccJudge::check_theorem(std::size_t index, Term stack, UccVerdict& verdict) {
  const UccTheorem& theorem = kUccTheorems[index];
  for (const UccEngine& engine : engines_) {
    Outcome left = engine.run(arena_, ucc::composed(arena_, stack, theorems_[index][0]), fuel());
    Outcome right = engine.run(arena_, ucc::composed(arena_, stack, theorems_[index][1]), fuel());
    // The next engine might spend long on a term that shares much.
    if (timed_out(left) || timed_out(right)) return;
    if (left == right) continue;
    verdict.disagreement = FindingKind::Law;
    verdict.theorem = index;
    verdict.sides = {
        side_of(fmt::format("{}, {}: {}", engine.name, theorem.name, theorem.left), left),
        side_of(fmt::format("{}, {}: {}", engine.name, theorem.name, theorem.right), right)};
    return;
  }
  ++coverage_.theorems[index];
}

}  // namespace ltac::fuzz
