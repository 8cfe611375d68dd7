// The rules of the natural semantics, in the order of docs/coq-8.16.md.
#pragma once

#include "oracle/proof/rule.h"

namespace ltac::modern {

inline constexpr RuleInfo kNaturalRules[] = {
    // Running an expression, and using a value.
    {"RUN-TACTIC"},
    {"RUN-VALUE"},
    {"RUN-OTHER"},
    {"USE-SHARED"},
    {"USE-LOCAL"},
    {"USE-NONE"},
    // Evaluation.
    {"VAL"},
    {"VAR"},
    {"VAR-REC", Profile::Ltac},
    {"DEF", Profile::Ltac},
    {"NUMGOALS", Profile::Backtracking},
    {"QUERY"},
    {"QUERY-FAIL", Profile::Ltac},
    {"UNFOLD"},
    {"LET"},
    {"LET-REC", Profile::Ltac},
    {"APP"},
    {"APP-FATAL"},
    {"CALL-PARTIAL"},
    {"CALL-EXACT"},
    {"CALL-MORE"},
    {"CALL-OTHER"},
    // Matching.
    {"MATCH-GOAL"},
    {"MATCH-TERM", Profile::Ltac},
    {"MATCH-OTHER", Profile::Ltac},
    {"PICK-ONCE"},
    {"PICK-LAZY", Profile::Ltac},
    {"PICK-MULTI", Profile::Backtracking},
    {"INST"},
    {"INST-SKIP"},
    {"INST-NONE"},
    {"INST-CATCH"},
    {"INST-LOWER"},
    {"BODY-TACTIC"},
    {"BODY-VALUE"},
    // Tactics on all the goals at once.
    {"IDTAC-SHARED"},
    {"IDTAC-LOCAL"},
    {"FAIL"},
    {"FAIL-NONE"},
    {"FAIL-FATAL"},
    {"GFAIL", Profile::Backtracking},
    {"MESSAGE-UNBOUND", Profile::Backtracking},
    {"THEN"},
    {"DO", Profile::Ltac},
    {"DO-FATAL", Profile::Ltac},
    {"BRANCH", Profile::Ltac},
    {"BRANCH-ELLIPSIS", Profile::Ltac},
    {"BRANCH-MISMATCH", Profile::Ltac},
    {"ONLY", Profile::Backtracking},
    {"ONLY-MISSING", Profile::Backtracking},
    {"ONCE", Profile::Backtracking},
    {"UNIQUE", Profile::Backtracking},
    {"UNIQUE-SECOND", Profile::Backtracking},
    {"GUARD", Profile::Backtracking},
    {"GUARD-FAIL", Profile::Backtracking},
    {"SUCCEEDS", Profile::Backtracking},
    // Tactics on each goal.
    {"EACH"},
    {"EACH-NONE"},
    {"ATOM"},
    {"ATOM-FAIL"},
    {"ATOM-CHOICE", Profile::Backtracking},
    {"THENS", Profile::Ltac},
    {"PLUS", Profile::Backtracking},
    {"FIRST"},
    {"FIRST-NONE"},
    {"TRY", Profile::Ltac},
    {"ORELSE", Profile::Ltac},
    {"IF-THEN", Profile::Backtracking},
    {"IF-ELSE", Profile::Backtracking},
    {"FAILS", Profile::Backtracking},
    {"FAILS-NOT", Profile::Backtracking},
    {"PROGRESS"},
    {"PROGRESS-NOT"},
    {"REPEAT"},
    {"REPEAT-STOP"},
    {"COMPLETE", Profile::Ltac},
    {"COMPLETE-NOT", Profile::Ltac},
    {"ABSTRACT", Profile::Ltac},
    {"ABSTRACT-FATAL", Profile::Ltac},
    // Handlers.
    {"CATCH"},
    {"LOWER"},
    // What real files add.
    {"SOLVED", Profile::Borrowed},
    {"NOTATION", Profile::Borrowed},
};

using NaturalRule = RuleOf<kNaturalRules>;

}  // namespace ltac::modern
