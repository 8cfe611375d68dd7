#include <set>

#include "cli/campaign_output.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/report/words.h"

namespace ltac::cli {
namespace {

void note_missing_shards(const fuzz::Campaign& campaign) {
  std::set<std::string> warnings;
  for (const fuzz::Series& series : campaign.series) {
    std::uint32_t count = series.parts.front().shard.count;
    std::size_t merged = fuzz::shards_like(campaign, series).size();
    if (merged == count) continue;
    warnings.insert("warning: only " + fuzz::grouped(merged) + " of " +
                    fuzz::counted(count, "shard") + " merged");
  }
  for (const std::string& warning : warnings) note(warning);
}

Status run_merge(const Arguments& arguments) {
  std::optional<std::string> out = arguments.text("out");
  if (!out) throw UsageError("expected --out DIR");
  fuzz::Campaign whole;
  for (const std::string& path : arguments.operands()) {
    fuzz::merge_into(whole, fuzz::load_campaign(path), path);
  }

  fuzz::Folder folder(*out);
  std::optional<fuzz::Campaign> earlier = folder.load();
  if (earlier && !(earlier->merged && fuzz::contains(whole, *earlier))) {
    throw InputError(*out + ": the folder holds a campaign that would be lost; name another one");
  }
  folder.save(whole, fuzz::Listing::All);
  note_missing_shards(whole);
  print_summary(whole, *out, arguments.has("json"));
  return status_of(whole);
}

}  // namespace

Command merge_command() {
  return {.name = "merge",
          .operands = "DIR...",
          .summary = "Join the findings, coverage and corpora of campaigns",
          .details =
              "The shards of one seed give the findings that one run would have. Campaigns "
              "with other seeds or profiles can be joined too. The exit status is that of "
              "`fuzz`.",
          .example = "ltac-oracle merge shard-1 shard-2 --out all",
          .options = {{"out", "DIR", "A new folder, or an earlier merge of the same campaigns"},
                      json_option()},
          .run = run_merge};
}

}  // namespace ltac::cli
