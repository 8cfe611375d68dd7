#pragma once

#include <iterator>
#include <stdexcept>

#include "oracle/proof/observer.h"

namespace ltac {

/// A rule of the constant array `Table`, written as its name. A wrong name does not compile.
template <const auto& Table>
class RuleOf {
 public:
  consteval RuleOf(const char* name) {
    while (id_ < std::size(Table) && Table[id_].name != name) ++id_;
    if (id_ == std::size(Table)) throw std::invalid_argument("no such rule");
  }

  constexpr explicit operator RuleId() const { return id_; }

 private:
  RuleId id_ = 0;
};

}  // namespace ltac
