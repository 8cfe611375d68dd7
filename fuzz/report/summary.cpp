#include "fuzz/report/summary.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/base/json_text.h"
#include "fuzz/campaign/finding_files.h"
#include "fuzz/report/words.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kMostRulesNamed = 8;
constexpr std::size_t kMostAnswerLines = 16;
constexpr std::size_t kMostLineBytes = 400;

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    std::size_t end = std::min(text.find('\n'), text.size());
    lines.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

/// A subject chooses its own name and output, which must not steer the terminal.
std::string harmless(std::string line) {
  if (line.size() > kMostLineBytes) {
    std::size_t end = kMostLineBytes;
    while (end > 0 && (line[end] & 0xc0) == 0x80) --end;
    line.replace(end, std::string::npos, "...");
  }
  std::replace_if(
      line.begin(), line.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  return line;
}

std::vector<std::string> unfired(const std::map<std::string, std::uint64_t>& counts) {
  std::vector<std::string> names;
  for (const auto& [rule, count] : counts) {
    if (count == 0) names.push_back(rule);
  }
  return names;
}

std::string side_text(const Side& side) {
  std::vector<std::string> lines = lines_of(side.text);
  std::string text = fmt::format("  {}:", harmless(side.name));
  if (lines.size() == 1) return text + " " + harmless(lines.front()) + "\n";
  if (lines.size() > kMostAnswerLines) {
    lines.resize(kMostAnswerLines);
    lines.emplace_back("...");
  }
  for (const std::string& line : lines) text += "\n    " + harmless(line);
  return text + "\n";
}

using Counts = std::vector<std::pair<std::string, std::uint64_t>>;

Counts commonest_first(const std::map<std::string, std::uint64_t>& by_name) {
  Counts counts(by_name.begin(), by_name.end());
  std::stable_sort(counts.begin(), counts.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return counts;
}

std::string unsupported_text(const Tally& tally) {
  constexpr std::size_t kMostReasons = 10;
  Counts reasons = commonest_first(tally.unsupported);
  std::string text;
  for (std::size_t i = 0; i < std::min(reasons.size(), kMostReasons); ++i) {
    text += fmt::format("{:<10}{} unsupported: {}\n", i == 0 ? "skipped" : "",
                        grouped(reasons[i].second), harmless(reasons[i].first));
  }
  if (reasons.size() <= kMostReasons) return text;
  return text + fmt::format("          and {}: see --json\n",
                            counted(reasons.size() - kMostReasons, "other reason"));
}

std::string outcomes_text(const Tally& tally) {
  std::vector<std::string> shares;
  for (const auto& [kind, count] : commonest_first(tally.outcomes)) {
    if (count > 0) shares.push_back(kind + " " + percent(count, tally.cases));
  }
  return fmt::format("{}", fmt::join(shares, ", "));
}

std::string rules_text(const Campaign& campaign) {
  std::vector<std::string> covered;
  std::string missed;
  for (const std::string& engine : campaign.engines) {
    auto counts = campaign.tally.rules.find(engine);
    if (counts == campaign.tally.rules.end()) continue;
    std::vector<std::string> names = unfired(counts->second);
    std::size_t known = counts->second.size();
    covered.push_back(fmt::format("{} {}/{}", engine, known - names.size(), known));
    if (names.empty() || names.size() > kMostRulesNamed) continue;
    missed += fmt::format("          {} did not fire {}\n", engine, fmt::join(names, ", "));
  }
  if (covered.empty()) return "";
  return fmt::format("rules     {}\n{}", fmt::join(covered, ", "), missed);
}

}  // namespace

std::string summary_json(const Campaign& campaign, const std::string& folder, bool interrupted) {
  auto finding_json = [&](const Group& group) {
    const Finding& finding = group.shown->finding;
    JsonObject object;
    object.text("kind", name_of(finding.kind))
        .text("file", reduced_file(campaign, group))
        .number("first_case", group.first->suspect.index + 1)
        .number("count", group.hits)
        .number("size", finding.size)
        .flag("flaky", finding.flaky)
        .flag("unreduced", group.unfinished());
    if (!finding.earlier.empty()) object.number("earlier", finding.earlier.size());
    if (const auto* rule = group.rule())
      object.text("rule", rule->first).text("rule_line", rule->second.line);
    if (!group.shown->title().empty()) object.text("cause", group.shown->title());
    return object.json();
  };
  const Tally& tally = campaign.tally;
  JsonObject rules;
  for (const auto& [engine, counts] : tally.rules) {
    std::vector<std::string> missed = unfired(counts);
    rules.raw(engine, JsonObject()
                          .number("fired", counts.size() - missed.size())
                          .number("of", counts.size())
                          .raw("missed", json_strings(missed))
                          .json());
  }
  JsonObject summary;
  summary.number("cases", tally.cases)
      .number("compared", tally.compared)
      .raw("seconds", fmt::format("{:.3f}", std::max<std::uint64_t>(campaign.millis, 1) / 1000.0))
      .raw("engines", json_strings(campaign.engines));
  if (!campaign.subject.empty()) summary.text("subject", campaign.subject);
  summary.raw("findings", json_array(campaign.findings(), finding_json))
      .raw("outcomes", json_counts(tally.outcomes))
      .raw("unsupported", json_counts(tally.unsupported))
      .raw("rules", rules.json());
  if (!tally.features.empty()) {
    summary.number("features", tally.features.size()).number("corpus", tally.corpus().size());
  }
  if (!folder.empty()) summary.text("out", folder);
  return summary.flag("interrupted", interrupted).json();
}

std::string finding_title(const Group& group) {
  const Finding& finding = group.shown->finding;
  std::string title =
      fmt::format("{} in case {}, seen {}", name_of(finding.kind),
                  grouped(group.first->suspect.index + 1), counted(group.hits, "time"));
  if (!group.variants.empty()) title += ", " + counted(group.variants.size(), "variant");
  if (finding.flaky) title += ", flaky: it did not happen again";
  if (group.unfinished()) title += ", not reduced yet: --resume goes on with it";
  return title;
}

std::string earlier_text(const Finding& finding) {
  constexpr std::size_t kMostShown = 4;
  if (finding.earlier.size() > kMostShown) {
    return "  after " + counted(finding.earlier.size(), "earlier request") + ":\n";
  }
  std::string text;
  for (const std::string& script : finding.earlier) text += "  after: " + one_line(script) + "\n";
  return text;
}

std::string case_text(const Finding& finding) {
  std::string text = earlier_text(finding) + "  " + one_line(finding.reduced) + "\n";
  for (const Side& side : distinct_sides(finding.sides)) text += side_text(side);
  return text;
}

std::string finding_text(const Campaign& campaign, const Group& group, const Whereabouts& where) {
  std::string title = group.shown->title();
  std::string text = (title.empty() ? "" : "  " + title + ":\n") + case_text(group.shown->finding);
  if (std::string rule = rule_text(group); !rule.empty()) text += "  " + harmless(rule) + "\n";
  if (where.folder.empty()) return text;
  return text + "  $ " + reproduce_command(campaign, group, where.program, where.folder) + "\n";
}

std::string totals_text(const Campaign& campaign) {
  const Tally& tally = campaign.tally;
  std::string text =
      fmt::format("cases     {} in {}, {} a second; {} compared\n", grouped(tally.cases),
                  duration_text(campaign.millis), grouped(rate(tally.cases, campaign.millis)),
                  grouped(tally.compared));
  text += fmt::format("engines   {}\n", fmt::join(campaign.engines, ", "));
  if (!campaign.subject.empty()) text += "against   " + harmless(campaign.subject) + "\n";
  if (!tally.outcomes.empty()) text += "outcomes  " + outcomes_text(tally) + "\n";
  text += unsupported_text(tally) + rules_text(campaign);
  if (!tally.features.empty()) {
    text += fmt::format("corpus    {} with {}\n", counted(tally.corpus().size(), "case"),
                        counted(tally.features.size(), "feature"));
  }
  return text;
}

std::string progress_text(const Campaign& campaign, std::size_t findings, std::uint64_t speed) {
  const Tally& tally = campaign.tally;
  std::string text = fmt::format("{}  {}  {}/s", duration_text(campaign.millis),
                                 counted(tally.cases, "case"), grouped(speed));
  if (!tally.rules.empty()) {
    text += fmt::format("  rules {}/{}", tally.rules_fired(), tally.rules_known());
  }
  return text + "  " + counted(findings, "finding");
}

std::string one_line(const std::string& file) {
  std::vector<std::string> kept;
  for (std::string& line : lines_of(file)) {
    line.erase(0, line.find_first_not_of(' '));
    bool is_frame = line.empty() || line == "Proof." || line == "Abort." ||
                    line.starts_with("Parameters ") || line.starts_with("Require ") ||
                    line.starts_with("From ") || line.starts_with("Import ");
    if (!is_frame) kept.push_back(std::move(line));
  }
  return fmt::format("{}", fmt::join(kept, "  "));
}

}  // namespace ltac::fuzz
