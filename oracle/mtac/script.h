// A Coq file as Mtac2's users write it.
#pragma once

#include <string_view>
#include <vector>

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/mtac/notations.h"
#include "oracle/mtac/run.h"

namespace ltac::mtac {

inline constexpr Fuel kDefaultFuel = 5'000'000;

/// `Definition name binders : type := ltac:(mrun tactic).`
struct Definition {
  Name name;
  Offset at = 0;  ///< Of the sentence, after its `Fail` if it has one.
  Offset end = 0;
  Offset prefix_at = 0;  ///< Of the sentence with its `Fail`.
  const Signature* signature = nullptr;
  Hypotheses hyps = nullptr;  ///< The variables of the open sections, then the binders.
  Notations notations;
  RawTerm type = nullptr;  ///< Null if none is written.
  RawTerm tactic = nullptr;
  std::string_view unsupported;  ///< If not empty, why it cannot be run.
};

struct Script {
  std::vector<Definition> definitions;
  /// A sentence that is wrong is left out, as `coqtop` leaves it out, and the rest is read.
  std::vector<ReadError> errors;
  const Signature* signature = nullptr;  ///< At the end.
};

/// The result lives in `arena` and refers to `text`. A definition that a later sentence mentions
/// is run, with `fuel`, to learn its value.
Script read_script(Arena& arena, std::string_view text, Fuel fuel = kDefaultFuel);

/// The program of a definition that `read_script` gave. Holes that cannot be inferred stay as
/// variables of `run`, which has halted if there is no program.
Program elaborate_definition(Run& run, const Definition& definition);

}  // namespace ltac::mtac
