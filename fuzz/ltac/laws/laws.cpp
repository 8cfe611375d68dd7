#include "fuzz/ltac/laws/laws.h"

namespace ltac::fuzz {
namespace {

using enum Standing;

constexpr Law kLaws[] = {
    {"idtac; t", "t", Holds, Holds},
    {"t; idtac", "t", Holds, Holds},
    {"fail n; t", "fail n", Holds, HoldsAlone},
    {"(a; b); c", "a; (b; c)", Fails, Holds},
    {"first [ t ]", "t", Fails, Fails},
    {"first [ fail | t ]", "first [ t ]", Holds, Holds},
    {"first [ t | fail ]", "first [ t ]", Holds, Holds},
    {"first [ idtac | t ]", "idtac", Holds, Holds},
    {"first [ a | first [ b | c ] ]", "first [ a | b | c ]", Fails, Fails},
    {"first [ a | b ]; c", "first [ a; c | b; c ]", Fails, Fails},
    {"progress progress t", "progress t", Holds, Holds},
    {"progress idtac", "fail", Holds, Holds},
    {"repeat progress t", "repeat t", Holds, Holds},
    {"repeat repeat t", "repeat t", Fails, Fails},
    {"repeat t", "first [ progress t; repeat t | idtac ]", Fails, Fails},
    {"match goal with | _ => a | _ => b end", "first [ a | b ]", Holds, HoldsAlone},
    {"let x := (a; b) in x", "a; b", Holds, Holds},
    {"let x := t in x", "t", Fails, Holds},
    {"let f := fun x => x in f ltac:(t)", "let x := t in x", Holds, Holds},
    {"try t", "first [ t | idtac ]", Holds, Holds},
    {"try (try t)", "try t", Fails, Fails},
    {"a || b", "first [ a | b ]", Fails, Fails},
    {"a || b", "first [ progress a | b ]", Fails, Fails},
    {"solve [ t ]", "first [ t; fail ]", Holds, Holds},
    {"do 2 t", "t; t", Holds, Holds},
    {"once once t", "once t", Absent, Holds},
    {"(a + b) + c", "a + (b + c)", Absent, Fails},
    {"tryif t then idtac else idtac", "try t", Absent, Holds},
};

}  // namespace

Span<Law> laws() { return kLaws; }

}  // namespace ltac::fuzz
