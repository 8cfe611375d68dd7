#pragma once

#include <functional>

#include "oracle/mtac/run.h"

namespace ltac::fuzz {

using MtacTest = std::function<bool(const mtac::Program&)>;

/// A program with canonical names that passes `test`, as `program` must, and that no pass can
/// make smaller. The kernel checks each candidate first: `test` sees only well-typed programs.
/// They are closed, and in the signature of `gen::mtac_vocabulary`.
mtac::Program reduce_mtac(Arena& arena, const mtac::Program& program, const MtacTest& test);

}  // namespace ltac::fuzz
