#include "oracle/modern/engines.h"

#include "oracle/paper/fast/fast.h"
#include "oracle/paper/machine/machine.h"
#include "oracle/paper/natural.h"
#include "oracle/paper/reduction/reduction.h"
#include "oracle/paper/ucc.h"
#include "oracle/run/engine.h"

namespace ltac {

std::vector<const Engine*> engines_of(Dialect dialect) {
  std::vector<const Engine*> engines;
  if (dialect == Dialect::Paper) {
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
