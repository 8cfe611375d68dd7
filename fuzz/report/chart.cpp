#include "fuzz/report/chart.h"

#include <algorithm>
#include <cmath>

namespace ltac::fuzz {
namespace {

// The plot's place in a view of 360 by 170.
constexpr double kLeft = 44;
constexpr double kRight = 340;
constexpr double kTop = 10;
constexpr double kBottom = 146;

/// The least of 1, 2, 5, 10, 20... that reaches `most` in four steps.
double step_for(double most) {
  for (double power = 1;; power *= 10) {
    for (double step : {power, 2 * power, 5 * power}) {
      if (4 * step >= most) return step;
    }
  }
}

std::string short_number(double number) {
  if (number >= 1e6) return fmt::format("{:g}M", number / 1e6);
  if (number >= 1e3) return fmt::format("{:g}k", number / 1e3);
  return fmt::format("{:g}", number);
}

std::string short_time(double millis) {
  if (millis < 1e3) return fmt::format("{:g} ms", millis);
  if (millis <= 1e6) return fmt::format("{:g} s", millis / 1e3);
  return fmt::format("{:.2g} {}", millis / (millis < 1e8 ? 36e5 : 864e5), millis < 1e8 ? "h" : "d");
}

std::vector<double> ticks(double most, Axis axis) {
  std::vector<double> values;
  if (axis == Axis::LogMillis) {
    for (std::uint64_t value = 1; value <= most; value *= most > 1e6 ? 100 : 10) {
      values.push_back(value);
    }
  } else {
    for (int i = 0; i * step_for(most) <= most; ++i) values.push_back(i * step_for(most));
  }
  return values;
}

}  // namespace

Html step_chart(const std::string& title, const std::vector<Point>& points, Axis across) {
  Point most = {2, 1};
  for (const Point& point : points) most = {std::max(most.x, point.x), std::max(most.y, point.y)};
  most.y = std::ceil(most.y / step_for(most.y)) * step_for(most.y);
  auto left = [&](double x) {
    double share =
        across == Axis::LogMillis ? std::log(std::max(x, 1.0)) / std::log(most.x) : x / most.x;
    return kLeft + share * (kRight - kLeft);
  };
  auto top = [&](double y) { return kBottom - y / most.y * (kBottom - kTop); };

  Html svg;
  for (double y : ticks(most.y, Axis::Count)) {
    svg += Html::of(R"(<path class="grid" d="M{0} {1:.1f}H{2}"/>)"
                    R"(<text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4}</text>)",
                    kLeft, top(y), kRight, kLeft - 6, short_number(y));
  }
  for (double x : ticks(most.x, across)) {
    svg += Html::of(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", left(x),
                    kBottom + 17, across == Axis::Count ? short_number(x) : short_time(x));
  }
  if (!points.empty()) {
    std::string line = fmt::format("M{:.1f} {:.1f}", left(points[0].x), top(points[0].y));
    for (const Point& point : points)
      line += fmt::format("H{:.1f}V{:.1f}", left(point.x), top(point.y));
    svg += Html::of(R"(<path class="area" d="{0}V{1}H{2:.1f}Z"/><path class="line" d="{0}"/>)",
                    line, kBottom, left(points[0].x));
  }
  return Html::of(R"(<figure><figcaption>{0}</figcaption>)"
                  R"(<svg viewBox="0 0 360 170" role="img" aria-label="{0}">{1}</svg></figure>)"
                  "\n",
                  title, svg);
}

}  // namespace ltac::fuzz
