// What is built in of Coq's standard library, beside the prelude.
#pragma once

#include <string_view>

#include "oracle/logic/kernel/signature.h"

namespace ltac {

/// Does to `signature` what `Require Import` or `Import` of this module does, as far as that is
/// modelled. False if the module is not one of those that are.
bool import_library(Arena& arena, Signature& signature, std::string_view module);

/// Does what `Require` of this module does, whether or not it is imported.
void require_library(Arena& arena, Signature& signature, std::string_view module);

}  // namespace ltac
