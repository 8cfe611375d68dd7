#pragma once

#include "fuzz/ltac/language.h"

namespace ltac::fuzz {

/// A campaign on the laws that hold in the dialect and fit the profile. The subject, or else the
/// first engine, runs both sides of each instance, and is compared only with itself. A finding's
/// file has both lemmas. Its `reproduce` is left to the caller.
Language law_language(const LtacOptions& options);

}  // namespace ltac::fuzz
