// From kernel terms back to text that elaborates to them. Unlike Coq's printer, it writes the
// implicit arguments that could not be inferred, and it can put holes in the place of parts.
#pragma once

#include <vector>

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/logic/kernel/signature.h"

namespace ltac::gen {

class Speller {
 public:
  /// No binder gets one of the `reserved` names.
  Speller(Workspace& space, Hypotheses hyps, Span<Name> reserved = {})
      : space_(space), hyps_(hyps), bound_(reserved.begin(), reserved.end()) {}
  Speller(const Speller&) = delete;
  Speller& operator=(const Speller&) = delete;
  virtual ~Speller() = default;

  /// Null for a term with a `match` that is no `if`, a `fix` or a `let`.
  RawTerm spell(Term term);

 protected:
  /// What to write in the place of `term`, or null.
  virtual RawTerm stand_in(Term /*term*/) { return nullptr; }

  Arena& arena() const { return space_.arena(); }

 private:
  RawTerm binder(RawKind kind, Term term);
  RawTerm application(Term term);
  RawTerm notation(Term term);
  RawTerm node(RawKind kind, std::vector<RawTerm> parts, Span<Term> more);

  Workspace& space_;
  Hypotheses hyps_;
  std::vector<Name> bound_;  ///< The reserved names, then those of the binders around.
};

}  // namespace ltac::gen
