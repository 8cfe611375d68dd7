// Small charts as inline SVG.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/report/html.h"

namespace ltac::fuzz {

struct Point {
  double x;
  double y;
};

enum class Axis : std::uint8_t {
  Count,
  Millis,
  LogMillis,  ///< For what happens mostly at the start, as coverage does.
};

/// Each `y` holds from its `x` to the next one. The points are in order and not negative.
Html step_chart(const std::string& title, const std::vector<Point>& points, Axis across);

}  // namespace ltac::fuzz
