#include "fuzz/ltac/laws/laws.h"

namespace ltac::fuzz {
namespace {

using enum Standing;

constexpr Law kLaws[] = {
    {"idtac_then", "idtac; t", "t", Holds, Holds},
    {"then_idtac", "t; idtac", "t", Holds, Holds},
    {"fail_then", "fail n; t", "fail n", Holds, HoldsAlone},
    {"then_assoc", "(a; b); c", "a; (b; c)", Fails, Holds},
    {"first_single", "first [ t ]", "t", Fails, Fails},
    {"first_fail_left", "first [ fail | t ]", "first [ t ]", Holds, Holds},
    {"first_fail_right", "first [ t | fail ]", "first [ t ]", Holds, Holds},
    {"first_idtac", "first [ idtac | t ]", "idtac", Holds, Holds},
    {"first_assoc", "first [ a | first [ b | c ] ]", "first [ a | b | c ]", Fails, Fails},
    {"first_distributes", "first [ a | b ]; c", "first [ a; c | b; c ]", Fails, Fails},
    {"progress_progress", "progress progress t", "progress t", Holds, Holds},
    {"progress_idtac", "progress idtac", "fail", Holds, Holds},
    {"repeat_progress", "repeat progress t", "repeat t", Holds, Holds},
    {"repeat_repeat", "repeat repeat t", "repeat t", Fails, Fails},
    {"repeat_unfold", "repeat t", "first [ progress t; repeat t | idtac ]", Fails, Fails},
    {"match_is_first", "match goal with | _ => a | _ => b end", "first [ a | b ]", Holds,
     HoldsAlone, Dialect::Coq816},
    {"let_tactic", "let x := (a; b) in x", "a; b", Holds, Holds},
    {"let_any", "let x := t in x", "t", Fails, Holds},
    {"call_identity", "let f := fun x => x in f ltac:(t)", "let x := t in x", Holds, Holds,
     Dialect::Coq816},
    {"try_is_first", "try t", "first [ t | idtac ]", Holds, Holds},
    {"try_try", "try (try t)", "try t", Fails, Fails},
    {"orelse_is_first", "a || b", "first [ a | b ]", Fails, Fails, Dialect::Paper},
    {"orelse_is_progress", "a || b", "first [ progress a | b ]", Fails, Fails, Dialect::Paper},
    {"solve_is_first", "solve [ t ]", "first [ t; fail ]", Holds, Holds},
    {"do_two", "do 2 t", "t; t", Holds, Holds},
    {"once_once", "once once t", "once t", Absent, Holds},
    {"plus_assoc", "(a + b) + c", "a + (b + c)", Absent, Fails},
    {"tryif_is_try", "tryif t then idtac else idtac", "try t", Absent, Holds},
};

}  // namespace

Span<Law> laws() { return kLaws; }

}  // namespace ltac::fuzz
