// Editing the hypotheses of a goal. Each function gives null if the result would be ill scoped.
#pragma once

#include "oracle/logic/tactics/call.h"

namespace ltac::tactics {

class NameSet {
 public:
  NameSet() = default;
  NameSet(Arena& arena, Span<Name> names) {
    for (Name name : names) add(arena, name);
  }

  void add(Arena& arena, Name name) {
    mask_ |= mask_of(name);
    members_ = members_.with(arena, name, true);
  }
  bool has(Name name) const { return (mask_ & mask_of(name)) != 0 && members_.find(name); }
  /// Whether `term` mentions one of these hypotheses.
  bool occurs_in(Budget& budget, Term term) const {
    return (term->vars & mask_) != 0 && search(budget, term);
  }

 private:
  bool search(Budget& budget, Term term) const;

  NameMask mask_ = 0;
  NameMap<bool> members_;
};

/// Where a new hypothesis goes. Above is older, as a goal is printed.
struct Position {
  enum class Side : std::uint8_t { Above, Below };
  Side side = Side::Above;
  Name anchor;  ///< If empty: above nothing is the bottom, and below nothing is the top.

  static Position above(Name name) { return {Side::Above, name}; }
  static Position below(Name name) { return {Side::Below, name}; }
};

/// The hypotheses that are newer than `base`, oldest first.
Span<const Hypothesis*> oldest_first(Workspace& space, Hypotheses hyps, Hypotheses base = nullptr);

/// The position just above the hypothesis that follows `hyp`.
Position above_next(Workspace& space, Hypotheses hyps, const Hypothesis& hyp);

/// Adds a hypothesis, whose name must be free. Those that it mentions move up with it.
Goal insert(Workspace& space, Goal goal, Name name, Term type, Position position = {});
/// Gives a hypothesis a new type in its place. Nothing else may mention it.
Goal replace(Workspace& space, Goal goal, const Hypothesis& hyp, Term type);
/// The same with a convertible type, so that others may mention it.
Goal convert(Workspace& space, Goal goal, const Hypothesis& hyp, Term type);

/// Removes hypotheses. Names that no hypothesis has are ignored.
Goal clear(Workspace& space, Goal goal, Span<Name> names);
inline Goal clear(Workspace& space, Goal goal, Name name) { return clear(space, goal, {&name, 1}); }
/// The goal without them, or as it is if they cannot all go.
Goal try_clear(Workspace& space, Goal goal, Span<Name> names);

/// `forall names, concl`, for hypotheses of `goal`.
Term quantify(Workspace& space, Goal goal, Span<Name> names);
Goal revert(Workspace& space, Goal goal, Span<Name> names);

/// Whether `part` is a subterm of `term`.
bool occurs(Workspace& space, Term part, Term term);
/// `term` with `value` for each occurrence of `part`.
Term replace_term(Workspace& space, Term term, Term part, Term value);

bool is_section_variable(const Workspace& space, Name name);

}  // namespace ltac::tactics
