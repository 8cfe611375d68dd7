#pragma once

#include "oracle/proof/rule.h"

namespace ltac::paper::fast {

// clang-format off
inline constexpr RuleInfo kRules[] = {
    // Expressions and tactics.
    {"variable"}, {"integer"}, {"function"}, {"delay"}, {"force"}, {"not_tactic"},
    {"let"}, {"apply"}, {"match_goal"},
    {"atomic"}, {"atomic.fail"}, {"idtac"}, {"fail"}, {"fail.other"},
    {"then"}, {"first"}, {"progress"}, {"repeat"},
    {"instance"}, {"no_clause"}, {"no_option"},
    // A value meets a frame.
    {"Let.value"}, {"Apply.value"}, {"Clause.value"},
    {"call.other"}, {"call.fewer"}, {"call.exact"}, {"call.more"},
    // Goals meet a frame.
    {"not_value"}, {"Then.goals"}, {"Each.goals"}, {"Progress.same"}, {"Progress.changed"},
    {"First.goals"}, {"Repeat.same"}, {"Repeat.changed"}, {"Clause.goals"}, {"done"},
    // A failure meets its handler.
    {"First.catch"}, {"Repeat.catch"}, {"Clause.catch"}, {"escape"},
    // The rest of the language.
    {"unit", Profile::Ltac}, {"let_rec", Profile::Ltac}, {"recursive", Profile::Ltac},
    {"defined", Profile::Ltac}, {"query", Profile::Ltac}, {"query.fail", Profile::Ltac},
    {"match_term", Profile::Ltac}, {"Subject.term", Profile::Ltac},
    {"Subject.other", Profile::Ltac}, {"fallback", Profile::Ltac},
    {"Then.branches", Profile::Ltac}, {"Then.count", Profile::Ltac},
    {"do.other", Profile::Ltac}, {"do.zero", Profile::Ltac}, {"do.more", Profile::Ltac},
    {"Do.goals", Profile::Ltac},
};
// clang-format on

using Rule = RuleOf<kRules>;

}  // namespace ltac::paper::fast
