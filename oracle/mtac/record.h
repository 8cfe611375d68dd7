#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/mtac/notations.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac::mtac {

/// Reads a `Record` from just after its keyword, and declares its type, its constructor and its
/// projections. Throws ReadError or NotModelled.
void read_record(TermReader& reader, Signature& signature, Notations& notations);

}  // namespace ltac::mtac
