// Compiles Ltac to calls of the runtime library. Most of a tactic never runs, so each part is
// compiled when it is first reached.
#pragma once

#include "oracle/ltac/paper/to_ucc/runtime.h"
#include "oracle/ltac/run/run.h"

namespace ltac::paper::to_ucc {

class Compiler {
 public:
  /// The word of an `Ltac` definition, and through `previous` those that were needed before it.
  struct Linked {
    const Definition* definition;
    ucc::Word word;
    const Linked* previous;
  };

  /// The word of a definition is its name after `prefix`.
  Compiler(Run& run, const Runtime& runtime, std::string_view prefix = "ltac:")
      : run_(run), runtime_(runtime), prefix_(prefix) {}

  /// Code that takes a goal to the result of running `tactic`.
  Code compile(Expr tactic);

  /// Compiles a deferred part, which from now on is a jump to the result.
  Code produce(const Cell& deferred);
  /// Compiles all that is deferred, or as much as the fuel pays for.
  void produce_all();

  const Linked* linked() const { return linked_; }

 private:
  struct Part;
  class Schemes;

  Run& run_;
  const Runtime& runtime_;
  std::string_view prefix_;
  Part* newest_ = nullptr;
  const Linked* linked_ = nullptr;
};

}  // namespace ltac::paper::to_ucc
