// What generated terms are made of.
#pragma once

#include <vector>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

struct Library {
  const Signature* signature;
  const Declaration* declarations;
  std::vector<Term> types;           ///< Of variables; a type that comes twice is twice as likely.
  std::vector<Typed> functions;      ///< Constants, constructors and predicates, at fixed types.
  std::vector<Typed> lemmas;         ///< With no implicit arguments.
  std::vector<Name> generic_lemmas;  ///< With some.
};

const Library& plain_library();
/// With inductive types, definitions and axioms of its own.
const Library& extended_library();
/// The larger one that `signature` has.
const Library& library_of(const Signature& signature);

}  // namespace ltac::gen
