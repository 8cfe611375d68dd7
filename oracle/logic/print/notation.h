// Coq's notations: one table for the reader, the printers, elaboration and matching.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/logic/kernel/signature.h"

namespace ltac {

inline constexpr int kApplicationLevel = 10;
inline constexpr int kCastLevel = 100;

enum class Scope : std::uint8_t { None, Type, Nat, Bool, List };

/// The scopes that decide what `*` means at some place.
struct Scopes {
  Scope here = Scope::None;       ///< From the type that is expected; not passed to subterms.
  Scope delimited = Scope::None;  ///< From the innermost `%type` or `%nat`.

  Scopes at(Scope scope) const { return {scope, delimited}; }
  /// Inside `%key`.
  Scopes within(Scope key) const {
    return {Scope::None, key == Scope::Type || key == Scope::Nat ? key : delimited};
  }
  bool multiplies_types() const {
    return here == Scope::Type || (here != Scope::Nat && delimited == Scope::Type);
  }
};

/// None for a key that is not modelled.
Scope scope_of_key(Name key);
Name key_of(Scope scope);
/// The scope of the terms of a type.
Scope scope_of_type(const Builtins& builtins, Term type);
/// The scope of an argument of a global.
Scope argument_scope(const Builtins& builtins, const Global& global, std::size_t index);

/// A notation with operands. It stands for `global` with `hidden` inferred arguments and then
/// the operands; Arrow and NotEqual have no global of their own.
struct Operator {
  RawKind kind;
  std::string_view symbol;
  std::string_view unicode;
  int level;
  int left;   ///< The level of the left operand.
  int right;  ///< The level of the right or only operand.
  Builtins::Ref Builtins::*global;
  std::uint8_t hidden;
  Scope scope;  ///< That which must be open for it to be printed bare; None if it always is.
};

Span<Operator> operators();
/// Null for a kind that is no operator.
const Operator* operator_of(RawKind kind, Scopes scopes = {});

/// Halts the run as unsupported if the file gave this notation another meaning.
inline bool keeps_meaning(Workspace& space, RawKind kind) {
  if (((space.signature().redefined >> static_cast<int>(kind)) & 1) == 0) return true;
  space.unsupported("a notation that the file redefines is not modelled");
  return false;
}

/// The implicit arguments of a global of this type that is written with `count` arguments.
ArgumentMask implicit_for(const Implicits& implicits, Term type, std::size_t count);

/// `a <= b /\ b < c` for a Between.
RawTerm expand_between(Arena& arena, RawTerm between);

/// As `print_raw`, with `∀`, `→` and the like.
void print_raw_unicode(std::string& out, RawTerm term);

/// Whether `name` is written anywhere in `term`.
bool raw_mentions(RawTerm term, Name name);

/// Whether two terms are written alike.
bool same_raw(RawTerm a, RawTerm b);

}  // namespace ltac
