#include "fuzz/ltac/investigate.h"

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

}  // namespace

Finding investigate(LtacJudge& judge, const Lemma& lemma, FindingKind kind) {
  Finding finding{.kind = kind, .original = print_script(lemma)};
  finding.flaky = judge.judge(lemma).disagreement != kind;
  bool may_print_code = prints_code(judge.outcome());
  Arena arena;
  Lemma reduced = finding.flaky ? lemma : reduce(arena, lemma, [&](const Lemma& candidate) {
    return judge.judge(candidate).disagreement == kind &&
           (may_print_code || !prints_code(judge.outcome()));
  });
  // A subject that misbehaves at random can lead the search to a case that is innocent.
  if (!finding.flaky && judge.judge(reduced).disagreement != kind) {
    finding.flaky = true;
    reduced = lemma;
  }
  finding.reduced = print_script(reduced);
  finding.sides = judge.sides(reduced);
  finding.trace =
      trace::render_text(trace::trace_lemma(*judge.engines().front(), reduced, 4 * kCampaignFuel));
  finding.size = program_size(reduced);
  return finding;
}

}  // namespace ltac::fuzz
