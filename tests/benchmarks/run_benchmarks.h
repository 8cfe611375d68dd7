#pragma once

#include <benchmark/benchmark.h>

#include "oracle/base/deep_stack.h"

namespace ltac {

/// The `main` of a benchmark program.
inline int run_benchmarks(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  on_deep_stack([] { benchmark::RunSpecifiedBenchmarks(); });
  benchmark::Shutdown();
  return 0;
}

}  // namespace ltac
