#include "cli/resume.h"

#include <fmt/format.h>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/report/words.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::cli {
namespace {

[[noreturn]] void refuse(const std::string& folder, const std::string& option,
                         const std::string& typed, const std::optional<std::string>& stored) {
  auto text = [&](const std::string& value) {
    return "--" + option + (value.empty() ? "" : " " + fuzz::shell_words({value}));
  };
  throw InputError(fmt::format("{}: cannot resume with {}: the campaign was started {}", folder,
                               text(typed), stored ? "with " + text(*stored) : "without it"));
}

/// An option's value as a campaign stores it, where no setup is needed to tell.
std::string plain_value(const Arguments& arguments, const std::string& option) {
  if (option == "seed" || option == "fuel")
    return std::to_string(arguments.number(option).value_or(0));
  if (option == "without") return fmt::format("{}", fmt::join(forms_from(arguments), ","));
  if (option == "engines") return fmt::format("{}", fmt::join(arguments.list(option), ","));
  return arguments.text(option).value_or("");
}

Setup same_setup(const Arguments& arguments, const fuzz::Settings& settings,
                 const std::string& folder) {
  const Arguments stored(settings, {});
  // The setup would blame a clash on both options, so what was typed is checked before it.
  fuzz::Settings widest;
  for (const Option& option : setting_options()) {
    const std::string& name = option.name;
    std::optional<std::string> typed = arguments.text(name);
    if (!typed || (stored.has(name) && plain_value(stored, name) == plain_value(arguments, name)))
      continue;
    if (*typed != "all" || !stored.has(name)) refuse(folder, name, *typed, stored.text(name));
    widest[name] = *typed;
  }
  try {
    Setup setup = setup_from({widest, {}}, settings);
    for (const auto& [name, typed] : widest) {
      if (setup.settings[name] != stored.text(name)) refuse(folder, name, typed, stored.text(name));
    }
    return setup;
  } catch (const UsageError& error) {
    throw InputError(fmt::format("{}: cannot resume: {}", folder, error.what()));
  }
}

}  // namespace

Setup resume(const Arguments& arguments, const std::optional<fuzz::Shard>& shard,
             const std::string& folder, fuzz::Campaign& campaign) {
  if (campaign.merged) {
    throw InputError(folder + ": a merged campaign cannot go on; resume its parts and merge again");
  }
  const fuzz::Series& last = campaign.series.front();
  const fuzz::Part part = last.parts.front();
  if (shard && *shard != part.shard)
    refuse(folder, "shard", *arguments.text("shard"), part.shard.text());
  Setup setup = same_setup(arguments, last.settings, folder);

  note(fmt::format("resuming {} after {}", folder, fuzz::counted(campaign.tally.cases, "case")));
  if (last.generator == setup.generator) return setup;
  note(fmt::format(
      "{}; the findings and counts are kept, and the new generator makes the cases from {} on",
      last.generator.empty()
          ? "the folder is of an earlier release, whose generator may have changed"
          : "the generator has changed",
      fuzz::grouped(part.next + 1)));
  campaign.series.insert(campaign.series.begin(), {.settings = last.settings,
                                                   .reproduce = setup.language.reproduce,
                                                   .parts = {part},
                                                   .generator = setup.generator});
  return setup;
}

}  // namespace ltac::cli
