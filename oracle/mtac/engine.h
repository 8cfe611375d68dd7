#pragma once

#include <string_view>

#include "oracle/mtac/run.h"

namespace ltac::mtac {

struct Engine {
  std::string_view name;
  Span<RuleInfo> rules;
  Result (*run)(Run& run, const Program& program);
  bool takes_small_steps = false;  ///< Only then has a SoundnessCheck anything to watch.
};

/// The two engines of the paper's semantics, `small-step` and `big-step`.
Span<Engine> engines();
/// `mtac2`: what Mtac2 would answer.
const Engine& mtac2_engine();
/// Any of the three, or null.
const Engine* find_engine(std::string_view name);

/// `Engine::run` for a class with the constructor and the `run` of SmallStep.
template <class Implementation>
Result run_with(Run& run, const Program& program) {
  return Implementation(run).run(program);
}

}  // namespace ltac::mtac
