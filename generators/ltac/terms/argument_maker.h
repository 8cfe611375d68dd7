// The arguments that tactics are made of: lemmas, subjects, places and the like.
#pragma once

#include <vector>

#include "generators/ltac/terms/pattern_maker.h"

namespace ltac::gen {

/// Collects the parts of one Primitive. A method gives false or null if the goal offers it nothing.
class ArgumentMaker {
 public:
  ArgumentMaker(TermMaker& maker, PrimitiveKind kind)
      : maker_(maker),
        space_(maker.space),
        choices_(maker.choices),
        namer_(maker),
        result_{.kind = kind} {}

  Primitive finish();

 protected:
  bool names_cases() const;
  bool add(Term term);
  bool add_name(const Hypothesis* hyp);
  const Hypothesis* ending_in(const Global* head);
  bool is_implication(Term type);
  /// Adds an operand: `preferred` or some other fact, perhaps with bindings.
  bool lemma(const Hypothesis* preferred, bool may_be_generic = true);
  /// A lemma with implicit arguments, applied to a hypothesis if that is well typed.
  bool add_generic(bool may_be_bare);
  /// Leaves one argument of the latest term for the tactic to find.
  void leave_hole();
  Span<Name> bindings(Term type);
  /// Adds a `with` for the conclusion's constructor of this index, if that takes any values.
  void constructor_bindings(std::size_t index);
  /// Puts an `at` after the latest term.
  void select_occurrence();
  /// Adds the number of one of the conclusion's premises, and returns that premise, or null.
  Term premise_number(Operand& operand);
  /// Adds something to take apart, and returns its type.
  Term subject(Operand& operand);
  /// Adds a place, and returns one of the types in it.
  Term place();
  bool add_constant(Term target);
  /// `~ P` if a part of `target` is `P -> False`, or else any part.
  Term foldable(Term target);
  bool name_or_pattern(Term type);

  TermMaker& maker_;
  Workspace& space_;
  Choices& choices_;
  PatternMaker namer_;
  Primitive result_;
  std::vector<RawTerm> terms_;
  std::vector<Name> names_;
  std::vector<IntroPattern> patterns_;
  std::vector<Operand> operands_;
  Term last_type_ = nullptr;  ///< Of the latest lemma, and what is under its products.
  Term last_conclusion_ = nullptr;
};

}  // namespace ltac::gen
