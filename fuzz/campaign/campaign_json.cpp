// The format of campaign.json.
#include <fmt/core.h>

#include <charconv>

#include "fuzz/base/json_text.h"
#include "fuzz/campaign/campaign.h"
#include "oracle/base/source.h"

namespace ltac::fuzz {
namespace {

constexpr std::string_view kFormat = "ltac-oracle campaign";
constexpr std::int64_t kVersion = 1;
constexpr std::string_view kNewLine = ",\n";

using Reductions = std::map<std::string, std::shared_ptr<const Reduced>>;

std::string numeral(std::uint64_t number) { return std::to_string(number); }

std::string write_traits(const Traits& traits) {
  std::vector<std::uint64_t> bits;
  for (std::size_t bit = 0; bit < traits.size(); ++bit) {
    if (traits[bit]) bits.push_back(bit);
  }
  return json_array(bits, numeral);
}

Traits read_traits(const Json& json) {
  Traits traits;
  for (const Json& bit : json.items()) traits.set(bit.integer(0, traits.size() - 1));
  return traits;
}

FindingKind read_kind(const Json& json) {
  std::optional<FindingKind> kind = finding_kind_named(json.text());
  if (!kind) json.must_be("a kind of finding");
  return *kind;
}

std::string write_sides(const std::vector<Side>& sides) {
  return json_array(sides, [](const Side& side) {
    return JsonObject()
        .text("name", side.name)
        .text("text", side.text)
        .text("json", side.json)
        .json();
  });
}

std::vector<Side> read_sides(const Json& json) {
  std::vector<Side> sides;
  for (const Json& side : json.items()) {
    sides.push_back({side["name"].text(), side["text"].text(), side["json"].text()});
  }
  return sides;
}

std::string write_reduced(const Reduced& reduced) {
  const Finding& finding = reduced.finding;
  JsonObject object;
  object.text("id", reduced.id)
      .text("kind", name_of(finding.kind))
      .text("reduced", finding.reduced)
      .raw("sides", write_sides(finding.sides))
      .text("trace", finding.trace)
      .number("size", finding.size)
      .flag("flaky", finding.flaky);
  if (!finding.earlier.empty()) object.raw("earlier", json_strings(finding.earlier));
  if (reduced.cause) {
    object.raw("has", write_traits(reduced.cause->has));
    object.raw("needs", write_traits(reduced.cause->needs));
    object.text("title", reduced.cause->title);
    object.raw("clues", json_array(reduced.cause->clues, [](const auto& clue) {
                 return JsonObject()
                     .text("name", clue.first)
                     .number("weight", clue.second.weight)
                     .text("line", clue.second.line)
                     .json();
               }));
  }
  return object.json();
}

// The id names a folder, so it is computed again and not taken from the file.
std::shared_ptr<const Reduced> read_reduced(const Json& json) {
  Finding finding = {.kind = read_kind(json["kind"]),
                     .reduced = json["reduced"].text(),
                     .trace = json["trace"].text(),
                     .size = static_cast<std::uint32_t>(json["size"].integer(0, UINT32_MAX)),
                     .flaky = json.find("flaky").has_value()};
  finding.sides = read_sides(json["sides"]);
  if (std::optional<Json> earlier = json.find("earlier")) finding.earlier = earlier->texts();
  std::optional<Cause> cause;
  if (json.find("has")) {
    cause = Cause{read_traits(json["has"]), read_traits(json["needs"]), json["title"].text()};
    for (const Json& clue : json.find("clues") ? json["clues"].items() : std::vector<Json>()) {
      cause->clues[clue["name"].text()] = {
          static_cast<std::uint32_t>(clue["weight"].integer(0, UINT16_MAX)), clue["line"].text()};
    }
  }
  return identify(std::move(finding), cause);
}

std::string write_sample(const Sample& sample) {
  JsonObject object;
  object.number("index", sample.suspect.index)
      .text("kind", name_of(sample.suspect.kind))
      .raw("traits", write_traits(sample.suspect.traits))
      .text("original", sample.original)
      .number("millis", sample.millis)
      .number("hits", sample.hits);
  if (sample.reduced) object.text("reduction", sample.reduced->id);
  if (const Evidence* evidence = sample.suspect.evidence.get()) {
    constexpr std::size_t kMostRequests = 256;
    object.raw("sides", write_sides(evidence->full_sides()))
        .raw("earlier", json_strings(evidence->history.scripts(kMostRequests)));
  }
  return object.json();
}

Sample read_sample(const Json& json, const Reductions& reductions) {
  Sample sample;
  sample.suspect.index = json["index"].integer();
  sample.suspect.kind = read_kind(json["kind"]);
  sample.suspect.traits = read_traits(json["traits"]);
  sample.original = json["original"].text();
  sample.millis = json["millis"].integer();
  sample.hits = json["hits"].integer();
  if (std::optional<Json> sides = json.find("sides")) {
    sample.suspect.evidence = std::make_shared<const Evidence>(
        Evidence{read_sides(*sides), History::of(json["earlier"].texts())});
  }
  if (std::optional<Json> id = json.find("reduction")) {
    auto found = reductions.find(id->text());
    if (found == reductions.end()) id->must_be("the id of a reduction");
    sample.reduced = found->second;
  }
  return sample;
}

std::string write_series(const Series& series) {
  JsonObject settings;
  for (const auto& [name, value] : series.settings) settings.text(name, value);
  auto write_part = [](const Part& part) {
    return JsonObject().text("shard", part.shard.text()).number("next", part.next).json();
  };
  return JsonObject()
      .raw("settings", settings.json())
      .text("generator", series.generator)
      .raw("reproduce", json_strings(series.reproduce))
      .raw("parts", json_array(series.parts, write_part))
      .raw("samples", json_array(series.ledger.samples(), write_sample, kNewLine))
      .json();
}

Series read_series(const Json& json, const Reductions& reductions) {
  Series series;
  Json settings = json["settings"];
  for (const std::string& name : settings.keys()) series.settings[name] = settings[name].text();
  if (std::optional<Json> generator = json.find("generator")) series.generator = generator->text();
  series.reproduce = json["reproduce"].texts();
  for (const Json& part : json["parts"].items()) {
    series.parts.push_back(
        {Shard::parse(part["shard"].text()), static_cast<std::uint64_t>(part["next"].integer())});
  }
  if (series.parts.empty()) json["parts"].must_be("a list of one shard or more");
  std::vector<Sample> samples;
  for (const Json& sample : json["samples"].items()) {
    samples.push_back(read_sample(sample, reductions));
  }
  series.ledger = Ledger(std::move(samples));
  return series;
}

std::string write_corpus(const Tally& tally) {
  struct Entry {
    const Specimen* specimen;
    std::vector<std::uint64_t> features;
  };
  std::map<std::pair<std::uint64_t, std::uint64_t>, Entry> entries;
  for (const auto& [feature, specimen] : tally.features) {
    Entry& entry = entries[{specimen->index, specimen->seed}];
    entry.specimen = specimen.get();
    entry.features.push_back(feature);
  }
  auto write_entry = [](const auto& keyed) {
    const Entry& entry = keyed.second;
    return JsonObject()
        .text("seed", numeral(entry.specimen->seed))
        .number("index", entry.specimen->index)
        .text("text", entry.specimen->text)
        .raw("features", json_array(entry.features, numeral))
        .json();
  };
  return json_array(entries, write_entry, kNewLine);
}

void read_corpus(const Json& json, Tally& tally) {
  for (const Json& entry : json.items()) {
    Specimen specimen = {0, static_cast<std::uint64_t>(entry["index"].integer()),
                         entry["text"].text()};
    std::string seed = entry["seed"].text();
    if (std::from_chars(seed.data(), seed.data() + seed.size(), specimen.seed).ec != std::errc()) {
      entry["seed"].must_be("a seed");
    }
    auto shared = std::make_shared<const Specimen>(std::move(specimen));
    for (const Json& feature : entry["features"].items()) {
      tally.features[feature.integer(0, UINT32_MAX)] = shared;
    }
  }
}

std::string write_tally(const Tally& tally) {
  JsonObject rules;
  for (const auto& [engine, counts] : tally.rules) rules.raw(engine, json_counts(counts));
  auto write_size = [](const auto& size) {
    return JsonObject().number("nodes", size.first).number("cases", size.second).json();
  };
  return JsonObject()
      .number("cases", tally.cases)
      .number("compared", tally.compared)
      .raw("outcomes", json_counts(tally.outcomes))
      .raw("unsupported", json_counts(tally.unsupported))
      .raw("sizes", json_array(tally.sizes, write_size))
      .raw("rules", rules.json())
      .raw("corpus", write_corpus(tally))
      .json();
}

std::map<std::string, std::uint64_t> read_counts(const Json& json) {
  std::map<std::string, std::uint64_t> counts;
  for (const std::string& name : json.keys()) counts[name] = json[name].integer();
  return counts;
}

Tally read_tally(const Json& json) {
  Tally tally;
  tally.cases = json["cases"].integer();
  tally.compared = json["compared"].integer();
  tally.outcomes = read_counts(json["outcomes"]);
  if (std::optional<Json> reasons = json.find("unsupported"))
    tally.unsupported = read_counts(*reasons);
  for (const Json& size : json["sizes"].items()) {
    tally.sizes[size["nodes"].integer(0, UINT32_MAX)] = size["cases"].integer();
  }
  Json rules = json["rules"];
  for (const std::string& engine : rules.keys()) tally.rules[engine] = read_counts(rules[engine]);
  read_corpus(json["corpus"], tally);
  return tally;
}

std::string write_moment(const Moment& moment) {
  return fmt::format("[{},{},{},{}]", moment.millis, moment.cases, moment.rules, moment.features);
}

Moment read_moment(const Json& json) {
  std::vector<std::uint64_t> numbers;
  for (const Json& number : json.items()) numbers.push_back(number.integer());
  if (numbers.size() != 4) json.must_be("four numbers");
  return {numbers[0], numbers[1], numbers[2], numbers[3]};
}

Campaign read_campaign(const Json& json) {
  Campaign campaign;
  campaign.extension = json["extension"].text();
  if (campaign.extension.find('/') != std::string::npos) json["extension"].must_be("an extension");
  campaign.engines = json["engines"].texts();
  campaign.subject = json["subject"].text();
  campaign.merged = json.find("merged").has_value();
  campaign.goal = json["goal"].integer();
  campaign.millis = json["millis"].integer();
  campaign.tally = read_tally(json["tally"]);
  for (const Json& moment : json["history"].items()) {
    campaign.history.push_back(read_moment(moment));
  }
  Reductions reductions;
  for (const Json& reduced : json["reductions"].items()) {
    reductions[reduced["id"].text()] = read_reduced(reduced);
  }
  for (const Json& series : json["series"].items()) {
    campaign.series.push_back(read_series(series, reductions));
  }
  if (campaign.series.empty()) json["series"].must_be("a list of one series or more");
  return campaign;
}

}  // namespace

std::string campaign_to_json(const Campaign& campaign) {
  Reductions reductions;
  for (const Series& series : campaign.series) {
    for (const Sample& sample : series.ledger.samples()) {
      if (sample.reduced) reductions.try_emplace(sample.reduced->id, sample.reduced);
    }
  }
  auto write_entry = [](const auto& entry) { return write_reduced(*entry.second); };
  return JsonObject()
             .text("format", kFormat)
             .number("version", kVersion)
             .text("extension", campaign.extension)
             .raw("engines", json_strings(campaign.engines))
             .text("subject", campaign.subject)
             .flag("merged", campaign.merged)
             .number("goal", campaign.goal)
             .number("millis", campaign.millis)
             .raw("series", json_array(campaign.series, write_series, kNewLine))
             .raw("reductions", json_array(reductions, write_entry, kNewLine))
             .raw("history", json_array(campaign.history, write_moment))
             .raw("tally", write_tally(campaign.tally))
             .json() +
         "\n";
}

Campaign campaign_from_json(std::string_view text, const std::string& path) {
  try {
    Json json = Json::parse(text);
    if (json["format"].text() != kFormat) json["format"].must_be(json_string(kFormat));
    if (std::int64_t version = json["version"].integer(); version != kVersion) {
      throw InputError(
          fmt::format("{}: the campaign has format version {}, and this program reads version {}",
                      path, version, kVersion));
    }
    return read_campaign(json);
  } catch (const JsonError& error) {
    throw InputError(fmt::format("{}: not a campaign, or a damaged one: {}", path, error.what()));
  }
}

}  // namespace ltac::fuzz
