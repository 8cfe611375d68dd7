#include "fuzz/campaign/ledger.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "oracle/base/hash.h"

namespace ltac::fuzz {
namespace {

bool within(const Traits& part, const Traits& whole) { return (part & ~whole).none(); }

/// The first case of the era of `index`. There are four eras to each doubling. The first suspect of
/// each kind in an era is reduced whatever its traits, in case it only looks like a known fault.
std::uint64_t era_start(std::uint64_t index) {
  std::uint64_t length = std::max<std::uint64_t>(std::bit_floor(index) / 4, 1);
  return index - index % length;
}

/// One wrong rule shows as a wrong level here, and under a handler as a wrong result there.
bool same_family(FindingKind a, FindingKind b) {
  auto is_wrong_answer = [](FindingKind kind) { return kind <= FindingKind::Order; };
  return a == b || (is_wrong_answer(a) && is_wrong_answer(b));
}

/// A subject that says `timeout` has given a wrong answer: a wrong rule often makes a loop endless.
FindingKind family_of(const Reduced& reduced) {
  const Finding& finding = reduced.finding;
  bool has_answered = !finding.sides.empty() && !finding.sides.back().json.empty();
  bool has_clues = reduced.cause && !reduced.cause->clues.empty();
  return finding.kind == FindingKind::Hang && has_answered && has_clues ? FindingKind::Result
                                                                        : finding.kind;
}

double weight_of(const Clues& clues) {
  double weight = 0;
  for (const auto& [name, clue] : clues) weight += clue.weight;
  return weight;
}

Clues shared(Clues clues, const Clues& others) {
  std::erase_if(clues, [&](const auto& clue) { return !others.contains(clue.first); });
  return clues;
}

/// From 0 to 1: how sure it is that `b` shows the fault of `group`. The cases of one fault differ
/// in what sets it up and shows it, but have its clues in common.
double likeness(const Group& group, const Reduced& b) {
  const Reduced& a = *group.shown;
  if (!same_family(family_of(a), family_of(b))) return 0;
  if (a.finding.flaky || b.finding.flaky) return a.finding.flaky == b.finding.flaky ? 1 : 0;
  if (!a.cause || !b.cause) return 0;
  if (!a.cause->title.empty() || !b.cause->title.empty())
    return a.cause->title == b.cause->title ? 1 : 0;
  double scale = std::sqrt(weight_of(group.common) * weight_of(b.cause->clues));
  if (scale > 0) return weight_of(shared(group.common, b.cause->clues)) / scale;
  return within(a.cause->needs, b.cause->has) || within(b.cause->needs, a.cause->has) ? 1 : 0;
}

/// The group that `reduced` is most like, if it is enough like any.
std::vector<Group>::iterator kin_of(std::vector<Group>& groups, const Reduced& reduced) {
  // Higher, one fault is more often split; lower, two are more often joined. See docs/campaigns.md.
  double best = 0.18;
  auto kin = groups.end();
  for (auto group = groups.begin(); group != groups.end(); ++group) {
    double score = likeness(*group, reduced);
    if (score <= best) continue;
    best = score;
    kin = group;
  }
  return kin;
}

/// Whether a suspect that there was no time to reduce may be counted under a finding.
bool may_explain(const Group& group, const Suspect& suspect) {
  const Reduced& shown = *group.shown;
  return same_family(shown.finding.kind, suspect.kind) &&
         (!shown.cause || within(shown.cause->needs, suspect.traits));
}

void sort_by_case(std::vector<Sample>& samples) {
  std::stable_sort(samples.begin(), samples.end(), [](const Sample& a, const Sample& b) {
    return a.suspect.index < b.suspect.index;
  });
}

/// Every sample as a group of its own, in order.
std::vector<Group> singletons(const std::vector<const Ledger*>& ledgers) {
  std::vector<Group> groups;
  for (std::size_t i = 0; i < ledgers.size(); ++i) {
    for (const Sample& sample : ledgers[i]->samples()) {
      groups.push_back({i, &sample, sample.reduced, {}, std::max<std::uint64_t>(sample.hits, 1)});
    }
  }
  std::stable_sort(groups.begin(), groups.end(), [](const Group& a, const Group& b) {
    return a.first->suspect.index < b.first->suspect.index;
  });
  return groups;
}

}  // namespace

std::shared_ptr<const Reduced> identify(Finding finding, const std::optional<Cause>& cause) {
  finding.original.clear();
  Hash hash = mix(hash_text(finding.reduced), hash_text(name_of(finding.kind)) + finding.flaky);
  for (const std::string& script : finding.earlier) hash = mix(hash, hash_text(script));
  return std::make_shared<const Reduced>(
      Reduced{fmt::format("{:010x}", hash >> 24), std::move(finding), cause});
}

Ledger::Ledger(std::vector<Sample> samples) : samples_(std::move(samples)) {
  sort_by_case(samples_);
}

std::size_t Ledger::position(std::uint64_t index) const {
  return std::partition_point(samples_.begin(), samples_.end(),
                              [&](const Sample& sample) { return sample.suspect.index < index; }) -
         samples_.begin();
}

std::optional<std::size_t> Ledger::stand_in(const Suspect& suspect) const {
  std::size_t end = position(suspect.index);
  if (end < samples_.size() && samples_[end].suspect.index == suspect.index) return end;
  for (std::size_t i = 0; i < end; ++i) {
    const Suspect& earlier = samples_[i].suspect;
    if (earlier.kind == suspect.kind && within(earlier.traits, suspect.traits)) return i;
  }
  return std::nullopt;
}

bool Ledger::wants(const Suspect& suspect) const {
  bool first_of_era = std::none_of(
      samples_.begin() + position(era_start(suspect.index)),
      samples_.begin() + position(suspect.index + 1), [&](const Sample& sample) {
        return sample.suspect.kind == suspect.kind || sample.suspect.index == suspect.index;
      });
  return first_of_era || !stand_in(suspect);
}

void Ledger::add(Sample sample) {
  std::size_t at = position(sample.suspect.index);
  samples_.insert(samples_.begin() + at, std::move(sample));
}

void Ledger::count(const Suspect& suspect, std::uint64_t hits) {
  if (std::optional<std::size_t> at = stand_in(suspect)) samples_[*at].hits += hits;
}

void Ledger::settle(std::uint64_t index, std::shared_ptr<const Reduced> reduced) {
  std::size_t at = position(index);
  if (at == samples_.size() || samples_[at].suspect.index != index) return;
  auto same = std::find_if(samples_.begin(), samples_.end(), [&](const Sample& sample) {
    return sample.reduced != nullptr && sample.reduced->id == reduced->id;
  });
  samples_[at].reduced = same == samples_.end() ? std::move(reduced) : same->reduced;
  samples_[at].suspect.evidence.reset();
}

void Ledger::drop_from(std::uint64_t index) { samples_.resize(position(index)); }

void Ledger::merge(const Ledger& other) {
  std::vector<Sample> all = std::exchange(samples_, {});
  all.insert(all.end(), other.samples_.begin(), other.samples_.end());
  sort_by_case(all);
  for (Sample& sample : all) {
    if (wants(sample.suspect)) {
      add(std::move(sample));
    } else {
      count(sample.suspect, sample.hits);
    }
  }
}

const Clues::value_type* Group::rule() const {
  const Clues::value_type* rarest = nullptr;
  for (const auto& clue : common) {
    if (clue.second.line.empty()) continue;
    if (rarest == nullptr || clue.second.weight > rarest->second.weight) rarest = &clue;
  }
  return rarest;
}

std::vector<Group> group_samples(const std::vector<const Ledger*>& ledgers, Listing listing) {
  std::vector<Group> groups;
  std::vector<Group> unfinished;
  std::unordered_map<std::string_view, std::size_t> group_of;
  for (Group& single : singletons(ledgers)) {
    if (single.unfinished()) {
      if (listing == Listing::Settled) break;
      unfinished.push_back(std::move(single));
      continue;
    }
    auto [known, is_new] = group_of.try_emplace(single.shown->id);
    if (is_new) {
      auto kin = kin_of(groups, *single.shown);
      const std::optional<Cause>& cause = single.shown->cause;
      known->second = kin - groups.begin();
      if (kin == groups.end()) {
        if (cause) single.common = cause->clues;
        groups.push_back(std::move(single));
        continue;
      }
      kin->variants.push_back(single.shown);
      if (cause && !cause->clues.empty()) kin->common = shared(kin->common, cause->clues);
    }
    groups[known->second].hits += single.hits;
  }

  for (Group& single : unfinished) {
    const Sample& sample = *single.first;
    auto kin = std::find_if(groups.begin(), groups.end(),
                            [&](const Group& group) { return may_explain(group, sample.suspect); });
    if (kin != groups.end()) {
      kin->hits += single.hits;
      continue;
    }
    Finding finding = {.kind = sample.suspect.kind, .reduced = sample.original};
    if (sample.suspect.evidence) finding.sides = sample.suspect.evidence->full_sides();
    single.shown = identify(std::move(finding), {});
    groups.push_back(std::move(single));
  }
  return groups;
}

}  // namespace ltac::fuzz
