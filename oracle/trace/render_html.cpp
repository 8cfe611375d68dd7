#include <fmt/core.h>

#include <algorithm>

#include "oracle/base/markup.h"
#include "oracle/trace/render.h"
#include "oracle/trace/rows.h"

namespace ltac::trace {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="ltac-oracle trace, format 1">
<title>Trace</title>
<style>
:root { color-scheme: light dark; --faint: #8888; --mark: #f5c54240; --rule: #2a7ab8; }
body { font: 15px system-ui, sans-serif; margin: 0 1.5rem 2rem; }
nav { position: sticky; top: 0; background: Canvas; padding: .7rem 0;
      border-bottom: 1px solid var(--faint); }
nav span, h2 small, .number, .cut, .note { color: GrayText; font-weight: normal; }
nav span { margin-left: .8rem; }
#goals { margin: .5rem 0 0; min-height: 1.3em; max-height: 20vh; overflow: auto;
         white-space: pre-wrap; }
table { border-collapse: collapse; width: 100%; }
table, dl, #goals { font: 13px ui-monospace, "DejaVu Sans Mono", monospace; }
td { padding: .15rem .5rem; vertical-align: top; }
tr { scroll-margin: 9rem 0 2rem; }
tr.step:hover { background: #8882; }
tr.step.current { background: var(--mark); }
.number { text-align: right; width: 1%; }
.rule { color: var(--rule); font-weight: bold; width: 11rem; }
.text { padding-left: calc(var(--level) * 1rem + 1.8rem); text-indent: -1.3rem;
        overflow-wrap: anywhere; }
.result { font-weight: bold; }
.fold { all: unset; cursor: pointer; display: inline-block; width: 1.3rem; text-indent: 0; }
.parent .fold::before { content: "▾"; }
.parent.folded .fold::before { content: "▸"; }
.cut td { border-block: 1px dashed var(--faint); text-align: center; padding: .5rem; }
dl { display: grid; grid-template-columns: max-content auto; gap: .2rem 1rem; }
dd { margin: 0; }
</style></head><body>
<nav><button id="back">← Back</button> <button id="next">Step →</button>
<button id="over">Step over ↓</button> <button id="fold">Fold all</button>
<button id="unfold">Unfold all</button><span>Arrow keys step; Enter folds.</span>
<pre id="goals"></pre></nav>
)";

constexpr std::string_view kScript = R"(<script>
"use strict";
const rows = [...document.querySelectorAll("tr.step")];
const level = (i) => Number(rows[i].dataset.level);
const folded = (i) => rows[i].classList.contains("folded");
const parents = [];
rows.forEach((row, i) => {
  let above = rows[i - 1] === row.previousElementSibling ? i - 1 : -1;
  while (above >= 0 && level(above) >= level(i)) above = parents[above];
  parents.push(above);
  if (above >= 0) rows[above].classList.add("parent");
});
let current = 0;

function redraw() {
  rows.forEach((row, i) => {
    row.hidden = parents[i] >= 0 && (folded(parents[i]) || rows[parents[i]].hidden);
  });
}
function select(i) {
  if (i < 0 || i >= rows.length) return;
  rows[current].classList.remove("current");
  current = i;
  rows[i].classList.add("current");
  for (let above = parents[i]; above >= 0; above = parents[above]) {
    rows[above].classList.remove("folded");
  }
  redraw();
  rows[i].scrollIntoView({ block: "nearest" });
  const words = new Set(rows[i].lastElementChild.textContent.split(/\W+/));
  document.getElementById("goals").textContent =
    [...rows[i].closest("section").querySelectorAll("dt")]
      .filter((name) => words.has(name.textContent))
      .map((name) => name.textContent + " is " + name.nextElementSibling.textContent).join("\n");
}
function over() {
  let i = current + 1;
  while (i < rows.length && parents[i] >= current) ++i;
  select(i);
}
function toggle(i) {
  rows[i].classList.toggle("folded");
  select(i);
}
function foldAll(fold) {
  rows.forEach((row) => row.classList.toggle("folded", fold));
  let top = current;
  while (fold && parents[top] >= 0) top = parents[top];
  select(top);
}

const actions = {
  back: () => select(current - 1), next: () => select(current + 1), over,
  fold: () => foldAll(true), unfold: () => foldAll(false),
};
for (const [id, action] of Object.entries(actions)) document.getElementById(id).onclick = action;
const keys = {
  ArrowLeft: actions.back, ArrowUp: actions.back, ArrowRight: actions.next, ArrowDown: over,
  Enter: () => toggle(current),
};
document.onkeydown = (event) => {
  const pressesButton = event.key === "Enter" && event.target.tagName === "BUTTON";
  if (!(event.key in keys) || pressesButton || event.altKey || rows.length === 0) return;
  event.preventDefault();
  keys[event.key]();
};
rows.forEach((row, i) => {
  row.onclick = (event) => (event.target.className === "fold" ? toggle(i) : select(i));
});
select(0);
</script></body></html>
)";

std::string render_row(const Row& row) {
  if (row.step == nullptr) {
    return fmt::format("<tr class=\"cut\"><td colspan=\"3\">{} steps are cut</td></tr>\n", row.cut);
  }
  const Step& step = *row.step;
  return fmt::format(
      R"(<tr class="step{}" data-level="{}"><td class="number">{}</td><td class="rule">{}</td>)"
      R"(<td class="text" style="--level:{}"><span class="fold"></span>{} )"
      R"(<span class="result">{}{}</span> <span class="note">{}</span></td></tr>)"
      "\n",
      step.starts_folded ? " folded" : "", row.level, step.number, escape_markup(step.rule),
      std::min(row.level, kMaxIndent), escape_markup(step.text), step.result.empty() ? "" : "⇓ ",
      escape_markup(step.result), escape_markup(step.note));
}

}  // namespace

std::string render_html(Span<Trace> traces) {
  std::string out(kHead);
  for (const Trace& trace : traces) {
    out += fmt::format("<section><h2>{} <small>by {}</small></h2>\n<p>Outcome: {}</p>\n<table>\n",
                       escape_markup(trace.name), escape_markup(trace.engine),
                       escape_markup(trace.outcome));
    for (const Row& row : rows_of(trace)) out += render_row(row);
    constexpr std::size_t kShortLegend = 12;
    out += fmt::format("</table>\n<details{}><summary>Names</summary><dl>\n",
                       trace.legend.size() <= kShortLegend ? " open" : "");
    for (const Abbreviation& each : trace.legend) {
      out += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escape_markup(each.name),
                         escape_markup(each.meaning));
    }
    out += "</dl></details></section>\n";
  }
  return out.append(kScript);
}

}  // namespace ltac::trace
