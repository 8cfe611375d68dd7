#pragma once

namespace ltac::fuzz {

/// The style sheet of the report. It holds nothing that HTML would escape.
inline constexpr const char* kPageStyle = R"(
:root { color-scheme: light dark; --ink: #1c2330; --faint: #596273; --page: #f5f6f8; --card: #fff;
  --edge: #dcdfe5; --accent: #2563c9; --bad: #b3261e; --good: #17703a; --mark: #ffe3df; }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e4e7ec; --faint: #a0a8b8; --page: #14171d; --card: #1d222b; --edge: #333a47;
    --accent: #7fb0ff; --bad: #ff9188; --good: #6fd492; --mark: #54262a; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 74rem; padding: 1.25rem; background: var(--page);
  color: var(--ink); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 1.5rem; margin: 0; }
h2 { font-size: 1.15rem; margin: 1.5rem 0 .6rem; }
h3, h4, figcaption { font-size: .95rem; font-weight: 600; margin: 0 0 .4rem; }
p { margin: .25rem 0; }
pre, code { font: 13px/1.45 ui-monospace, monospace; }
pre { margin: .4rem 0; padding: .55rem .7rem; white-space: pre-wrap; background: var(--page);
  border-radius: 5px; }
mark { background: var(--mark); color: inherit; }
summary { cursor: pointer; color: var(--accent); }
article, figure, .tile { margin: 0; padding: .8rem 1rem; background: var(--card);
  border: 1px solid var(--edge); border-radius: 8px; }
article { margin-bottom: .75rem; }
.row { display: grid; gap: .75rem;
  grid-template-columns: repeat(auto-fit, minmax(min(var(--least, 19rem), 100%), 1fr)); }
.tiles { --least: 9rem; margin-top: 1rem; }
.tile b { display: block; font-size: 1.45rem; }
.faint, h4 { color: var(--faint); }
h4 { margin: .3rem 0 0; font-size: .85rem; }
.bad { color: var(--bad); }
.good { color: var(--good); }
svg { width: 100%; max-height: 15rem; }
svg text { font-size: 11px; fill: var(--faint); }
.grid { stroke: var(--edge); }
.line { fill: none; stroke: var(--accent); stroke-width: 2; }
.area { fill: var(--accent); opacity: .12; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th { text-align: left; font-weight: 400; }
td { text-align: right; white-space: nowrap; padding-left: .6rem; }
td:last-child { width: 30%; }
.bar { height: .55rem; background: var(--accent); border-radius: 2px; }
)";

}  // namespace ltac::fuzz
