// Editing programs, for the reducer and the mutators. Nothing is changed in place.
#pragma once

#include <functional>
#include <vector>

#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// The bodies of a lemma's definitions, oldest first, and then the tactics of its sentences, as
/// the kids of one node, so that one walk sees them all.
Expr programs_of(Arena& arena, const Lemma& lemma);
/// The finished lemma with other programs, as many as it had.
Lemma with_programs(Arena& arena, Lemma lemma, Expr programs);

using Renaming = std::function<Name(Name)>;
using TermMap = std::function<RawTerm(RawTerm)>;

/// Renames what `term` mentions; metas are left alone.
RawTerm rename_in_term(Arena& arena, RawTerm term, const Renaming& rename);
/// Renames what the node's own primitive, message or pattern mentions. Its kids are left alone.
Expr rename_operands(Arena& arena, Expr node, const Renaming& rename);
/// Renames the names that the node binds, where it binds them. Their uses are left alone.
Expr rename_binders(Arena& arena, Expr node, const Renaming& rename);
/// Maps the terms of the node's own primitive or pattern, in order.
Expr map_terms(Arena& arena, Expr node, const TermMap& change);

/// `expr` with `replacement` for a free variable, with no care for capture. Within terms and
/// messages only a variable or a `constr:` can stand in.
Expr replace_variable(Arena& arena, Expr expr, Name variable, Expr replacement);

/// The names that `expr` mentions and does not bind, each once: variables, hypotheses, globals.
std::vector<Name> free_names(Expr expr);

/// Whether each form has as many parts as it needs, each of a kind that can be written there.
bool parts_fit(Expr expr);

/// Whether Coq would read the lemma's programs: each variable and definition is bound, each form
/// has the parts that it needs, and no term stands where Coq wants a tactic.
bool is_well_formed(const Lemma& lemma);
/// The same for a tactic on its own, which may use these definitions and variables.
bool is_well_formed(Expr tactic, std::vector<Name> defined, std::vector<Name> variables = {});

}  // namespace ltac::gen
