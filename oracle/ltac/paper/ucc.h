// The `ucc` engine: compiles Ltac to the concatenative calculus, runs that, and decodes the result.
// Its parts are in to_ucc/.
#pragma once

#include <optional>
#include <string>

#include "oracle/ltac/run/engine.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::paper {

const Engine& ucc_engine();

/// The words that every compiled program starts with, in Dawn's syntax.
std::string_view ucc_runtime_text();

/// Prints what the engine runs, in Dawn's syntax. The texts of one lister, after the runtime, make
/// one file that defines no word twice.
class UccLister {
 public:
  explicit UccLister(Fuel fuel) : fuel_(fuel) {}

  /// A word for each sentence, from a goal to a result, and one for each `Ltac` definition that
  /// they use. Nothing if the lemma is unsupported, or the fuel does not pay for the text.
  std::optional<std::string> list(const Lemma& lemma);

 private:
  Fuel fuel_;
  std::size_t lemmas_ = 0;
};

}  // namespace ltac::paper
