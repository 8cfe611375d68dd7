// All that is known of a campaign. It is enough to resume, merge and report it.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/campaign/ledger.h"
#include "fuzz/campaign/shard.h"

namespace ltac::fuzz {

/// The options of `fuzz` that decide the cases and their verdicts, by name. A switch has no value.
using Settings = std::map<std::string, std::string>;

/// A shard, all of whose cases before `next` are done.
struct Part {
  Shard shard;
  std::uint64_t next = 0;
};

/// The cases of one seed under one set of options, from one generator.
struct Series {
  Settings settings;
  std::vector<std::string> reproduce;  ///< See Language.
  std::vector<Part> parts;
  Ledger ledger;
  std::string generator;  ///< See `generator_digest`. Empty in a folder of the first release.
};

/// A point of the campaign's history.
struct Moment {
  std::uint64_t millis = 0;
  std::uint64_t cases = 0;
  std::uint64_t rules = 0;
  std::uint64_t features = 0;
};

struct Campaign {
  std::string extension;
  std::vector<std::string> engines;
  std::string subject;  ///< The name of the implementation under test, if there is one.
  /// Unless it was merged: one for each generator that it has had, newest first, with one part.
  std::vector<Series> series;
  bool merged = false;       ///< Then it cannot be resumed.
  std::uint64_t goal = 0;    ///< The last `--cases`, or 0.
  std::uint64_t millis = 0;  ///< Over all its runs. Merged shards count as running side by side.
  Tally tally;
  std::vector<Moment> history;  ///< At growing distances, so that it stays short for years.

  Moment now() const { return {millis, tally.cases, tally.rules_fired(), tally.features.size()}; }
  std::vector<Group> findings(Listing listing = Listing::All) const;
};

/// The text of `campaign.json`.
std::string campaign_to_json(const Campaign& campaign);
/// Throws InputError, which names `path`.
Campaign campaign_from_json(std::string_view text, const std::string& path);

/// Adds the campaign from the folder `name` to `whole`, which starts empty. Throws InputError if
/// the two test different things or have cases in common.
void merge_into(Campaign& whole, const Campaign& part, const std::string& name);

/// The shards that a campaign has of the cases of `series`, under whatever limits and engines.
std::vector<Shard> shards_like(const Campaign& campaign, const Series& series);

/// Whether `whole` has done every case that `part` has.
bool contains(const Campaign& whole, const Campaign& part);

}  // namespace ltac::fuzz
