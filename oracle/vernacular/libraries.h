// What is known of Coq's standard library, beside the prelude.
#pragma once

#include <string_view>

#include "oracle/logic/kernel/signature.h"

namespace ltac {

/// Does to `signature` what `Require` of this library does, whether or not it is imported.
void require_library(Arena& arena, Signature& signature, std::string_view library);

/// Does what its `Import` does. False, having done nothing, if that is not known.
bool import_library(Arena& arena, Signature& signature, std::string_view library);

/// Adds the globals that are built in of `List`, `Bool` or `Arith`, by the feature of each.
void load_library(Arena& arena, Signature& signature, Feature library);

}  // namespace ltac
