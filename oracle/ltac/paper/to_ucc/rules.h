#pragma once

#include "oracle/proof/rule.h"

namespace ltac::paper::to_ucc {

/// The intrinsics in the order of `ucc::Op`, the host words in the order of `HostWord`, and then
/// the compilation schemes.
inline constexpr RuleInfo kRules[] = {
    {"swap"},
    {"clone"},
    {"drop"},
    {"quote"},
    {"compose"},
    {"apply"},

    {"!execute"},
    {"!evaluate", Profile::Ltac},
    {"!print"},
    {"!start"},
    {"!start-reverse", Profile::Ltac},
    {"!start-term", Profile::Ltac},
    {"!next"},
    {"!unchanged"},
    {"!is-term", Profile::Ltac},

    {"compile_run"},
    {"compile_eval+"},
    {"compile_delay"},
    {"compile_variable"},
    {"compile_recursive", Profile::Ltac},
    {"compile_defined", Profile::Ltac},
    {"compile_integer"},
    {"compile_unit", Profile::Ltac},
    {"compile_fun"},
    {"compile_apply"},
    {"compile_argument"},
    {"compile_let"},
    {"compile_let_with", Profile::Ltac},
    {"compile_let_rec", Profile::Ltac},
    {"compile_match_term", Profile::Ltac},
    {"compile_clause"},
    {"compile_no_clause"},
    {"compile_body"},
    {"compile_lazy_body", Profile::Ltac},
    {"compile_query", Profile::Ltac},
    {"compile_atomic"},
    {"compile_idtac"},
    {"compile_fail"},
    {"compile_fail_with"},
    {"compile_then"},
    {"compile_dispatch", Profile::Ltac},
    {"compile_option"},
    {"compile_no_option"},
    {"compile_fallback", Profile::Ltac},
    {"compile_progress"},
    {"compile_repeat"},
    {"compile_do", Profile::Ltac},
};

using Rule = RuleOf<kRules>;

}  // namespace ltac::paper::to_ucc
