#include "oracle/ltac/modern/engines.h"

#include "oracle/ltac/paper/fast/fast.h"
#include "oracle/ltac/paper/machine/machine.h"
#include "oracle/ltac/paper/natural.h"
#include "oracle/ltac/paper/reduction/reduction.h"
#include "oracle/ltac/paper/ucc.h"
#include "oracle/ltac/run/engine.h"

namespace ltac {

std::vector<const Engine*> engines_of(Dialect dialect) {
  std::vector<const Engine*> engines;
  if (semantics_of(dialect) == Semantics::Paper) {
    engines.push_back(&paper::natural_engine());
    engines.push_back(&paper::machine_engine());
    engines.push_back(&paper::reduction_engine());
    engines.push_back(&paper::ucc_engine());
    engines.push_back(&paper::fast_engine());
  } else {
    engines.push_back(&modern::natural_engine());
    engines.push_back(&modern::machine_engine());
  }
  return engines;
}

const Engine* find_engine(Dialect dialect, std::string_view name) {
  for (const Engine* engine : engines_of(dialect)) {
    if (engine->name == name) return engine;
  }
  return nullptr;
}

}  // namespace ltac
