#include "fuzz/ltac/language.h"

#include <algorithm>
#include <array>

#include "fuzz/base/interrupt.h"
#include "fuzz/campaign/guard.h"
#include "fuzz/campaign/shard.h"
#include "fuzz/ltac/dialect_gap.h"
#include "fuzz/ltac/investigate.h"
#include "fuzz/ltac/stand_in.h"
#include "fuzz/ltac/traits.h"
#include "fuzz/subjects/only_lemma.h"
#include "generators/ltac/case_stream.h"

namespace ltac::fuzz {
namespace {

static_assert(kStride == gen::kEpoch, "a block of cases must lie within an epoch");

/// How many lemmas a subject gets at once.
constexpr std::uint64_t kBatch = 256;

/// A Tally without its strings, which would cost as much as a case.
struct Counts {
  std::uint64_t compared = 0;
  std::array<std::uint64_t, 4> outcomes = {};
  std::vector<std::uint64_t> sizes;

  void add(const Lemma& lemma, const LtacVerdict& verdict) {
    compared += verdict.compared;
    ++outcomes[static_cast<std::size_t>(verdict.outcome)];
    std::uint32_t size = program_size(lemma);
    if (size >= sizes.size()) sizes.resize(size + 1);
    ++sizes[size];
  }

  void add_to(Tally& tally) const {
    tally.compared += compared;
    for (std::size_t kind = 0; kind < outcomes.size(); ++kind) {
      tally.cases += outcomes[kind];
      tally.outcomes[std::string(name_of(static_cast<OutcomeKind>(kind)))] += outcomes[kind];
    }
    for (std::uint32_t size = 0; size < sizes.size(); ++size) {
      if (sizes[size] > 0) tally.sizes[size] += sizes[size];
    }
  }
};

class LtacChecker : public Checker {
 public:
  LtacChecker(const LtacOptions& options, std::uint64_t seed)
      : options_(options),
        seed_(seed),
        cases_(options.cases, seed),
        judge_(options.engines, options.fuel,
               options.make_subject ? options.make_subject() : nullptr) {}

  std::vector<Suspect> check(std::uint64_t first, std::uint64_t last, Tally& tally) override {
    for (std::vector<std::uint64_t>& counts : judge_.rule_counts()) {
      std::fill(counts.begin(), counts.end(), 0);
    }
    counts_ = {};
    std::vector<Suspect> suspects;
    auto take = [&](std::uint64_t index, const Lemma& lemma, const LtacVerdict& verdict) {
      counts_.add(lemma, verdict);
      if (verdict.unsupported) tally.add_unsupported(*verdict.unsupported);
      if (verdict.disagreement) suspects.push_back(suspect(index, lemma, verdict));
    };
    for (std::uint64_t index = first; index < last;) {
      check_interrupt();
      arena_.reset();
      if (judge_.subject() == nullptr) {
        Lemma lemma = make(index);
        take(index++, lemma, judge_.judge(lemma));
        continue;
      }
      std::span<Lemma> batch = arena_.array<Lemma>(std::min(last - index, kBatch));
      for (std::size_t i = 0; i < batch.size(); ++i) batch[i] = make(index + i);
      std::vector<LtacVerdict> verdicts = judge_.judge(Span<Lemma>(batch));
      for (std::size_t i = 0; i < batch.size(); ++i) take(index++, batch[i], verdicts[i]);
    }
    counts_.add_to(tally);
    add_rules(tally);
    add_corpus({first, last}, tally);
    return suspects;
  }

  std::string text(std::uint64_t index) override {
    arena_.reset();
    return print_script(make(index));
  }

  Finding investigate(const Suspect& suspect) override {
    arena_.reset();
    Lemma lemma = make(suspect.index);
    return investigate(suspect, lemma);
  }

  std::optional<Finding> investigate_file(const Suspect& suspect,
                                          const std::string& file) override {
    arena_.reset();
    try {
      return investigate(suspect, read(file));
    } catch (const InputError&) {
      return std::nullopt;
    }
  }

  Retrial recheck(const Finding& finding) override {
    arena_.reset();
    Lemma lemma = read(finding.reduced);
    if (Subject* subject = judge_.subject(); subject && !subject->claims(profile_of(lemma))) {
      return {
          .sides = {{subject->name(), std::string(kNotAsked) + "it does not claim the profile\n"}}};
    }
    LtacVerdict verdict = judge_afresh(judge_, finding.earlier, lemma);
    // To say `unsupported` is a way to mend a crash.
    verdict.compared |= finding.kind >= FindingKind::Crash && verdict.unsupported &&
                        !verdict.unsupported->starts_with(kNotAsked);
    if (verdict.evidence) return {verdict, verdict.evidence->sides};
    if (verdict.compared && !verdict.disagreement) return {verdict};
    return {verdict, judge_.sides(lemma)};
  }

  std::optional<Cause> cause(const Finding& finding) override {
    if (!finding.earlier.empty()) return Cause{.title = "the answer depends on earlier requests"};
    arena_.reset();
    Lemma lemma;
    try {
      lemma = read(finding.reduced);
    } catch (const InputError&) {
      return Cause{};  // The finding is that we refuse the text.
    }
    if (finding.kind == FindingKind::Crash && !crashes(lemma).empty()) return Cause{};
    // What shows as a wrong result is often a wrong level under a handler, so the kind may change.
    if (finding.kind <= FindingKind::Order) {
      std::unique_ptr<LtacJudge> model = stand_in(lemma);
      LtacJudge& judge = model ? *model : judge_;
      Lemma root = reduce(arena_, lemma, [&](const Lemma& candidate) {
        // A new form could bring in another fault.
        if (!adds_no_form(candidate, lemma)) return false;
        std::optional<FindingKind> kind = judge.judge(candidate).disagreement;
        return kind && *kind <= FindingKind::Order;
      });
      if (program_size(root) < program_size(lemma)) lemma = root;
    }
    if (!causes_) causes_.emplace(reference(), options_.cases.profile, options_.fuel);
    Cause cause = causes_->cause_of(lemma);
    if (finding.kind > FindingKind::Order || !subject_is_other_dialect()) return cause;
    if (auto gap = dialect_gap(lemma, reference().dialect, *judge_.subject())) {
      cause.title = gap->title;
      cause.clues.clear();
    }
    return cause;
  }

 private:
  const Engine& reference() const { return *options_.engines.front(); }

  /// The lemma lasts until the next one is read. An older release let `info` pass in any dialect.
  Lemma read(const std::string& file) {
    const Source& source = source_.emplace("reduced.v", file);
    return as_written(read_in_some_dialect(arena_, source, reference().dialect).back());
  }

  Lemma make(std::uint64_t index) { return cases_.make(arena_, index); }

  Finding investigate(const Suspect& suspect, const Lemma& lemma) {
    if (suspect.kind == FindingKind::Crash && !crashes(lemma).empty()) return reduce_crash(lemma);
    if (auto model = suspect.kind <= FindingKind::Order ? stand_in(lemma) : nullptr) {
      Finding finding = fuzz::investigate(*model, lemma, suspect.kind);
      if (confirm(finding)) return finding;
    }
    return fuzz::investigate(judge_, lemma, suspect.kind, suspect.evidence.get());
  }

  bool subject_is_other_dialect() {
    if (!is_other_dialect_) is_other_dialect_ = follows_other_dialect(judge_, options_.fuel);
    return *is_other_dialect_;
  }

  std::unique_ptr<LtacJudge> stand_in(const Lemma& lemma) {
    return subject_is_other_dialect() ? stand_in_for(judge_, options_.fuel, lemma) : nullptr;
  }

  /// Whether the real subject shows what was reduced without it. If so, takes its answer.
  bool confirm(Finding& finding) {
    Lemma lemma = read(finding.reduced);
    LtacVerdict verdict = judge_afresh(judge_, {}, lemma);
    if (finding.flaky || verdict.disagreement != finding.kind) return false;
    finding.sides = verdict.evidence ? verdict.evidence->sides : judge_.sides(lemma);
    return true;
  }

  Suspect suspect(std::uint64_t index, const Lemma& lemma, const Verdict& verdict) {
    Arena::Mark mark = arena_.mark();
    Traits traits = traits_of(arena_, reference(), lemma, options_.fuel);
    arena_.rewind(mark);
    return {index, verdict.disagreement.value_or(FindingKind::Result), traits, verdict.evidence};
  }

  void add_rules(Tally& tally) {
    for (std::size_t i = 0; i < options_.engines.size(); ++i) {
      const Engine& engine = *options_.engines[i];
      for (std::size_t rule = 0; rule < engine.rules.size(); ++rule) {
        std::uint64_t count = judge_.rule_counts()[i][rule];
        if (count == 0 && !includes(options_.cases.profile, engine.rules[rule].profile)) continue;
        tally.rules[std::string(engine.name)][std::string(engine.rules[rule].name)] += count;
      }
    }
  }

  void add_corpus(Range range, Tally& tally) {
    for (const gen::LemmaGuide::Kept& kept : cases_.kept()) {
      if (kept.index < range.first || kept.index >= range.last) continue;
      std::shared_ptr<const Specimen> specimen;
      for (gen::Feature feature : kept.features) {
        if (feature >= gen::kCoarseFeatures || first_with_[feature] < kept.index) continue;
        first_with_[feature] = kept.index;
        if (!specimen) {
          specimen =
              std::make_shared<const Specimen>(Specimen{seed_, kept.index, text(kept.index)});
        }
        tally.features[feature] = specimen;
      }
    }
  }

  /// Runs an engine as the judge would at worst, and says what it answered or how it died.
  Side attempt(const Engine& engine, const Lemma& lemma, bool& died) {
    Side side = {std::string(engine.name)};
    Arena::Mark mark = arena_.mark();
    std::optional<Mishap> mishap = guarded([&] {
      Outcome outcome = run_lemma(arena_, engine, lemma, {.fuel = engine.allowance(options_.fuel)});
      side.text = print_answer(answer_of(lemma, outcome));
    });
    arena_.rewind(mark);
    died = mishap.has_value();
    if (died) side.text = "crashed: " + mishap->detail + "\n";
    return side;
  }

  /// The engines that die on a lemma.
  std::vector<const Engine*> crashes(const Lemma& lemma) {
    std::vector<const Engine*> dead;
    for (const Engine* engine : options_.engines) {
      bool died = false;
      attempt(*engine, lemma, died);
      if (died) dead.push_back(engine);
    }
    return dead;
  }

  Finding reduce_crash(const Lemma& lemma) {
    const Engine& culprit = *crashes(lemma).front();
    bool died = false;
    Lemma reduced = reduce(arena_, lemma, [&](const Lemma& candidate) {
      attempt(culprit, candidate, died);
      return died;
    });
    Finding finding = {.kind = FindingKind::Crash,
                       .original = print_script(lemma),
                       .reduced = print_script(reduced),
                       .size = program_size(reduced)};
    for (const Engine* engine : options_.engines) {
      finding.sides.push_back(attempt(*engine, reduced, died));
    }
    return finding;
  }

  LtacOptions options_;
  std::uint64_t seed_;
  gen::CaseStream cases_;
  LtacJudge judge_;
  Counts counts_;  ///< No local of `check`, where a crash would leak it.
  std::optional<CauseFinder> causes_;
  std::optional<bool> is_other_dialect_;
  Arena arena_;
  std::optional<Source> source_;
  /// For each feature, the first case with it that this job has seen.
  std::vector<std::uint64_t> first_with_ = std::vector(gen::kCoarseFeatures, UINT64_MAX);
};

}  // namespace

Language ltac_language(const LtacOptions& options) {
  Language language = {.name = "ltac", .extension = ".v"};
  for (const Engine* engine : options.engines) language.engines.emplace_back(engine->name);
  if (options.make_subject) language.batch = kBatch;
  language.make_checker = [options](std::uint64_t seed) {
    return std::make_unique<LtacChecker>(options, seed);
  };
  return language;
}

}  // namespace ltac::fuzz
