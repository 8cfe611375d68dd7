// Evaluation one step at a time, on a stack of values and the expression that is left.
#pragma once

#include <array>
#include <cstdint>

#include "oracle/base/budget.h"
#include "oracle/ucc/stack.h"

namespace ltac::ucc {

/// What gives meaning to host words and deferred terms.
class Host {
 public:
  virtual ~Host() = default;

  virtual void perform(const Word& word, Stack& stack) = 0;
  virtual Term produce(const Cell& deferred) = 0;
};

/// The stack before a step, and the expression that is left: `next`, then `rest` from last to
/// first.
struct Configuration {
  Span<Term> stack;
  Term next;
  Span<Term> rest;
};

class Watcher {
 public:
  virtual ~Watcher() = default;

  /// Called before each intrinsic, quote and word.
  virtual void before_step(const Configuration& configuration) = 0;
};

/// How often each intrinsic ran.
using IntrinsicCounts = std::array<std::uint64_t, kIntrinsicCount>;

struct SmallStepOptions {
  Host* host = nullptr;
  Watcher* watcher = nullptr;  ///< With a watcher, no idiom is taken at once.
  IntrinsicCounts* counts = nullptr;
  std::uint32_t fuel_shift = 0;  ///< A unit of fuel pays for 2^fuel_shift steps.
};

/// Steps until nothing is left of `term`. False if it is stuck, or `budget` has halted. It does
/// not recurse, and a loop in tail position takes no room.
bool small_step(Budget& budget, Term term, Stack& stack, const SmallStepOptions& options = {});

}  // namespace ltac::ucc
