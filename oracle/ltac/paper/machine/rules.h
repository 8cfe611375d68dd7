// The paper leaves its transitions unnamed. Here one that takes a term apart is named after its
// mode and the form, in small letters, and one that pops a frame after the frame and the result.
#pragma once

#include "oracle/proof/rule.h"

namespace ltac::paper::machine {

// clang-format off
inline constexpr RuleInfo kRules[] = {
    // Figure 4.
    {"eval.value"}, {"eval.app"}, {"eval.let"}, {"mgoal.nil"}, {"mgoal.cons"},
    {"pattern.done"}, {"pattern.match"}, {"args.nil"}, {"args.cons"},
    {"exec.idtac"}, {"exec.fail"}, {"exec.progress"}, {"first.nil"}, {"first.cons"},
    {"exec.semi"}, {"exec.repeat"}, {"seq.nil"}, {"seq.cons"}, {"eval+"}, {"run"},
    // Figure 5.
    {"Args1.fail"}, {"Args1.fewer"}, {"Args1.exact"}, {"Args1.more"},
    {"Args2.fail"}, {"Args2.values"},
    // Figure 6.
    {"Let.goals"}, {"Let.fail"}, {"Let.value"},
    {"App.fail"}, {"App.goals"}, {"App.data"}, {"App.tactic"}, {"App.function"},
    {"Args.value"}, {"Args.goals"}, {"Args.fail"},
    {"Pat.value"}, {"Pat.goals"}, {"Pat.catch"}, {"Pat.lower"},
    {"EExec1.fail"}, {"EExec1.goals"}, {"EExec1.data"}, {"EExec1.function"}, {"EExec1.tactic"},
    {"EExpr.fail"}, {"EExpr.goals"}, {"EExpr.data"}, {"EExpr.function"}, {"EExpr.tactic"},
    // Figure 7.
    {"Prog.fail"}, {"Prog.same"}, {"Prog.changed"},
    {"First.catch"}, {"First.lower"}, {"First.goals"},
    {"Semi.fail"}, {"Semi.goals"}, {"Rep.catch"}, {"Rep.lower"}, {"Rep.goals"},
    {"Seq1.fail"}, {"Seq1.goals"}, {"Seq2.fail"}, {"Seq2.goals"}, {"EExec2.result"},
    // What the figures leave out of the core.
    {"exec.atomic"}, {"exec.atomic.fail"}, {"exec.fail.other"},
    // The rest of the language.
    {"eval.letrec", Profile::Ltac}, {"eval.recursive", Profile::Ltac},
    {"eval.defined", Profile::Ltac}, {"eval.query", Profile::Ltac},
    {"eval.query.fail", Profile::Ltac}, {"eval.match", Profile::Ltac},
    {"pattern.lazy", Profile::Ltac}, {"Let.next", Profile::Ltac},
    {"Subject.term", Profile::Ltac}, {"Subject.fail", Profile::Ltac},
    {"Subject.other", Profile::Ltac},
    {"first.fallback", Profile::Ltac},
    {"exec.dispatch", Profile::Ltac}, {"Dispatch.fail", Profile::Ltac},
    {"Dispatch.count", Profile::Ltac}, {"Dispatch.goals", Profile::Ltac},
    {"seq.branch", Profile::Ltac},
    {"exec.do.other", Profile::Ltac}, {"exec.do.zero", Profile::Ltac},
    {"exec.do.more", Profile::Ltac},
};
// clang-format on

using Rule = RuleOf<kRules>;

}  // namespace ltac::paper::machine
