#pragma once

#include "oracle/base/budget.h"

namespace ltac {

struct TermNode;
/// A term of the kernel; see term.h.
using Term = const TermNode*;

/// The global declarations at some point of a file; see signature.h.
class Signature;

/// What every operation of the logic needs: memory, fuel and the declarations in scope.
class Workspace : public Budget {
 public:
  Workspace(Arena& arena, Fuel fuel, const Signature& signature)
      : Budget(arena, fuel), signature_(signature) {}

  const Signature& signature() const { return signature_; }

 private:
  const Signature& signature_;
};

}  // namespace ltac
