// Rules are named data. Coverage, guidance, traces and explanations all watch them fire.
#pragma once

#include <cstdint>
#include <string_view>

#include "oracle/proof/dialect.h"

namespace ltac {

struct ExprNode;
class Tracer;

/// An index into an engine's table of rules.
using RuleId = std::uint16_t;

struct RuleInfo {
  std::string_view name;
  Profile profile = Profile::Core;  ///< The least profile whose programs can fire it.
};

class Observer {
 public:
  virtual ~Observer() = default;

  /// `where` is the form that the rule is about, or null if the engine does not have it at hand.
  virtual void fired(RuleId rule, const ExprNode* where) = 0;

  /// This observer, if it is a Tracer.
  virtual Tracer* tracer() { return nullptr; }
};

}  // namespace ltac
