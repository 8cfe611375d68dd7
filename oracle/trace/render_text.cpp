#include <fmt/core.h>

#include <algorithm>

#include "oracle/trace/render.h"
#include "oracle/trace/rows.h"

namespace ltac::trace {

std::vector<Row> rows_of(const Trace& trace) {
  std::vector<Row> rows;
  std::uint64_t shown = 0;
  for (auto first = trace.steps.begin(); first != trace.steps.end();) {
    auto last = std::adjacent_find(first, trace.steps.end(), [](const Step& a, const Step& b) {
      return b.number != a.number + a.span;
    });
    if (last != trace.steps.end()) ++last;
    std::uint32_t least = first->depth;
    std::for_each(first, last, [&](const Step& step) { least = std::min(least, step.depth); });
    if (first->number > shown + 1) rows.push_back({.cut = first->number - shown - 1});
    for (; first != last; ++first) rows.push_back({&*first, first->depth - least});
    shown = rows.back().step->number + rows.back().step->span - 1;
  }
  if (shown < trace.total_steps) rows.push_back({.cut = trace.total_steps - shown});
  return rows;
}

std::string render_text(const Trace& trace) {
  constexpr std::size_t kWidestRuleColumn = 32;
  std::size_t digits = std::to_string(trace.total_steps).size();
  std::size_t rule_width = 0;
  for (const Step& step : trace.steps) {
    if (step.rule.size() <= kWidestRuleColumn) rule_width = std::max(rule_width, step.rule.size());
  }
  std::string out = trace.name.empty() ? "" : trace.name + ", ";
  out += fmt::format("by {}\n", trace.engine);
  for (const Row& row : rows_of(trace)) {
    if (row.step == nullptr) {
      out += fmt::format("{:>{}}  {} steps are cut\n", "⋮", digits + 2, row.cut);
      continue;
    }
    out +=
        fmt::format("{:>{}}  {:<{}}  ", row.step->number, digits + 2, row.step->rule, rule_width);
    for (std::uint32_t i = std::min(row.level, kMaxIndent); i > 0; --i) out += "│ ";
    out += row.step->text;
    if (!row.step->result.empty()) out += "  ⇓ " + row.step->result;
    if (!row.step->note.empty()) out += "  (" + row.step->note + ")";
    out += '\n';
  }
  for (const Abbreviation& each : trace.legend) {
    out += fmt::format("  {} is {}\n", each.name, each.meaning);
  }
  return out + fmt::format("outcome: {}\n", trace.outcome);
}

}  // namespace ltac::trace
