// Replaces a command by one inside it, so that programs do not only grow.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr hoist(const Mutation& mutation) {
  // The places inside a site come right after it.
  const Site& site = mutation.site;
  const Site* end = mutation.own.data() + mutation.own.size();
  const Site* last = &site;
  while (last + 1 != end && last[1].parent >= &site) ++last;
  if (last == &site) return nullptr;
  const Site& inner = mutation.choices.pick(Span<Site>(&site + 1, last + 1));
  return inner.is_command() && can_move(inner, site) ? inner.node : nullptr;
}

}  // namespace ltac::gen::mutators
