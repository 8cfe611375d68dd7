#pragma once

#include "oracle/proof/rule.h"

namespace ltac::paper::reduction {

// clang-format off
inline constexpr RuleInfo kRules[] = {
    // Figure 8. The three cases of beta_v are counted apart.
    {"beta_v<"}, {"beta_v="}, {"beta_v>"}, {"beta_bot"},
    {"prop_app"}, {"app_l_bot"}, {"app_l_nval"},
    {"prop_let"}, {"let_gs"}, {"let_bot"}, {"let_v"},
    {"mg_nil"}, {"prop_mg"}, {"mg_none"}, {"mg_match"},
    {"mg_val"}, {"mg_gs"}, {"mg_bot0"}, {"mg_botS"},
    {"exec1_tac"}, {"exec1_res"}, {"exec1_val"}, {"eval_res"}, {"goal_val"},
    // Figure 9.
    {"idtac"}, {"fail"},
    {"prop_progress"}, {"progress_eq"}, {"progress_neq"}, {"progress_bot"},
    {"prop_repeat"}, {"repeat_bot0"}, {"repeat_botS"}, {"repeat_gs"},
    {"seq_bot_l"}, {"seq_gs"}, {"seq_app"}, {"seq_bot_r"}, {"prop_semi"},
    {"prop_first_nil"}, {"prop_first_cons"}, {"first_bot0"}, {"first_botS"}, {"first_gs"},
    {"execg_res"}, {"execg_val"}, {"execg_tac"},
    {"prop_args_nil"}, {"prop_args_cons"}, {"args_goals"}, {"args_bot"}, {"varg_bot"},
    {"seq_end"}, {"seq_cons"},
    // What the figures leave out of the core.
    {"seq_bot_head"}, {"fail_nint"}, {"atomic_gs"}, {"atomic_bot"},
    // The rest of the language.
    {"let_with", Profile::Ltac}, {"letrec", Profile::Ltac}, {"unfold_rec", Profile::Ltac},
    {"unfold_def", Profile::Ltac}, {"query_val", Profile::Ltac}, {"query_bot", Profile::Ltac},
    {"prop_match", Profile::Ltac}, {"match_term", Profile::Ltac}, {"match_bot", Profile::Ltac},
    {"match_nterm", Profile::Ltac}, {"mg_lazy", Profile::Ltac},
    {"first_fallback", Profile::Ltac},
    {"prop_dispatch", Profile::Ltac}, {"dispatch_bot", Profile::Ltac},
    {"dispatch_count", Profile::Ltac}, {"dispatch_gs", Profile::Ltac},
    {"branch_end", Profile::Ltac}, {"branch_cons", Profile::Ltac},
    {"do_nint", Profile::Ltac}, {"do_zero", Profile::Ltac}, {"do_succ", Profile::Ltac},
};
// clang-format on

using Rule = RuleOf<kRules>;

}  // namespace ltac::paper::reduction
