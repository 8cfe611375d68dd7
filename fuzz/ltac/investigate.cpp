#include "fuzz/ltac/investigate.h"

#include <algorithm>
#include <deque>

#include "fuzz/subjects/only_lemma.h"
#include "oracle/ltac/trace/trace_lemma.h"
#include "oracle/trace/render.h"

namespace ltac::fuzz {
namespace {

/// Whether a tactic or a function was printed, which only Coq itself has a text for.
bool prints_code(const Outcome& outcome) {
  for (const Printed* each = outcome.last_printed; each != nullptr; each = each->previous) {
    for (const Value& value : each->values) {
      if (value.kind >= ValueKind::Tactic) return true;
    }
  }
  return false;
}

/// A lemma, and the scripts that a fresh subject gets before it.
struct Sequence {
  std::vector<std::string> earlier;
  Lemma last;
};

class Investigation {
 public:
  Investigation(LtacJudge& judge, FindingKind kind) : judge_(judge), kind_(kind) {}

  /// The quick way, which trusts the subject not to remember until the end.
  std::optional<Sequence> reduce_alone(const Lemma& lemma) {
    bool is_shown = judge_.judge(lemma).disagreement == kind_;
    may_print_code_ = prints_code(judge_.outcome());
    if (!is_shown) return std::nullopt;
    Lemma reduced = reduce(arena_, lemma, [&](const Lemma& each) { return shows({}, each); });
    if (!shows_afresh({}, reduced) || !shows({}, reduced)) return std::nullopt;
    return Sequence{{}, reduced};
  }

  /// The slow way, in which a fresh subject confirms each step.
  std::optional<Sequence> reduce_sequence(const Lemma& lemma, const History& history) {
    best_ = {{}, lemma};
    if (!shows_afresh({}, lemma)) {
      best_.earlier = history.scripts();
      if (best_.earlier.empty() || !shows_afresh(best_.earlier, lemma)) return std::nullopt;
    }
    if (!is_reliable(best_)) return std::nullopt;
    Sequence whole = best_;
    budget_ = kLeastBudget + kReplays * best_.earlier.size();
    keep_shortest_suffix();
    if (!make_all_plain()) {
      drop_requests();
      reduce_earlier();
    }
    best_.last = reduce(arena_, best_.last, [&](const Lemma& candidate) {
      return is_promising(best_.earlier, candidate) && affords(best_.earlier, candidate);
    });
    // A subject that misbehaves at random can lead the search to a case that is innocent.
    if (is_reliable(best_)) return best_;
    return is_reliable(whole) ? std::optional(whole) : std::nullopt;
  }

  /// Of the last fresh subject that showed the disagreement.
  const Evidence* confirmation() const { return confirmation_.get(); }

 private:
  // A budget counts requests, and a start of the subject as some of them.
  static constexpr std::size_t kStart = 50;
  static constexpr std::size_t kLeastBudget = 1'000 * kStart;
  static constexpr std::size_t kReplays = 25;
  /// In a longer sequence the lemmas are left as they are.
  static constexpr std::size_t kFewRequests = 4;

  bool shows(Span<std::string> earlier, const Lemma& lemma) {
    return judge_.judge_after(earlier, lemma).disagreement == kind_ &&
           (may_print_code_ || !prints_code(judge_.outcome()));
  }

  bool shows_afresh(Span<std::string> earlier, const Lemma& lemma) {
    LtacVerdict verdict = judge_afresh(judge_, earlier, lemma);
    if (verdict.disagreement != kind_) return false;
    confirmation_ = verdict.evidence;
    return may_print_code_ || !prints_code(judge_.outcome());
  }

  bool is_reliable(const Sequence& sequence) {
    return shows_afresh(sequence.earlier, sequence.last) &&
           shows_afresh(sequence.earlier, sequence.last);
  }

  /// Saves a start for most candidates, by asking the subject that is running. Where the number of
  /// requests or a first one counts, that says nothing.
  bool is_promising(Span<std::string> earlier, const Lemma& lemma) {
    return budget_ > 0 &&
           (earlier.empty() || earlier.size() > kFewRequests || shows(earlier, lemma));
  }

  bool affords(Span<std::string> earlier, const Lemma& lemma) {
    if (budget_ == 0) return false;
    budget_ -= std::min(budget_, kStart + earlier.size());
    return shows_afresh(earlier, lemma);
  }

  bool offer(std::vector<std::string> earlier) {
    if (!affords(earlier, best_.last)) return false;
    best_.earlier = std::move(earlier);
    return true;
  }

  void keep_shortest_suffix() {
    const std::vector<std::string>& earlier = best_.earlier;
    for (std::size_t too_few = 0; too_few + 1 < earlier.size();) {
      std::size_t length = std::min(2 * too_few + 1, (too_few + earlier.size()) / 2);
      if (!offer({earlier.end() - length, earlier.end()})) too_few = length;
    }
  }

  /// True if only the number of the earlier requests counts.
  bool make_all_plain() {
    const std::string plain = "Parameters A B C : Prop.\nLemma t : A.\nProof.\n  idtac.\nAbort.\n";
    if (best_.earlier.empty() || !offer(std::vector(best_.earlier.size(), plain))) return false;
    if (Lemma last = read(plain); affords(best_.earlier, last)) best_.last = last;
    return true;
  }

  void drop_requests() {
    for (std::size_t run = best_.earlier.size() / 2; run > 0; run /= 2) {
      // From the end, as the first of a shortest suffix is needed.
      for (std::size_t end = best_.earlier.size(); end > 1 && budget_ > 0;) {
        std::size_t start = end - std::min(run, end - 1);
        std::vector<std::string> rest = best_.earlier;
        rest.erase(rest.begin() + start, rest.begin() + end);
        offer(std::move(rest));
        end = start;
      }
    }
  }

  void reduce_earlier() {
    for (std::size_t i = 0; i < best_.earlier.size() && best_.earlier.size() <= kFewRequests; ++i) {
      reduce(arena_, read(best_.earlier[i]), [&](const Lemma& candidate) {
        std::vector<std::string> earlier = best_.earlier;
        earlier[i] = print_script(candidate);
        return judge_.judge_engines(candidate).compared && offer(std::move(earlier));
      });
    }
  }

  Lemma read(const std::string& script) {
    const Source& source = sources_.emplace_back("an earlier request", script);
    return as_written(read_in_some_dialect(arena_, source).back());
  }

  LtacJudge& judge_;
  FindingKind kind_;
  bool may_print_code_ = false;
  Arena arena_;
  std::deque<Source> sources_;
  Sequence best_;
  std::size_t budget_ = 0;
  std::shared_ptr<const Evidence> confirmation_;
};

}  // namespace

LtacVerdict judge_afresh(LtacJudge& judge, Span<std::string> earlier, const Lemma& lemma) {
  if (judge.subject() != nullptr) judge.subject()->restart();
  return judge.judge_after(earlier, lemma);
}

Finding investigate(LtacJudge& judge, const Lemma& lemma, FindingKind kind,
                    const Evidence* evidence) {
  Investigation investigation(judge, kind);
  std::optional<Sequence> found = investigation.reduce_alone(lemma);
  if (!found)
    found = investigation.reduce_sequence(lemma, evidence ? evidence->history : History());
  const Lemma& reduced = found ? found->last : lemma;
  Finding finding{.kind = kind,
                  .original = print_script(lemma),
                  .reduced = print_script(reduced),
                  .size = program_size(reduced),
                  .flaky = !found};
  if (found) finding.earlier = found->earlier;
  if (const Evidence* seen = found ? investigation.confirmation() : evidence) {
    finding.sides = found ? seen->sides : seen->full_sides();
  } else {
    finding.sides = judge.sides(reduced);
  }
  // A difference in reading may show only in the user's own words.
  if (Arena arena;
      found && !reduced.text.empty() &&
      judge_afresh(judge, found->earlier, finish_lemma(arena, reduced)).disagreement != kind) {
    finding.reduced =
        std::string(reduced.before).append(reduced.text) + '\n' + print_closings(reduced);
  }
  finding.trace =
      trace::render_text(trace::trace_lemma(*judge.engines().front(), reduced, 4 * kCampaignFuel));
  return finding;
}

}  // namespace ltac::fuzz
