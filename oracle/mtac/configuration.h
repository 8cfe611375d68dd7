// Σ; Γ; σ ⊢ t, as the small-step engine holds it. Σ is in the Run.
#pragma once

#include <vector>

#include "oracle/logic/kernel/goal.h"
#include "oracle/logic/kernel/term.h"

namespace ltac::mtac {

/// `l ↦ [d; ...; d]τ`. A null cell is the paper's `null`. A null type marks a location that has
/// left the store, so that no later array takes it.
struct StoredArray {
  Term type;
  std::span<Term> cells;
};

/// The term is split where the congruence rules EBINDS, ETRYS and ENUS lead, so that a step
/// does not have to search for its redex from the top.
struct Configuration {
  /// The `bind`, `mtry` and `\nu` around the focus, outermost first, as they were when entered.
  std::vector<Term> frames;
  Term focus = nullptr;
  /// Γ at the focus: the program's own, and a parameter for each `\nu` among the frames.
  Hypotheses hyps = nullptr;
  std::vector<StoredArray> store;  ///< By location.
};

}  // namespace ltac::mtac
