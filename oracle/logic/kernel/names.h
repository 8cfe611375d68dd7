// How Coq names new hypotheses and binders.
#pragma once

#include "oracle/logic/kernel/typing.h"

namespace ltac {

/// `H` and `H12` give `H0`.
Name first_numbered(Name name);

/// `H` gives `H0`, `H0` gives `H1`, and `x09` gives `x10`.
Name next_name(Name name);

/// `wanted` if it is free. Else the first free one of `H0`, `H1`..., for `H` or any `Hn`.
/// A name is taken if a hypothesis has it or it is in `avoid`.
Name fresh_name(Hypotheses hyps, Name wanted, Span<Name> avoid = {});

/// The name that `intro` and `fresh` choose: as `fresh_name`, but it also goes past the globals
/// that the file itself declares.
Name fresh_in_goal(const Signature& signature, Hypotheses hyps, Name wanted, Span<Name> avoid = {});

/// The letter for a nameless variable of this type: `n` for `nat`, `l` for a list, `P` for Prop.
Name initial_of(Context context, Term type);

}  // namespace ltac
