#pragma once

#include <memory>

#include "fuzz/subjects/coq/version.h"
#include "fuzz/subjects/process/process.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

/// Real Coq. It gets a lemma that was read as it is written, with all that comes before it.
/// Text that only one of Coq and the oracle accepts is a Result fault, a stack overflow is a
/// `timeout`, and an anomaly is a crash. Any other error is a failure, at level 0 unless it names
/// another. A version that has no dialect of its own is first tried on lemmas whose answers are
/// known. Throws RunError.
std::unique_ptr<Subject> coq_subject(const Coq& coq, Seconds timeout);

}  // namespace ltac::fuzz
