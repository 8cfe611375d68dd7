#pragma once

#include <vector>

#include "oracle/ltac/syntax/argument_reader.h"

namespace ltac {

/// The part of the primitives' reader that several tactics share. It fills in the members.
class ClauseReader : protected ArgumentReader {
 protected:
  ClauseReader(Tokens& tokens, Arena& arena, PrimitiveKind kind)
      : ArgumentReader(tokens, arena), result_{.kind = kind} {}

  // Reductions.
  void reduction();
  void simpl_argument();
  void rules();
  void constants();
  void occurrences(std::size_t term);

  // Clauses.
  void place();
  /// Reads `(name separator term)` if that comes next.
  bool named_term(std::string_view separator, bool may_count);
  Operand with_bindings();
  Span<Name> bindings();
  /// A `with` that joins two bindings of a `let` or two definitions is not a clause.
  bool at_bindings() const;
  void refuse_bindings();
  void as_pattern();

  // Tokens.
  void argument();
  /// What a tactic takes apart: a term, or the number of a premise.
  Operand subject();
  void name();
  void names();
  std::uint32_t number();
  void refuse(std::string_view clause);

  Primitive result_;
  std::vector<RawTerm> terms_;
  std::vector<Name> names_;
  std::vector<IntroPattern> patterns_;
  std::vector<Operand> operands_;
};

}  // namespace ltac
