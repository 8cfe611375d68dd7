#include "fuzz/campaign/finding_files.h"

#include <fmt/core.h>

#include "fuzz/base/json_text.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::fuzz {
namespace {

constexpr std::uint64_t kRecordVersion = 1;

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
  return JsonObject()
             .number("version", kRecordVersion)
             .text("kind", name_of(finding.kind))
             .number("first_case", group.first->suspect.index + 1)
             .flag("flaky", finding.flaky)
             .flag("unreduced", group.unfinished())
             .raw("settings", settings.json())
             .raw("reproduce", json_strings(series.reproduce))
             .raw("sides", json_array(finding.sides, side_json, ",\n"))
             .json() +
         "\n";
}

std::string reproduce_script(const Series& series, const std::string& extension) {
  return fmt::format(
      "#!/bin/sh\n"
      "# Shows the disagreement again. Run it from where the campaign was started.\n"
      "exec \"${{LTAC_ORACLE:-ltac-oracle}}\" {} \"$(dirname -- \"$0\")/reduced{}\"\n",
      shell_words(series.reproduce), shell_words({extension}));
}

}  // namespace

std::string finding_folder(const Group& group) { return "findings/" + group.shown->id; }

std::string reduced_file(const Campaign& campaign, const Group& group) {
  return finding_folder(group) + "/reduced" + campaign.extension;
}

std::map<std::string, std::string> finding_files(const Campaign& campaign, const Group& group) {
  const Series& series = campaign.series[group.ledger];
  const Finding& finding = group.shown->finding;
  std::map<std::string, std::string> files = {
      {"original" + campaign.extension, group.first->original},
      {"reduced" + campaign.extension, finding.reduced},
      {"reproduce.sh", reproduce_script(series, campaign.extension)},
      {std::string(kFindingRecord), record(series, group)}};
  if (!finding.sides.empty()) files["answers.txt"] = answers_text(finding.sides);
  if (!finding.trace.empty()) files["trace.txt"] = finding.trace;
  for (const auto& variant : group.variants) {
    std::string stem = fmt::format("{}/{}", kVariantsFolder, variant->id);
    files[stem + campaign.extension] = variant->finding.reduced;
    files[stem + ".txt"] = answers_text(variant->finding.sides);
  }
  return files;
}

std::vector<std::string> finding_file_names(const std::string& extension) {
  return {"original" + extension, "reduced" + extension, "reproduce.sh",
          "answers.txt",          "trace.txt",           std::string(kFindingRecord)};
}

std::string reproduce_command(const Campaign& campaign, const Group& group,
                              const std::string& program, const std::string& folder) {
  std::vector<std::string> words = campaign.series[group.ledger].reproduce;
  words.insert(words.begin(), program);
  words.push_back((folder.starts_with('-') ? "./" : "") + folder +
                  (folder.ends_with('/') ? "" : "/") + reduced_file(campaign, group));
  return shell_words(words);
}

}  // namespace ltac::fuzz
