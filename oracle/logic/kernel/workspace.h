#pragma once

#include <optional>

#include "oracle/base/budget.h"
#include "oracle/proof/value.h"

namespace ltac {

/// The global declarations at some point of a file; see signature.h.
class Signature;
struct Hypothesis;

/// What every operation of the logic needs: memory, fuel and the declarations in scope.
class Workspace : public Budget {
 public:
  Workspace(Arena& arena, Fuel fuel, const Signature& signature)
      : Budget(arena, fuel), signature_(signature) {}

  const Signature& signature() const { return signature_; }

  /// The hypotheses at the start of the sentence, which is when Coq decides whether a name that is
  /// given to a function is a term. With none set, those of the goal at hand decide.
  std::optional<const Hypothesis*> opening_hypotheses;

 private:
  const Signature& signature_;
};

}  // namespace ltac
