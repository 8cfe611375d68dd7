#include "fuzz/report/page.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "fuzz/campaign/finding_files.h"
#include "fuzz/report/chart.h"
#include "fuzz/report/page_style.h"
#include "fuzz/report/summary.h"
#include "fuzz/report/words.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::fuzz {
namespace {

/// The speed is averaged over at least this share of the campaign.
constexpr std::uint64_t kSpeedSteps = 40;

Html header(const Campaign& campaign, std::size_t findings) {
  Html options;
  for (const Series& series : campaign.series) {
    std::vector<std::string> words = {"ltac-oracle", "fuzz"};
    for (const auto& [name, value] : series.settings) {
      words.push_back("--" + name);
      if (!value.empty()) words.push_back(value);
    }
    std::uint32_t shards = series.parts.front().shard.count;
    options +=
        Html::of(R"(<p class="faint"><code>{}</code>{}{}</p>)", shell_words(words),
                 series.generator.empty() ? "" : ", generator " + series.generator,
                 shards == 1 ? "" : fmt::format(", {} of {} shards", series.parts.size(), shards));
  }
  const Tally& tally = campaign.tally;
  Html tiles;
  auto tile = [&](const std::string& value, const char* label, const char* style = "") {
    tiles +=
        Html::of(R"(<div class="tile"><b class="{}">{}</b><span class="faint">{}</span></div>)",
                 style, value, label);
  };
  tile(grouped(findings), findings == 1 ? "finding" : "findings",
       findings == 0 && tally.compared > 0 ? "good" : "bad");
  tile(grouped(tally.cases), "cases");
  tile(percent(tally.compared, tally.cases), "compared");
  tile(duration_text(campaign.millis), "run time");
  tile(grouped(rate(tally.cases, campaign.millis)), "cases a second");
  tile(fmt::format("{}/{}", tally.rules_fired(), tally.rules_known()), "rules fired");
  return Html::of(R"(<header><h1>Campaign{}</h1>{}<div class="row tiles">{}</div></header>)",
                  campaign.subject.empty() ? "" : " against " + campaign.subject, options, tiles);
}

/// The lines of `text`, marked where `other` has another line or none.
Html marked(const std::string& text, const std::string& other) {
  Html html;
  std::istringstream lines(text);
  std::istringstream others(other);
  for (std::string line, twin; std::getline(lines, line);) {
    bool shared = std::getline(others, twin) && twin == line;
    html += Html::of(shared ? "{}\n" : "<mark>{}</mark>\n", line);
  }
  return html;
}

Html case_and_sides(const Finding& finding) {
  std::vector<Side> sides = distinct_sides(finding.sides);
  Html columns;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Side& other = i == 0 ? sides.back() : sides.front();
    columns += Html::of("<div><h4>{}</h4><pre>{}</pre></div>", sides[i].name,
                        marked(sides[i].text, other.text));
  }
  return Html::of(R"(<pre>{}</pre><div class="row">{}</div>)",
                  earlier_text(finding) + finding.reduced, columns);
}

Html folded(const std::string& title, const Html& content) {
  return Html::of("<details><summary>{}</summary>{}</details>", title, content);
}

Html finding_card(const Campaign& campaign, const Group& group, const std::string& folder) {
  auto folded_text = [](const std::string& title, const std::string& text) {
    return text.empty() ? Html() : folded(title, Html::of("<pre>{}</pre>", text));
  };
  Html more = folded_text("Reproduce", reproduce_command(campaign, group, "ltac-oracle", folder));
  more += folded_text("Original case", group.first->original);
  more += folded_text("Trace", group.shown->finding.trace);
  Html variants;
  for (const auto& variant : group.variants) variants += case_and_sides(variant->finding);
  if (!group.variants.empty()) more += folded(counted(group.variants.size(), "variant"), variants);
  return Html::of(
      R"(<article id="{0}"><h3><code class="bad">{0}</code> {1}</h3><p>{4}</p>{2}{3}</article>)"
      "\n",
      group.shown->id, finding_title(group), case_and_sides(group.shown->finding), more,
      group.shown->title() + rule_text(group));
}

Html findings_section(const Campaign& campaign, const std::vector<Group>& findings,
                      const std::string& folder) {
  Html cards;
  for (const Group& group : findings) cards += finding_card(campaign, group, folder);
  if (!findings.empty()) return cards;
  return Html::of("<article>{}</article>",
                  campaign.tally.compared == 0
                      ? "No case could be compared, so nothing was checked."
                      : "All sides agreed on " + counted(campaign.tally.compared, "case") + ".");
}

Html history_charts(const Campaign& campaign, const std::vector<Group>& findings) {
  std::vector<Moment> history = campaign.history;
  history.push_back(campaign.now());
  std::vector<Point> rules = {{0, 0}};
  std::vector<Point> features = {{0, 0}};
  std::vector<Point> speed;
  Moment from;
  for (const Moment& moment : history) {
    rules.push_back({1.0 * moment.millis, 1.0 * moment.rules});
    features.push_back({1.0 * moment.millis, 1.0 * moment.features});
    if (moment.millis <= from.millis + campaign.millis / kSpeedSteps) continue;
    double cases = rate(moment.cases - from.cases, moment.millis - from.millis);
    speed.insert(speed.end(), {{1.0 * from.millis, cases}, {1.0 * moment.millis, cases}});
    from = moment;
  }

  std::vector<double> times;
  times.reserve(findings.size());
  for (const Group& group : findings) times.push_back(group.first->millis);
  std::sort(times.begin(), times.end());
  std::vector<Point> found = {{0, 0}};
  for (double millis : times) found.push_back({millis, found.back().y + 1});
  found.push_back({1.0 * campaign.millis, found.back().y});

  Html charts = step_chart("Findings", found, Axis::LogMillis);
  charts += step_chart("Rules fired", rules, Axis::LogMillis);
  if (!campaign.tally.features.empty()) {
    charts += step_chart("Features reached", features, Axis::LogMillis);
  }
  return charts += step_chart("Cases a second", speed, Axis::Millis);
}

Html bar_row(const std::string& name, std::uint64_t count, double share, bool alarming) {
  return Html::of(R"(<tr class="{}"><th scope="row">{}</th><td>{}</td>)"
                  R"(<td><div class="bar" style="width:{:.0f}%"></div></td></tr>)"
                  "\n",
                  alarming ? "bad" : "", name, alarming ? "never" : grouped(count), 100 * share);
}

Html table_figure(const std::string& title, const Html& rows) {
  return Html::of("<figure><figcaption>{}</figcaption><table>{}</table></figure>", title, rows);
}

Html case_charts(const Tally& tally) {
  Html rows;
  for (const auto& [kind, count] : tally.outcomes) {
    rows += bar_row(kind + ", " + percent(count, tally.cases), count,
                    1.0 * count / std::max<std::uint64_t>(tally.cases, 1), false);
  }
  // The largest cases are rare and would squeeze the others to the left.
  std::vector<Point> sizes;
  std::uint64_t drawn = 0;
  double nodes = 0;
  for (const auto& [size, count] : tally.sizes) {
    nodes += 1.0 * size * count;
    if (drawn > 0.999 * tally.cases) continue;
    drawn += count;
    if (!sizes.empty() && sizes.back().x == size) sizes.pop_back();
    sizes.insert(sizes.end(), {{1.0 * size, 1.0 * count}, {size + 1.0, 0}});
  }
  Html charts = table_figure("Outcomes", rows);
  Html reasons;
  for (const auto& [reason, count] : tally.unsupported) {
    reasons += bar_row(reason, count, 1.0 * count / std::max<std::uint64_t>(tally.cases, 1), false);
  }
  if (!tally.unsupported.empty()) charts += table_figure("Unsupported by the subject", reasons);
  return charts += step_chart(fmt::format("Sizes: cases by nodes, {:.1f} on average",
                                          nodes / std::max<std::uint64_t>(tally.cases, 1)),
                              sizes, Axis::Count);
}

Html rule_tables(const Campaign& campaign) {
  Html tables;
  for (const auto& [engine, counts] : campaign.tally.rules) {
    std::uint64_t most = 1;
    std::size_t fired = 0;
    for (const auto& [rule, count] : counts) {
      most = std::max(most, count);
      fired += count > 0;
    }
    Html rows;
    for (const auto& [rule, count] : counts) {
      rows += bar_row(rule, count, std::log1p(count) / std::log1p(most), count == 0);
    }
    tables += table_figure(fmt::format("{}: {} of {}", engine, fired, counts.size()), rows);
  }
  return tables;
}

}  // namespace

std::string report_page(const Campaign& campaign, const std::string& folder) {
  std::vector<Group> findings = campaign.findings();
  return Html::of(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>ltac-oracle: {}</title><style>{}</style></head>
<body>{}<main>
<h2>Over time</h2><div class="row" style="--least:15rem">{}</div>
<h2>Findings</h2>{}
<h2>Cases</h2><div class="row">{}</div>
<h2>Rule coverage</h2><p class="faint">How often each rule fired; the bars are logarithmic.</p>
<div class="row">{}</div>
</main></body></html>
)",
                  counted(findings.size(), "finding"), kPageStyle,
                  header(campaign, findings.size()), history_charts(campaign, findings),
                  findings_section(campaign, findings, folder), case_charts(campaign.tally),
                  rule_tables(campaign))
      .markup();
}

}  // namespace ltac::fuzz
