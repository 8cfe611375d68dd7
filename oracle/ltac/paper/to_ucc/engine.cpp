// Runs compiled code, with the goal layer as its host.
#include <algorithm>
#include <limits>
#include <stdexcept>

#include "oracle/ltac/paper/to_ucc/compiler.h"
#include "oracle/ltac/paper/to_ucc/rules.h"
#include "oracle/ltac/paper/ucc.h"
#include "oracle/ltac/trace/notation.h"
#include "oracle/ucc/trace.h"

namespace ltac::paper {
namespace to_ucc {
namespace {

using ucc::push;
using ucc::Stack;

/// A rule of the natural semantics takes about 16 steps, and 32 in the plain library.
constexpr std::uint32_t kFuelShift = 4;

class GoalLayer final : public ucc::Host {
 public:
  GoalLayer(Run& run, const Runtime& runtime, Compiler& compiler)
      : run_(run), arena_(run.arena()), runtime_(runtime), compiler_(compiler) {}

  Code produce(const Cell& deferred) override { return compiler_.produce(deferred); }

  void perform(const ucc::Word& word, Stack& stack) override {
    run_.fire(ucc::kIntrinsicCount + word.tag);
    switch (auto host_word = static_cast<HostWord>(word.tag)) {
      case HostWord::Execute: return execute(stack);
      case HostWord::Evaluate: return evaluate(stack);
      case HostWord::Print: return print(stack);
      case HostWord::Next: return next(stack);
      case HostWord::Unchanged: return unchanged(stack);
      case HostWord::IsTerm: return answer(stack, pop<Value>(stack)->kind == ValueKind::Term);
      default: return start(stack, host_word);
    }
  }

 private:
  struct Call {
    Expr expr;
    Env env;
  };

  template <class T>
  static const T* pop(Stack& stack) {
    return stack.pop()->operand<const T>();
  }

  Call pop_call(Stack& stack) {
    const Site* site = pop<Site>(stack);
    Env env = nullptr;
    for (std::size_t i = site->variables.size(); i-- > 0;) {
      env = bind(arena_, env, site->variables[i], *pop<Value>(stack));
    }
    return {site->expr, env};
  }

  void answer(Stack& stack, bool holds) { stack.push(runtime_.answer(holds)); }

  void execute(Stack& stack) {
    Call call = pop_call(stack);
    std::optional<Goals> goals =
        run_.execute(pop<GoalNode>(stack), *call.expr->primitive, call.env);
    if (goals) stack.push(runtime_.encode_goals(arena_, *goals));
    answer(stack, goals.has_value());
  }

  void evaluate(Stack& stack) {
    Call call = pop_call(stack);
    std::optional<Value> value =
        run_.evaluate(pop<GoalNode>(stack), *call.expr->primitive, call.env);
    if (value) stack.push(runtime_.encode_data(arena_, *arena_.make<Value>(*value)));
    answer(stack, value.has_value());
  }

  void print(Stack& stack) {
    Call call = pop_call(stack);
    answer(stack, run_.print(stack.top()->operand<const GoalNode>(), call.expr->message, call.env));
  }

  void start(Stack& stack, HostWord word) {
    Call call = pop_call(stack);
    Goal goal = pop<GoalNode>(stack);
    const Pattern& pattern = *call.expr->pattern;
    Matcher matcher = word == HostWord::StartTerm
                          ? run_.start(goal, lookup(call.env, kSubject)->term, pattern, call.env)
                          : run_.start(goal, pattern, call.env, word == HostWord::StartReverse);
    stack.push(ucc::constant(arena_, kMatcherSort, matcher));
  }

  void next(Stack& stack) {
    const Match* match = run_.next(pop<MatcherState>(stack));
    if (match != nullptr) {
      std::span<Cell> values = arena_.array<Cell>(match->values.size() + 1);
      for (std::size_t i = 0; i < match->values.size(); ++i) {
        values[i] = push(runtime_.encode_data(arena_, match->values[i]));
      }
      values.back() = ucc::Op::End;
      stack.push(ucc::constant(arena_, kMatcherSort, match->rest));
      stack.push(values.data());
    }
    answer(stack, match != nullptr);
  }

  void unchanged(Stack& stack) {
    Code list = stack.pop();
    // Two goals already show that the list is not `[before]`.
    bool same = run_.unchanged(pop<GoalNode>(stack), Runtime::decode_goals(arena_, list, 2));
    stack.push(list);
    answer(stack, same);
  }

  Run& run_;
  Arena& arena_;
  const Runtime& runtime_;
  Compiler& compiler_;
};

/// Tells the run's observer of each intrinsic, and its tracer of the configuration.
class Reporter final : public ucc::Watcher {
 public:
  explicit Reporter(Run& run) : run_(run) {}

  void before_step(const ucc::Configuration& now) override {
    ucc::Op op = now.next->op();
    if (!ucc::is_intrinsic(op) && op != ucc::Op::Host) return;
    if (Tracer* tracer = run_.tracer()) {
      tracer->state([&](Notation& notation) {
        auto name = [&](Code constant) { return name_constant(notation, constant); };
        return ucc::describe(now, notation.width(), {.name_constant = name});
      });
    }
    if (ucc::is_intrinsic(op)) run_.fire(op);
  }

 private:
  static std::string name_constant(Notation& notation, Code constant) {
    const ucc::Word& sort = ucc::sort_of(constant);
    if (&sort == &kGoalSort) return "#" + notation.goal(constant->operand<const GoalNode>());
    if (&sort == &kValueSort) return "#‹" + notation.value(*constant->operand<const Value>()) + "›";
    if (&sort != &kSiteSort) return std::string(sort.name);
    Expr expr = constant->operand<const Site>()->expr;
    return expr->kind == ExprKind::Clause ? "#pattern" : "#‹" + notation.expr(expr) + "›";
  }

  Run& run_;
};

Result run_tactic(Run& run, Goals focus, Expr tactic) {
  Arena& arena = run.arena();
  bool is_watched = run.observer() != nullptr;
  const Runtime& runtime = is_watched ? Runtime::plain() : Runtime::optimized();
  Compiler compiler(run, runtime);
  GoalLayer host(run, runtime, compiler);
  Reporter reporter(run);
  ucc::IntrinsicCounts counts;
  Code program = ucc::make_term(arena, {push(ucc::constant(arena, kGoalSort, focus.only())),
                                        ucc::group(compiler.compile(tactic)), runtime.finish});
  std::array<Code, 512> room;
  Stack stack(arena, room);
  bool finished = ucc::small_step(run, program, stack,
                                  {.host = &host,
                                   .watcher = is_watched ? &reporter : nullptr,
                                   .counts = &counts,
                                   .fuel_shift = kFuelShift + (is_watched ? 1 : 0)});
  for (std::size_t i = 0; i < counts.size() && !is_watched; ++i) run.count(i, counts[i]);
  if (run.halted()) return Result::halted();
  if (!finished || stack.size() != 2) throw std::logic_error("compiled UCC code left no result");
  if (&ucc::sort_of(stack.pop()) == &kFailureSort) {
    return Result::failure(runtime.decode_number(arena, stack.pop()));
  }
  return Result(Runtime::decode_goals(arena, stack.pop(), std::numeric_limits<std::size_t>::max()));
}

/// Where substitution pays once for a binding, this engine pays at each use for the bindings in
/// between. There are at most `spent` of either.
Fuel allowance(Fuel spent) {
  constexpr Fuel kDeepestScope = 1 << 20;
  return spent * (64 + std::min(spent, kDeepestScope) / 4) + 1024;
}

}  // namespace
}  // namespace to_ucc

const Engine& ucc_engine() {
  static constexpr Engine kEngine{.name = "ucc",
                                  .dialect = Dialect::Paper,
                                  .rules = to_ucc::kRules,
                                  .run = to_ucc::run_tactic,
                                  .allowance = to_ucc::allowance};
  return kEngine;
}

}  // namespace ltac::paper
