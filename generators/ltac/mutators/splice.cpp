// Puts a part of the donor, or of the same program, in place of a command.
#include "generators/ltac/mutators/mutator.h"

namespace ltac::gen::mutators {

Expr splice(const Mutation& mutation) { return mutation.borrow(); }

}  // namespace ltac::gen::mutators
