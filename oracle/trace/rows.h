// The layout that the text and the page share.
#pragma once

#include <cstdint>
#include <vector>

#include "oracle/trace/trace.h"

namespace ltac::trace {

/// Deeper steps are indented no further.
inline constexpr std::uint32_t kMaxIndent = 32;

/// A step, or the gap where some were cut.
struct Row {
  const Step* step = nullptr;
  std::uint32_t level = 0;  ///< The step's depth, less the least depth since the last gap.
  std::uint64_t cut = 0;
};

std::vector<Row> rows_of(const Trace& trace);

}  // namespace ltac::trace
