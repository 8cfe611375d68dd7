// Running recorded cases of Ltac.
#pragma once

#include <functional>
#include <memory>

#include "fuzz/conformance/conform.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

/// The lemma of a case. It points into `arena` and `recorded`. Throws InputError.
Lemma lemma_of(Arena& arena, const RecordedCase& recorded, Dialect dialect);

/// Runs the cases that the options select and that have a verdict in the dialect. A case passes if
/// every subject gives that verdict. Results are reported in order. Throws InputError, RunError.
void conform(Span<RecordedCase> cases, Span<std::unique_ptr<Subject>> subjects,
             const ConformOptions& options, const std::function<void(CaseResult)>& report);

}  // namespace ltac::fuzz
