#include <algorithm>
#include <ostream>

#include "api/convert.h"
#include "fuzz/ltac/investigate.h"
#include "generators/ltac/cases.h"

namespace ltac::oracle {
namespace {

class Callback : public fuzz::Subject {
 public:
  Callback(const oracle::Subject& subject, Dialect dialect)
      : subject_(subject), dialect_(dialect) {}

  std::string name() const override { return "subject"; }

  std::vector<fuzz::Reply> ask(Span<ltac::Lemma> lemmas) override {
    std::vector<fuzz::Reply> replies;
    for (const ltac::Lemma& lemma : lemmas) {
      // Reading it anew gives the subject a lemma that it may keep.
      Lemma own = parse(print_script(lemma), dialect_).front();
      try {
        replies.push_back({.answer = inner(subject_(own))});
      } catch (const std::exception& error) {
        replies.push_back({.fault = fuzz::FindingKind::Crash, .detail = error.what()});
      }
    }
    return replies;
  }

 private:
  const oracle::Subject& subject_;
  Dialect dialect_;
};

ltac::Profile profile_of(const CheckOptions& options) {
  ltac::Profile widest = widest_profile(inner(options.dialect));
  const ltac::Profile profiles[] = {ltac::Profile::Core, ltac::Profile::Ltac, ltac::Profile::Terms,
                                    ltac::Profile::Backtracking, widest};
  ltac::Profile profile = profiles[static_cast<std::size_t>(options.profile)];
  if (!includes(widest, profile)) throw Error("the backtracking profile needs Dialect::Coq816");
  return profile;
}

void add_finding(Report& report, const fuzz::Finding& found) {
  auto is_known = [&](const Finding& known) { return known.reduced == found.reduced; };
  if (std::any_of(report.findings.begin(), report.findings.end(), is_known)) return;
  report.findings.push_back({.kind = std::string(name_of(found.kind)),
                             .first_case = report.cases,
                             .original = found.original,
                             .reduced = found.reduced,
                             .expected = found.sides.front().text,
                             .actual = found.sides.back().text});
}

}  // namespace

Report check(const Subject& subject, const CheckOptions& options) {
  gen::CaseOptions cases{.profile = profile_of(options), .dialect = inner(options.dialect)};
  if (options.max_findings == 0) throw Error("max_findings must be at least 1");
  Report report;
  guarded([&] {
    fuzz::LtacJudge judge({engines_of(inner(options.dialect)).front()}, fuzz::kCampaignFuel,
                          std::make_unique<Callback>(subject, options.dialect));
    Arena arena;
    while (report.cases < options.cases && report.findings.size() < options.max_findings) {
      arena.reset();
      ltac::Lemma lemma = gen::make_case(arena, cases, options.seed, report.cases++);
      fuzz::LtacVerdict verdict = judge.judge(lemma);
      report.compared += verdict.compared ? 1 : 0;
      if (verdict.disagreement)
        add_finding(report,
                    investigate(judge, lemma, *verdict.disagreement, verdict.evidence.get()));
    }
  });
  return report;
}

std::ostream& operator<<(std::ostream& out, const Report& report) {
  out << "cases: " << report.cases << ", compared: " << report.compared
      << ", findings: " << report.findings.size() << "\n";
  for (const Finding& finding : report.findings) {
    out << "\nCase " << finding.first_case << " (" << finding.kind << "), reduced:\n"
        << finding.reduced << "oracle:  " << finding.expected << "\nsubject: " << finding.actual
        << "\n";
  }
  return out;
}

}  // namespace ltac::oracle
