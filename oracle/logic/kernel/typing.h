// The types of terms. A function that fails, or whose run halts, returns null.
#pragma once

#include <optional>

#include "oracle/logic/kernel/signature.h"

namespace ltac {

/// The variable of a binder, and through `outer` those around it.
struct Local {
  Name name;
  Term type;  ///< Under the outer ones.
  const Local* outer;
  const Local* far;     ///< An outer one, chosen so that any is reached in O(log n) steps.
  std::uint32_t count;  ///< This one and the outer ones.
};

/// The variables that a term may mention. Hypotheses alone convert to one.
struct Context {
  Context(Hypotheses named = nullptr, const Local* bound = nullptr) : hyps(named), locals(bound) {}

  std::uint32_t depth() const { return locals == nullptr ? 0 : locals->count; }
  Context under(Arena& arena, Name name, Term type) const;
  /// The binder of a de Bruijn index, or null.
  const Local* local(std::uint32_t index) const;

  Hypotheses hyps;
  const Local* locals;
};

/// The type of a term that is taken to be well typed. Cheap: it looks at no argument.
Term type_of(Workspace& space, Context context, Term term);
/// The type of any term, or null if it is ill typed. It does not check that a Fix terminates.
Term check_term(Workspace& space, Context context, Term term);
/// The sort of a well-typed type: Prop for a proposition. Nothing if it is no type.
std::optional<Sort> sort_of(Workspace& space, Context context, Term type);

/// What is left of the product `type` once it has taken `args`.
Term apply_type(Workspace& space, Term type, Span<Term> args);
/// `forall fields, motive indices (constructor parameters fields)`, contracted at its head.
Term branch_type(Workspace& space, const Global& constructor, Span<Term> parameters, Term motive);

enum class Guard : std::uint8_t { Holds, Broken, Unknown };

/// Whether each recursive call of the Fix is on a strict subterm of its decreasing argument.
/// It is Unknown where Coq's subtler criterion may hold.
Guard check_guard(Workspace& space, Term fix);

}  // namespace ltac
