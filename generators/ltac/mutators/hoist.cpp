// Replaces a command by one inside it, so that programs do not only grow.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr hoist(const Mutation& mutation) {
  const Site& site = mutation.site;
  if (site.inside().empty()) return nullptr;
  const Site& inner = mutation.choices.pick(site.inside());
  return inner.is_command() && can_move(inner, site) ? inner.node : nullptr;
}

}  // namespace ltac::gen::mutators
