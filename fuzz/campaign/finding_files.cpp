#include "fuzz/campaign/finding_files.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/base/json_text.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::fuzz {
namespace {

constexpr std::uint64_t kRecordVersion = 1;
constexpr std::int64_t kEarlierVersion = 1;
const std::string kEarlier = "earlier.jsonl";

std::string earlier_text(const Finding& finding) {
  std::string text;
  for (const std::string& script : finding.earlier) {
    text += JsonObject().number("version", kEarlierVersion).text("script", script).json() + "\n";
  }
  return text;
}

std::string answers_text(const std::vector<Side>& sides) {
  std::string text;
  for (const Side& side : distinct_sides(sides)) {
    text += fmt::format("{}== {}\n{}{}", text.empty() ? "" : "\n", side.name, side.text,
                        side.text.ends_with('\n') ? "" : "\n");
  }
  return text;
}

std::string record(const Series& series, const Group& group) {
  const Finding& finding = group.shown->finding;
  auto side_json = [](const Side& side) {
    return JsonObject()
        .text("name", side.name)
        .text("text", side.text)
        .raw("answer", side.json.empty() ? "null" : side.json)
        .json();
  };
  JsonObject settings;
  for (const auto& [name, value] : series.settings) settings.text(name, value);
  JsonObject object;
  object.number("version", kRecordVersion)
      .text("kind", name_of(finding.kind))
      .number("first_case", group.first->suspect.index + 1)
      .flag("flaky", finding.flaky)
      .flag("unreduced", group.unfinished())
      .flag("needs_earlier", !finding.earlier.empty())
      .raw("settings", settings.json())
      .raw("reproduce", json_strings(series.reproduce))
      .raw("sides", json_array(finding.sides, side_json, ",\n"));
  if (const auto* rule = group.rule())
    object.text("rule", rule->first).text("rule_line", rule->second.line);
  return object.json() + "\n";
}

std::string reproduce_script(const Series& series, const Finding& finding,
                             const std::string& extension) {
  constexpr std::string_view kHere = R"("$(dirname -- "$0")/)";
  return fmt::format(
      "#!/bin/sh\n"
      "# Shows the disagreement again. Run it from where the campaign was started.\n"
      "exec \"${{LTAC_ORACLE:-ltac-oracle}}\" {}{} {}reduced{}\"\n",
      shell_words(series.reproduce),
      finding.earlier.empty() ? "" : fmt::format(" --after {}{}\"", kHere, kEarlier), kHere,
      shell_words({extension}));
}

}  // namespace

std::vector<std::string> read_earlier(const Source& source) {
  std::vector<std::string> scripts;
  std::string_view text = source.text();
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    std::string_view line = text.substr(start, end - start);
    if (line.find_first_not_of(" \t") == std::string_view::npos) continue;
    try {
      Json json = Json::parse(line);
      if (auto version = json.find("version")) version->integer(kEarlierVersion, kEarlierVersion);
      scripts.push_back(json["script"].text());
    } catch (const JsonError& error) {
      throw source.error(start + error.at, error.what());
    }
  }
  return scripts;
}

std::string finding_folder(const Group& group) { return "findings/" + group.shown->id; }

std::string reduced_file(const Campaign& campaign, const Group& group) {
  return finding_folder(group) + "/reduced" + campaign.extension;
}

std::vector<std::pair<std::string, const Finding*>> reduced_files(const Campaign& campaign,
                                                                  const Group& group) {
  std::vector<std::pair<std::string, const Finding*>> files = {
      {reduced_file(campaign, group), &group.shown->finding}};
  for (const auto& variant : group.variants) {
    files.emplace_back(fmt::format("{}/{}/{}{}", finding_folder(group), kVariantsFolder,
                                   variant->id, campaign.extension),
                       &variant->finding);
  }
  return files;
}

std::string rule_text(const Group& group) {
  const Clues::value_type* rule = group.rule();
  return rule == nullptr ? "" : fmt::format("likely rule {}: {}", rule->first, rule->second.line);
}

std::map<std::string, std::string> finding_files(const Campaign& campaign, const Group& group) {
  const Series& series = campaign.series[group.ledger];
  const Finding& finding = group.shown->finding;
  std::map<std::string, std::string> files = {
      {"original" + campaign.extension, group.first->original},
      {"reduced" + campaign.extension, finding.reduced},
      {"reproduce.sh", reproduce_script(series, finding, campaign.extension)},
      {std::string(kFindingRecord), record(series, group)}};
  if (!finding.sides.empty()) files["answers.txt"] = answers_text(finding.sides);
  if (group.rule() != nullptr) files["answers.txt"] += "\n" + rule_text(group) + "\n";
  if (!finding.trace.empty()) files["trace.txt"] = finding.trace;
  if (!finding.earlier.empty()) files[kEarlier] = earlier_text(finding);
  for (const auto& variant : group.variants) {
    std::string stem = fmt::format("{}/{}", kVariantsFolder, variant->id);
    files[stem + campaign.extension] = variant->finding.reduced;
    files[stem + ".txt"] = answers_text(variant->finding.sides);
    if (!variant->finding.earlier.empty()) files[stem + ".jsonl"] = earlier_text(variant->finding);
  }
  return files;
}

std::vector<std::string> finding_file_names(const std::string& extension) {
  return {"original" + extension,
          "reduced" + extension,
          "reproduce.sh",
          "answers.txt",
          "trace.txt",
          kEarlier,
          std::string(kFindingRecord)};
}

std::string reproduce_command(const Campaign& campaign, const Group& group,
                              const std::string& program, const std::string& folder) {
  std::vector<std::string> words = campaign.series[group.ledger].reproduce;
  words.insert(words.begin(), program);
  std::string root =
      (folder.starts_with('-') ? "./" : "") + folder + (folder.ends_with('/') ? "" : "/");
  if (!group.shown->finding.earlier.empty()) {
    words.insert(words.end(), {"--after", root + finding_folder(group) + "/" + kEarlier});
  }
  words.push_back(root + reduced_file(campaign, group));
  return shell_words(words);
}

}  // namespace ltac::fuzz
