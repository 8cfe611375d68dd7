// Dawn's syntax:
//
//     file ::= (item | {fn name = item...})...
//     item ::= name | [item...] | (item...)
//
// A definition holds in the whole file, may be recursive, and hides a derived word of its name.
// A comment runs from `--` to the end of its line.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "oracle/base/source.h"
#include "oracle/ucc/term.h"

namespace ltac::ucc {

struct Program {
  Span<Word*> definitions;
  Term main = kEmptyTerm;  ///< All that stands outside the definitions.
};

/// Gives the cell for a name that neither the file nor the calculus defines.
using Externals = std::function<std::optional<Cell>(std::string_view name)>;

/// The result points into `arena` only. Throws ReadError.
Program read_program(Arena& arena, std::string_view text, const Externals& externals = {});

/// The same for a user's file, which may not be blank. Throws InputError.
Program read_file(Arena& arena, const Source& source);

}  // namespace ltac::ucc
