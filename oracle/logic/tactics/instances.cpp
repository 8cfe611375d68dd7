#include "oracle/logic/tactics/instances.h"

#include <algorithm>

#include "oracle/logic/kernel/subterms.h"
#include "oracle/logic/tactics/context.h"

namespace ltac::tactics {
namespace {

class Search {
 public:
  Search(Unifier& unifier, Hypotheses hyps, Term pattern, Tolerance tolerance)
      : unifier_(unifier),
        space_(unifier.space()),
        hyps_(hyps),
        pattern_(pattern),
        tolerance_(tolerance) {}

  Term find(Term term) {
    if (!space_.spend()) return nullptr;
    if (is_instance(term)) return term;
    if (term->is(TermKind::Case)) return find_in_case(term);
    for (std::size_t kept = term->args().size(); kept-- > 1;) {
      Term part = make_app(space_, term->head(), term->args().first(kept));
      if (is_instance(part)) return part;
    }
    for (Term kid : term->kids().subspan(term->is(TermKind::Let) ? 1 : 0)) {
      if (Term found = find(kid)) return found;
    }
    return nullptr;
  }

 private:
  bool is_instance(Term term) {
    return term->loose == 0 && !term->is(TermKind::Evar) &&
           meet(unifier_, hyps_, pattern_, term, tolerance_);
  }

  /// Neither the parameters nor the motive are searched.
  Term find_in_case(Term match) {
    Term found = find(match->subject());
    for (const Subterm& branch : case_subterms(space_, match).last(match->branches().size())) {
      if (found == nullptr) found = find(branch.term);
    }
    return found;
  }

  Unifier& unifier_;
  Workspace& space_;
  Hypotheses hyps_;
  Term pattern_;
  Tolerance tolerance_;
};

/// Solves `?P a b = target` by making a function of the target.
class Abstraction {
 public:
  enum class Result : std::uint8_t { Done, NoInstance, Impossible };

  Abstraction(Unifier& unifier, Hypotheses hyps, Term family, Term target,
              Abbreviations abbreviations)
      : unifier_(unifier),
        space_(unifier.space()),
        hyps_(hyps),
        family_(family),
        target_(target),
        abbreviations_(abbreviations) {}

  Result over_instances(const Fitting& fitting) {
    Unifier::Mark mark = unifier_.mark();
    std::span<Term> parts = space_.arena().copy(family_->args());
    Result result = find_instances(parts, fitting);
    if (result == Result::Done && !over(parts, Occurrences::All)) result = Result::Impossible;
    if (result != Result::Done) unifier_.undo(mark);
    return result;
  }

  bool over(Span<Term> parts, Occurrences occurrences) {
    Term type = resolve(space_, family_->head()->evar->type);
    Term function = abstract_over(space_, hyps_, type, resolve(space_, target_), parts, occurrences,
                                  abbreviations_);
    return function != nullptr && meet(unifier_, hyps_, family_->head(), function, kFullTolerance);
  }

 private:
  /// From the last part to the first.
  Result find_instances(std::span<Term> parts, const Fitting& fitting) {
    for (std::size_t i = parts.size(); i-- > 0;) {
      Term part = parts[i] = resolve(space_, parts[i]);
      if (part->has_evars && !is_premise(part)) {
        Term found = find_instance(unifier_, hyps_, part, target_, fitting.search);
        if (found != nullptr) part = parts[i] = found;
      }
      if (fitting.may_ignore) continue;
      if (is_premise(part)) return Result::Impossible;
      if (!occurs(space_, part, target_)) return Result::NoInstance;
      auto is_same = [&](Term other) { return same_term(part, other); };
      if (std::any_of(parts.begin() + i + 1, parts.end(), is_same)) return Result::Impossible;
    }
    return Result::Done;
  }

  Unifier& unifier_;
  Workspace& space_;
  Hypotheses hyps_;
  Term family_;
  Term target_;
  Abbreviations abbreviations_;
};

bool is_family(Term term) { return term->is(TermKind::App) && is_premise(term->head()); }

}  // namespace

Term find_instance(Unifier& unifier, Hypotheses hyps, Term pattern, Term term,
                   Tolerance tolerance) {
  return Search(unifier, hyps, pattern, tolerance).find(term);
}

bool fits(Unifier& unifier, Hypotheses hyps, Term given, Term wanted, const Fitting& fitting,
          Abbreviations abbreviations) {
  Workspace& space = unifier.space();
  given = resolve(space, given);
  wanted = resolve(space, wanted);
  if (!is_family(given) && !is_family(wanted)) {
    return meet(unifier, hyps, given, wanted, fitting.whole, true);
  }
  Term family = is_family(given) ? given : wanted;
  Term target = is_family(given) ? wanted : given;
  Abstraction abstraction(unifier, hyps, family, target, abbreviations);
  auto at_first_order = [&] {
    return meet_as_applications(unifier, hyps, expand(space, given, abbreviations),
                                expand(space, wanted, abbreviations), fitting.whole);
  };
  // A redex, as `pattern` leaves one, says what the function is.
  if (target->head()->is(TermKind::Lambda) && target->args().size() == family->args().size()) {
    return at_first_order() || abstraction.over_instances(fitting) == Abstraction::Result::Done;
  }
  switch (abstraction.over_instances(fitting)) {
    case Abstraction::Result::Done: return true;
    case Abstraction::Result::NoInstance: return false;
    case Abstraction::Result::Impossible: break;
  }
  return at_first_order() || abstraction.over(family->args(), Occurrences::AsTypesAllow);
}

}  // namespace ltac::tactics
