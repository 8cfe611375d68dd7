#include "oracle/ucc/trace.h"

#include "oracle/ucc/big_step.h"

namespace ltac::ucc {
namespace {

/// The start of `term`, in bounded time.
std::string glimpse(Term term, std::size_t width, const PrintStyle& style) {
  Arena unused;
  Budget budget(unused, width / 3 + 4);
  std::string text;
  print_term(budget, text, term, style);
  return budget.halted() ? text + " …" : text;
}

std::string describe_stack(Span<Term> stack, std::size_t width, const PrintStyle& style = {}) {
  std::string text;
  std::size_t left = stack.size();
  for (; left != 0 && text.size() < width; --left) {
    const Cell value[] = {push(stack[left - 1]), Op::End};
    text.insert(0, glimpse(value, width / 2, style) + (text.empty() ? "" : " "));
  }
  return (left == 0 ? "⟨" : "⟨… ") + text + "⟩";
}

std::string_view rule_of(Cell cell) {
  switch (Op op = cell.op()) {
    case Op::Push: return "push";
    case Op::Call: return "unfold";
    default: return is_intrinsic(op) ? kIntrinsicNames[static_cast<std::size_t>(op)] : "group";
  }
}

class Scribe : public Watcher, public Deriver {
 public:
  explicit Scribe(trace::Recorder& recorder) : recorder_(recorder) {}

  void before_step(const Configuration& now) override {
    recorder_.step(rule_of(*now.next), [&] { return describe(now, width_); });
  }

  void enter(const Cell& cell, Span<Term> stack) override {
    recorder_.open([&] {
      const Cell alone[] = {cell, Op::End};
      return describe({stack, alone, {}}, width_);
    });
    recorder_.label(rule_of(cell));
  }

  void leave(const Cell& /*cell*/, bool derived, Span<Term> stack) override {
    recorder_.close([&] { return derived ? describe_stack(stack, width_ / 2) : "no stack"; });
  }

 private:
  trace::Recorder& recorder_;
  std::size_t width_ = recorder_.limits().width;
};

}  // namespace

std::string describe(const Configuration& configuration, std::size_t width,
                     const PrintStyle& style) {
  std::string text = describe_stack(configuration.stack, width / 3, style);
  text += " " + glimpse(configuration.next, width / 3, style);
  std::size_t left = configuration.rest.size();
  for (std::size_t tries = 0; left != 0 && text.size() < width / 2 && tries < width; ++tries) {
    std::string more = glimpse(configuration.rest[--left], width / 4, style);
    if (!more.empty()) text += " " + more;
  }
  return left == 0 || text.ends_with("…") ? text : text + " …";
}

trace::Trace trace_term(Evaluator evaluator, Term term, Fuel fuel, const trace::Limits& limits) {
  Arena arena;
  trace::Trace result = trace::Recorder::record(limits, [&](trace::Recorder& recorder) {
    Scribe scribe(recorder);
    Budget budget(arena, fuel);
    Stack stack(arena);
    if (evaluator == Evaluator::BigStep) {
      big_step(budget, term, stack, &scribe);
    } else {
      small_step(budget, term, stack, {.watcher = &scribe});
    }
    arena.reset();
  });
  result.engine = "ucc " + std::string(name_of(evaluator));
  result.outcome = trace::clip(summarize(run_term(arena, evaluator, term, fuel)), limits.width);
  return result;
}

}  // namespace ltac::ucc
