#include "fuzz/campaign/campaign.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "oracle/base/source.h"

namespace ltac::fuzz {
namespace {

/// The settings that say what is tested. The others only choose cases.
constexpr std::array kTested = {"language",        "laws",  "dialect", "against",
                                "against-dialect", "mutant"};

std::string setting(const Campaign& campaign, const std::string& name) {
  const Settings& settings = campaign.series.front().settings;
  auto found = settings.find(name);
  return found == settings.end() ? "none" : "'" + found->second + "'";
}

void require_same_test(const Campaign& whole, const Campaign& part, const std::string& name) {
  for (const char* option : kTested) {
    if (setting(whole, option) != setting(part, option)) {
      throw InputError(fmt::format("{}: cannot be merged: its --{} is {}, and the others' is {}",
                                   name, option, setting(part, option), setting(whole, option)));
    }
  }
  if (whole.subject != part.subject) {
    throw InputError(fmt::format("{}: cannot be merged: it tested '{}', and the others '{}'", name,
                                 part.subject, whole.subject));
  }
}

/// The settings that decide which cases there are. `--without` leaves many of them as they were.
Settings of_cases(Settings settings) {
  for (const char* option : {"case-timeout", "fuel", "engines", "without"}) settings.erase(option);
  if (settings.contains("coq")) settings["coq"] = "";
  if (settings.contains("laws")) {
    for (const char* option : {"blind", "guided", "exhaustive", "atomic"}) settings.erase(option);
  }
  if (settings.contains("exhaustive")) settings.erase("seed");
  if (settings.contains("atomic")) settings.erase("profile");
  return settings;
}

void require_other_cases(const Campaign& whole, const Series& series, const std::string& name) {
  for (const Shard& old : shards_like(whole, series)) {
    for (const Part& part : series.parts) {
      if (!old.overlaps(part.shard)) continue;
      throw InputError(fmt::format(
          "{}: cannot be merged: its shard {} and the shard {} of an earlier folder have cases in "
          "common, which would count twice",
          name, part.shard.text(), old.text()));
    }
  }
}

void merge_series(std::vector<Series>& all, const Series& series) {
  auto key = [](const Series& each) { return std::tie(each.settings, each.generator); };
  auto same = std::find_if(all.begin(), all.end(),
                           [&](const Series& old) { return key(old) == key(series); });
  if (same == all.end()) {
    all.insert(std::find_if(all.begin(), all.end(),
                            [&](const Series& old) { return key(old) > key(series); }),
               series);
    return;
  }
  same->parts.insert(same->parts.end(), series.parts.begin(), series.parts.end());
  same->ledger.merge(series.ledger);
}

/// Where a campaign stood at some time, with its cases interpolated.
Moment moment_at(const Campaign& campaign, std::uint64_t millis) {
  if (millis >= campaign.millis) return campaign.now();
  Moment before;
  Moment after = campaign.now();
  for (const Moment& moment : campaign.history) {
    if (moment.millis > millis) {
      after = moment;
      break;
    }
    before = moment;
  }
  double share = static_cast<double>(millis - before.millis) / (after.millis - before.millis);
  before.cases += static_cast<std::uint64_t>(share * (after.cases - before.cases));
  return before;
}

/// The history of two campaigns run side by side. Its coverage is a lower bound.
std::vector<Moment> joint_history(const Campaign& a, const Campaign& b) {
  std::set<std::uint64_t> times;
  for (const Campaign* campaign : {&a, &b}) {
    for (const Moment& moment : campaign->history) times.insert(moment.millis);
  }
  std::vector<Moment> history;
  for (std::uint64_t millis : times) {
    if (!history.empty() && millis < history.back().millis * 1.05) continue;
    Moment x = moment_at(a, millis);
    Moment y = moment_at(b, millis);
    history.push_back(
        {millis, x.cases + y.cases, std::max(x.rules, y.rules), std::max(x.features, y.features)});
  }
  return history;
}

}  // namespace

std::vector<Group> Campaign::findings(Listing listing) const {
  std::vector<const Ledger*> ledgers;
  ledgers.reserve(series.size());
  for (const Series& one : series) ledgers.push_back(&one.ledger);
  return group_samples(ledgers, listing);
}

void merge_into(Campaign& whole, const Campaign& part, const std::string& name) {
  if (whole.series.empty()) {
    whole = part;
    whole.merged = true;
    return;
  }
  require_same_test(whole, part, name);
  for (const Series& series : part.series) require_other_cases(whole, series, name);
  for (const Series& series : part.series) merge_series(whole.series, series);
  for (const std::string& engine : part.engines) {
    if (std::count(whole.engines.begin(), whole.engines.end(), engine) == 0) {
      whole.engines.push_back(engine);
    }
  }
  whole.history = joint_history(whole, part);
  whole.millis = std::max(whole.millis, part.millis);
  whole.tally.add(part.tally);
}

std::vector<Shard> shards_like(const Campaign& campaign, const Series& series) {
  std::vector<Shard> shards;
  for (const Series& other : campaign.series) {
    if (of_cases(other.settings) != of_cases(series.settings)) continue;
    for (const Part& part : other.parts) {
      if (std::count(shards.begin(), shards.end(), part.shard) == 0) shards.push_back(part.shard);
    }
  }
  return shards;
}

bool contains(const Campaign& whole, const Campaign& part) {
  auto has = [&](const Settings& settings, const Part& wanted) {
    for (const Series& series : whole.series) {
      if (series.settings != settings) continue;
      for (const Part& done : series.parts) {
        if (done.shard == wanted.shard && done.next >= wanted.next) return true;
      }
    }
    return false;
  };
  for (const Series& series : part.series) {
    for (const Part& wanted : series.parts) {
      if (!has(series.settings, wanted)) return false;
    }
  }
  return true;
}

}  // namespace ltac::fuzz
