// Running recorded cases of Ltac.
#pragma once

#include <functional>
#include <memory>

#include "fuzz/conformance/conform.h"
#include "fuzz/ltac/recorded.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

/// Runs the cases that the options select and that have a verdict in the dialect. A case passes if
/// every subject gives that verdict. Results are reported in order. Throws InputError, RunError.
void conform(Span<RecordedCase> cases, Span<std::unique_ptr<Subject>> subjects,
             const ConformOptions& options, const std::function<void(CaseResult)>& report);

}  // namespace ltac::fuzz
