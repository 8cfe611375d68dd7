#include "oracle/mtac/engine.h"

#include "oracle/mtac/big_step.h"
#include "oracle/mtac/mtac2_model.h"
#include "oracle/mtac/small_step.h"

namespace ltac::mtac {
namespace {

constexpr Engine kEngines[] = {
    {"small-step", kSmallStepRules, run_with<SmallStep>, true},
    {"big-step", kBigStepRules, run_with<BigStep>},
    {"mtac2", kBigStepRules, run_as_mtac2},
};

}  // namespace

Span<Engine> engines() { return {kEngines, 2}; }

const Engine& mtac2_engine() { return kEngines[2]; }

const Engine* find_engine(std::string_view name) {
  for (const Engine& engine : kEngines) {
    if (engine.name == name) return &engine;
  }
  return nullptr;
}

}  // namespace ltac::mtac
