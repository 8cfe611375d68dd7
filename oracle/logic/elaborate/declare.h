// Adding to a signature what users declare. Each function throws ReadError or NotModelled.
#pragma once

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/logic/kernel/signature.h"

namespace ltac {

struct RawConstructor {
  Name name;
  Offset at;
  Span<RawBinder> binders;
  RawTerm type;  ///< Null if it is left out.
};

struct RawInductive {
  Name name;
  Offset at;
  Span<RawBinder> parameters;
  RawTerm arity;  ///< Null if it is left out.
  Span<RawConstructor> constructors;
  bool has_eliminators = true;  ///< Not a `Variant`.
};

/// Refuses a name that the file has already declared.
void require_new(const Signature& signature, Name name, Offset at);

/// The implicit arguments of something of this type: those in braces among `binders` and the
/// first binders of `raw`, or else what `Set Implicit Arguments` finds.
Implicits implicits_for(Workspace& space, Span<RawBinder> binders, RawTerm raw, Term type);

/// Adds an inductive type, its constructors and its eliminators.
void declare_inductive(Arena& arena, Signature& signature, const RawInductive& raw);
/// Adds `_rect`, `_ind` and `_rec`, where the type allows them.
void declare_eliminators(Workspace& space, Signature& signature, Inductive& inductive);

/// Closes the innermost section: what it declared becomes a function of the variables it uses.
void close_section(Arena& arena, Signature& signature);

}  // namespace ltac
