#include "oracle/ucc/small_step.h"

#include <utility>

namespace ltac::ucc {
namespace {

/// Fuel and room are settled once for so many steps, so that a step checks neither.
constexpr std::size_t kBatch = 256;

/// Within a batch the intrinsics are counted in one register, each in a field of its own. A step
/// stands for at most three uses of each.
constexpr std::size_t kFieldBits = 10;
static_assert(3 * kBatch < 1 << kFieldBits);

constexpr std::uint64_t use_of(Op op) {
  return std::uint64_t{1} << (kFieldBits * static_cast<std::size_t>(op));
}
constexpr std::uint64_t kNip = use_of(Op::Swap) + use_of(Op::Drop);
constexpr std::uint64_t kClose = use_of(Op::Quote) + use_of(Op::Compose);
constexpr std::uint64_t kBefore = use_of(Op::Swap) + use_of(Op::Compose) + use_of(Op::Apply);
constexpr std::uint64_t kDip = kBefore + use_of(Op::Quote);

/// What `value` chooses, if it is a tag for just these two or three branches.
const Choice* choice_among(Term branches, Term value) {
  if (value->idiom() != Op::DropTag && value->idiom() != Op::SwapTag) return nullptr;
  const auto* choice = value->operand<const Choice>();
  return choice->count == (branches[2].is_end() ? 2 : 3) ? choice : nullptr;
}

enum class Stop : std::uint8_t { Paused, Finished, Stuck };

class Machine {
 public:
  Machine(Budget& budget, Term term, Stack& stack, const SmallStepOptions& options)
      : budget_(budget), options_(options), stack_(stack), next_(term) {}

  bool run() {
    Stop stop = Stop::Paused;
    while (stop == Stop::Paused) {
      steps_left_ = kBatch;
      stop = options_.watcher == nullptr ? batch<false>() : batch<true>();
      if (!budget_.spend((kBatch - steps_left_) >> options_.fuel_shift) || budget_.halted()) break;
    }
    if (options_.counts != nullptr) *options_.counts = counts_;
    return stop == Stop::Finished && !budget_.halted();
  }

 private:
  template <bool kWatched>
  Stop batch() {
    stack_.reserve(kBatch);
    rest_.reserve(2 * kBatch);
    Arena& arena = budget_.arena();
    Term at = next_;
    Term* bottom = stack_.begin();
    Term* top = stack_.end();
    Term* rest = rest_.end();
    std::size_t steps = steps_left_;
    std::uint64_t uses = 0;
    auto leave = [&](Stop stop) {
      count(uses);
      next_ = at;
      stack_.set_end(top);
      rest_.set_end(rest);
      steps_left_ = steps;
      return stop;
    };
    auto come_back_to = [&](Term term) {
      *rest = term;
      rest += term->is_end() ? 0 : 1;
    };

    while (steps != 0) {
      --steps;
      const Cell& cell = *at++;
      Op op = kWatched ? cell.op() : cell.idiom();
      if (kWatched && op <= Op::Host && op != Op::Group) {
        options_.watcher->before_step({{bottom, top}, &cell, {rest_.begin(), rest}});
      }
      switch (op) {
        case Op::SwapTag:
        case Op::Swap:
          if (top - bottom < 2) return leave(Stop::Stuck);
          uses += use_of(Op::Swap);
          std::swap(top[-1], top[-2]);
          break;
        case Op::Clone:
          if (top == bottom) return leave(Stop::Stuck);
          uses += use_of(Op::Clone);
          *top = top[-1];
          ++top;
          break;
        case Op::DropTag:
        case Op::Drop:
          if (top == bottom) return leave(Stop::Stuck);
          uses += use_of(Op::Drop);
          --top;
          break;
        case Op::Quote:
          if (top == bottom) return leave(Stop::Stuck);
          uses += use_of(Op::Quote);
          top[-1] = quoted(arena, top[-1]);
          break;
        case Op::Compose:
          if (top - bottom < 2) return leave(Stop::Stuck);
          uses += use_of(Op::Compose);
          --top;
          top[-1] = composed(arena, top[-1], *top);
          break;
        case Op::Apply:
          if (top == bottom) return leave(Stop::Stuck);
          uses += use_of(Op::Apply);
          come_back_to(at);
          at = *--top;
          break;
        case Op::Push: *top++ = cell.term(); break;
        case Op::Group: come_back_to(at); [[fallthrough]];
        case Op::Jump: at = cell.term(); break;
        case Op::Call:
          come_back_to(at);
          at = cell.word().body;
          break;
        case Op::End:
          if (rest == rest_.begin()) return leave(Stop::Finished);
          at = *--rest;
          break;
        case Op::Constant: return leave(Stop::Stuck);
        case Op::Host:
          if (options_.host == nullptr) return leave(Stop::Stuck);
          stack_.set_end(top);
          options_.host->perform(cell.word(), stack_);
          stack_.reserve(kBatch);
          bottom = stack_.begin();
          top = stack_.end();
          if (budget_.halted()) return leave(Stop::Paused);
          break;
        case Op::Deferred:
          if (options_.host == nullptr) return leave(Stop::Stuck);
          at = options_.host->produce(cell);
          if (budget_.halted()) return leave(Stop::Paused);
          break;
        case Op::PushCase:
          if (const Choice* choice = top == bottom ? nullptr : choice_among(cell.term(), top[-1])) {
            uses += kBefore + use_of(Op::Apply) + (choice->count - 1) * use_of(Op::Drop) +
                    choice->index * use_of(Op::Swap);
            --top;
            come_back_to(at + 3);
            at = cell.term()[choice->index].term();
            break;
          }
          [[fallthrough]];
        case Op::PushBefore:
          if (top == bottom) return leave(Stop::Stuck);
          uses += kBefore;
          come_back_to(at + 3);
          *rest++ = *--top;
          at = cell.term();
          break;
        case Op::PushDip:
          if (top == bottom) return leave(Stop::Stuck);
          uses += kDip;
          *rest++ = arena.list({push(*--top), Cell(Op::Jump, at + 4)}).data();
          at = cell.term();
          break;
        case Op::PushSwapUnder:
          if (top - bottom < 3) return leave(Stop::Stuck);
          uses += kDip + use_of(Op::Swap);
          std::swap(top[-2], top[-3]);
          at += 4;
          break;
        case Op::QuoteClose:
          if (top == bottom) return leave(Stop::Stuck);
          uses += kClose;
          top[-1] = arena.list({push(top[-1]), Cell(Op::Jump, at->term())}).data();
          at += 2;
          break;
        case Op::SwapNip:
          if (top - bottom < 2) return leave(Stop::Stuck);
          uses += kNip;
          --top;
          top[-1] = *top;
          ++at;
          break;
        default: __builtin_unreachable();
      }
    }
    return leave(Stop::Paused);
  }

  void count(std::uint64_t uses) {
    for (std::uint64_t& total : counts_) {
      total += uses & ((1 << kFieldBits) - 1);
      uses >>= kFieldBits;
    }
  }

  Budget& budget_;
  const SmallStepOptions& options_;
  Stack& stack_;
  std::array<Term, 3 * kBatch> room_;
  Stack rest_{budget_.arena(), room_};
  Term next_;
  std::size_t steps_left_ = 0;
  IntrinsicCounts counts_{};
};

}  // namespace

bool small_step(Budget& budget, Term term, Stack& stack, const SmallStepOptions& options) {
  return Machine(budget, term, stack, options).run();
}

}  // namespace ltac::ucc
