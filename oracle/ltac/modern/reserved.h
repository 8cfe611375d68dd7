// The identifiers that `fresh` avoids besides those in its own scope. While the body of an `Ltac`
// definition is evaluated, they are the ones in scope where it was named. This is dynamic: a
// closure takes them from its caller. They travel in the environment, under a name that no
// program can write.
#pragma once

#include "oracle/base/budget.h"
#include "oracle/proof/value.h"

namespace ltac::modern {

/// The environment in which a definition that is named in `caller` is evaluated.
Env definition_env(Arena& arena, Env caller);

/// The environment of a closure, with what is reserved in `caller`.
Env entered_from(Arena& arena, Env closure, Env caller);

/// `env` with a variable for each reserved identifier, which is how the logic learns of them.
Env with_reserved_in_scope(Budget& budget, Env env);

}  // namespace ltac::modern
