#include "oracle/logic/tactics/motives.h"

#include <string>
#include <vector>

#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/subterms.h"

namespace ltac::tactics {
namespace {

/// The choices among this many occurrences are tried one by one.
constexpr std::uint32_t kMostChoices = 10;

/// Works on a term in which names that no one can write stand for the parts.
class MotiveMaker {
 public:
  MotiveMaker(Workspace& space, Hypotheses hyps, Span<Term> parts, Abbreviations abbreviations)
      : space_(space), hyps_(hyps), parts_(parts), abbreviations_(abbreviations) {
    for (std::size_t i = 0; i < parts.size(); ++i) stand_ins_.emplace_back("%" + std::to_string(i));
  }

  bool take_binders(Term type) {
    for (; binders_.size() < parts_.size(); type = type->body()) {
      type = whnf(space_, type);
      if (!type->is(TermKind::Prod)) return false;
      binders_.push_back(type);
    }
    return true;
  }

  /// Later parts may contain earlier ones, so they go first.
  Term with_stand_ins(Term term) {
    for (std::size_t i = parts_.size(); i-- > 0;) {
      term = instantiate(space_, abstract_term(space_, term, parts_[i]),
                         make_var(space_, stand_ins_[i]));
    }
    return term;
  }

  Term function_of(Term term) {
    Term function = abstract(space_, expand(space_, term, abbreviations_), stand_ins_);
    bool is_constant = function->loose == 0;
    for (std::size_t i = parts_.size(); i-- > 0;) {
      Name name = parts_[i]->is(TermKind::Var) ? parts_[i]->name : binders_[i]->name;
      Term domain = binders_[i]->domain();
      function =
          make_lambda(space_, name.empty() ? initial_of(hyps_, domain) : name, domain, function);
    }
    return is_constant || check_term(space_, hyps_, function) != nullptr ? function : nullptr;
  }

  /// The first well-typed function when parts but the last are put back in some of their places.
  /// A choice that puts back a subset of another comes before it.
  Term function_with_fewer(Term term) {
    std::uint32_t count = 0;
    put_back(term, 0, count);
    if (count > kMostChoices) {
      space_.unsupported("choosing among this many occurrences to abstract is not modelled");
    }
    for (std::uint32_t choice = 1; !space_.halted() && (choice >> count) == 0; ++choice) {
      std::uint32_t seen = 0;
      if (Term function = function_of(put_back(term, choice, seen))) return function;
    }
    return nullptr;
  }

 private:
  Term put_back(Term term, std::uint32_t choice, std::uint32_t& seen) {
    for (std::size_t i = 0; term->is(TermKind::Var) && i + 1 < parts_.size(); ++i) {
      if (term->name != stand_ins_[i]) continue;
      std::uint32_t place = seen++;
      return place < kMostChoices && ((choice >> place) & 1) != 0 ? parts_[i] : term;
    }
    return map_subterms(space_, term,
                        [&](Term part, std::uint32_t) { return put_back(part, choice, seen); });
  }

  Workspace& space_;
  Hypotheses hyps_;
  Span<Term> parts_;
  Abbreviations abbreviations_;
  std::vector<Name> stand_ins_;
  std::vector<Term> binders_;
};

}  // namespace

Term expand(Workspace& space, Term term, Abbreviations abbreviations) {
  for (auto each = abbreviations.rbegin(); each != abbreviations.rend(); ++each) {
    term = replace_var(space, term, each->name, each->value);
  }
  return term;
}

Term abstract_over(Workspace& space, Hypotheses hyps, Term type, Term term, Span<Term> parts,
                   Occurrences occurrences, Abbreviations abbreviations) {
  MotiveMaker maker(space, hyps, parts, abbreviations);
  if (!maker.take_binders(type)) return nullptr;
  bool may_choose = occurrences == Occurrences::AsTypesAllow && parts.size() > 1;
  term = maker.with_stand_ins(may_choose ? beta_iota(space, term) : term);
  Term function = maker.function_of(term);
  return function == nullptr && may_choose ? maker.function_with_fewer(term) : function;
}

}  // namespace ltac::tactics
