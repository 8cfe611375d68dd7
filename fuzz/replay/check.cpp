#include "fuzz/replay/check.h"

#include <fmt/core.h>

#include <filesystem>

#include "fuzz/replay/mutate.h"
#include "fuzz/replay/reduce.h"
#include "fuzz/replay/sources.h"

namespace ltac::replay {
namespace {

using fuzz::FindingKind;
using fuzz::Seconds;

constexpr std::string_view kExpired = "a `timeout` may have expired";

struct Comparison {
  Ran engine;
  Ran coq;
  std::string unsupported;  ///< Why there is no verdict, if there is none.
  std::string aspect;       ///< In which the runs differ, if they do.
};

FindingKind kind_of(std::string_view aspect) {
  if (aspect == "level") return FindingKind::Level;
  return aspect == "messages" ? FindingKind::Messages : FindingKind::Result;
}

class Check {
 public:
  Check(const Plan& plan, Sources& sources, Sentence& sentence)
      : plan_(plan), sources_(sources), sentence_(sentence) {
    tally.rules.resize(plan.engine->rules.size());
  }

  std::optional<Finding> run() {
    Expr tactic = is_verdict(sentence_.as_written.kind) ? sentence_.tactic() : nullptr;
    if (tactic == nullptr) return skip(sentence_.as_written.reason + sentence_.refusal());
    if (may_have_expired(sentence_.as_written)) return skip(std::string(kExpired));
    Comparison own = compare(tactic, sentence_.bound_for_engine(plan_.patience), plan_.fuel,
                             &sentence_.as_written);
    count(tally.sentences, own.unsupported);
    tally.leaves = own.engine.leaves;
    tally.reentrant = own.engine.reentrant;
    // A variation may loop, and most of those that do not cost little more than the sentence.
    bound_ = Seconds(0.1) + 5 * own.engine.time;
    fuel_ = std::min(plan_.fuel, 2000 + 5 * own.engine.spent);
    if (!own.aspect.empty()) return finding(tactic, own, false);
    return own.unsupported.empty() ? try_mutants(tactic) : std::nullopt;
  }

  Tally tally;

 private:
  void count(Counts& counts, const std::string& reason) {
    counts.count(reason, reason.empty() ? "" : sources_.name_of(sentence_.place));
  }
  std::nullopt_t skip(const std::string& reason) {
    count(tally.sentences, reason);
    return std::nullopt;
  }
  /// Our engines have no clock, and the least `timeout` is a second.
  bool may_have_expired(const Ran& coq) {
    return sentence_.trees().has_timeout() && coq.time >= Seconds(1);
  }

  std::optional<Finding> try_mutants(Expr tactic) {
    const Place& place = sentence_.place;
    Hash where = mix(hash_text(std::filesystem::path(place.file).filename().string()),
                     std::uint64_t{place.line} << 32 | place.begin);
    for (std::uint64_t index = 0; index < plan_.mutants; ++index) {
      arena_.reset();
      gen::Choices choices(mix(where, plan_.seed), index);
      Expr mutant = mutate(arena_, choices, sentence_, tactic);
      Comparison comparison = compare(mutant, bound_, fuel_);
      count(tally.mutants, comparison.unsupported);
      if (!comparison.aspect.empty()) return finding(mutant, comparison, true);
    }
    return std::nullopt;
  }

  Comparison compare(Expr tactic, Seconds bound, Fuel fuel, const Ran* known = nullptr) {
    Comparison result{
        sentence_.on_engine(*plan_.engine, tactic, bound, {fuel, tally.rules.data()})};
    auto excused = [&](std::string reason) {
      return Comparison{result.engine, result.coq, std::move(reason)};
    };
    if (!is_verdict(result.engine.kind)) return excused(result.engine.reason);
    result.coq = known != nullptr ? *known : sentence_.on_coq(tactic, bound);
    if (!is_verdict(result.coq.kind)) return excused(result.coq.reason);
    result.aspect = sentence_.difference(result.engine, result.coq);
    if (result.aspect.empty()) return result;
    if (may_have_expired(result.coq)) return excused(std::string(kExpired));
    Ran again = sentence_.on_coq(tactic, bound);
    if (is_verdict(again.kind) && !sentence_.difference(result.coq, again).empty()) {
      return excused("two runs of Coq's own differ");
    }
    return result;
  }

  Finding finding(Expr tactic, Comparison comparison, bool is_mutant) {
    constexpr int kMostTests = 1000;
    const fuzz::Deadline deadline = fuzz::after(Seconds(30));
    const std::vector<std::uint64_t> rules = tally.rules;
    Trees& trees = sentence_.trees();
    int tests = 0;
    auto disagreement = [&](Expr candidate) {
      if (++tests > kMostTests || fuzz::after({}) > deadline) return false;
      return compare(candidate, bound_, fuel_).aspect == comparison.aspect;
    };
    Expr reduced = reduce(arena_, trees, tactic, disagreement);
    if (Comparison last = compare(reduced, bound_, fuel_); !last.aspect.empty()) {
      comparison = last;
    } else {
      reduced = tactic;
    }
    tally.rules = rules;
    auto as_sentence = [&](Expr tree) {
      return fmt::format("{}{}{}.", sentence_.selector, sentence_.selector.empty() ? "" : " ",
                         trees.text_of(tree));
    };
    // The engine keeps no errors, only levels.
    Account ours = sentence_.account_of(comparison.engine);
    ours.error.clear();
    return {.kind = kind_of(comparison.aspect),
            .aspect = comparison.aspect,
            .source = sources_.name_of(sentence_.place),
            .lemma = sentence_.lemma,
            .sentence = sources_.text_at(sentence_.place),
            .mutant = is_mutant ? as_sentence(tactic) : "",
            .reduced = as_sentence(reduced),
            .engine = ours,
            .coq = sentence_.account_of(comparison.coq),
            .script = fmt::format("{}{}\nAbort.\n", sources_.text_before(sentence_.place),
                                  as_sentence(reduced))};
  }

  const Plan& plan_;
  Sources& sources_;
  Sentence& sentence_;
  Arena arena_;
  Seconds bound_{};
  Fuel fuel_ = 0;
};

}  // namespace

void Counts::count(std::string_view reason, const std::string& source) {
  ++total;
  ++(reason.empty() ? compared : unsupported[std::string(reason)]);
  if (!reason.empty()) examples.try_emplace(std::string(reason), source);
}

Counts& Counts::operator+=(const Counts& other) {
  total += other.total;
  compared += other.compared;
  for (const auto& [reason, count] : other.unsupported) unsupported[reason] += count;
  examples.insert(other.examples.begin(), other.examples.end());
  return *this;
}

Tally& Tally::operator+=(const Tally& other) {
  sentences += other.sentences;
  mutants += other.mutants;
  leaves += other.leaves;
  reentrant += other.reentrant;
  rules.resize(std::max(rules.size(), other.rules.size()));
  for (std::size_t i = 0; i < other.rules.size(); ++i) rules[i] += other.rules[i];
  return *this;
}

std::optional<Trouble> check_file(
    const Plan& plan, const ProjectFile& file,
    const std::function<bool(const Tally&, std::optional<Finding>)>& checked) {
  Sources sources(file);
  auto check = [&](Sentence& sentence) {
    Check each(plan, sources, sentence);
    std::optional<Finding> finding = each.run();
    return checked(each.tally, std::move(finding));
  };
  auto count = [&](const Place& place, std::string_view reason) {
    if (reason.empty()) return true;
    Tally tally;
    tally.sentences.count(reason, sources.name_of(place));
    return checked(tally, std::nullopt);
  };
  return visit_sentences(plan.coq, file, plan.patience, {check, count});
}

}  // namespace ltac::replay
