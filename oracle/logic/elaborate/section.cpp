// The end of a section.
#include <algorithm>
#include <unordered_map>
#include <vector>

#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/elaborate/elaboration.h"

namespace ltac {
namespace {

class Discharge {
 public:
  Discharge(Arena& arena, const Signature& inside, Signature& outside)
      : space_(arena, 16 * kDeclarationFuel, inside), inside_(inside), outside_(outside) {
    for (Hypotheses hyp = inside.variables; hyp != outside.variables; hyp = hyp->older) {
      variables_.push_back(hyp);
    }
  }

  void redeclare(const Global& old) {
    if (moved_.contains(&old)) return;
    lost_ = old.kind == GlobalKind::Unmodelled ? &old : nullptr;
    std::vector<const Global*> group{&old};
    if (old.kind == GlobalKind::Inductive) {
      group.insert(group.end(), old.inductive->constructors.begin(),
                   old.inductive->constructors.end());
    }
    if (lost_ == nullptr) find_used(group);
    if (!old.reason.empty() && used_.size() < variables_.size()) lost_ = &old;
    if (lost_ != nullptr) {
      for (const Global* member : group) {
        moved_[member] = {add_global(
            space_.arena(), outside_,
            {.kind = GlobalKind::Unmodelled, .name = member->name, .reason = lost_->reason})};
      }
    } else if (old.kind == GlobalKind::Inductive) {
      move_inductive(group);
    } else {
      move(old);
    }
  }

  const Workspace& space() const { return space_; }

 private:
  struct Moved {
    const Global* global;
    Term applied = nullptr;  ///< To the variables that it now takes.
  };

  /// `term` with the new globals for the old ones.
  Term translate(Term term) {
    bool has_global = term->is(TermKind::Global) || term->is(TermKind::Case);
    auto moved = has_global ? moved_.find(term->global) : moved_.end();
    if (moved != moved_.end() && moved->second.applied == nullptr) {
      lost_ = moved->second.global;
      return term;
    }
    if (moved != moved_.end() && term->is(TermKind::Global)) return moved->second.applied;
    term = map_kids(space_, term, [&](Term kid, std::uint32_t) { return translate(kid); });
    if (moved == moved_.end()) return term;
    return make_case(space_, moved->second.global, term->motive(), term->subject(),
                     term->branches());
  }

  void find_used(const std::vector<const Global*>& group) {
    std::vector<Term> parts;
    for (const Global* member : group) {
      parts.push_back(translate(member->type));
      if (member->body != nullptr) parts.push_back(translate(member->body));
    }
    used_.clear();
    for (const Hypothesis* variable : variables_) {
      auto mentions_it = [&](Term part) { return mentions_var(space_, part, variable->name); };
      if (std::none_of(parts.begin(), parts.end(), mentions_it)) continue;
      used_.push_back({variable->name, translate(variable->type)});
      parts.push_back(used_.back().type);
    }
  }

  Term generalize(Term (*make)(Budget&, Name, Term, Term), Term term) {
    term = translate(term);
    for (const Hypothesis& variable : used_) {
      term = make(space_, variable.name, variable.type, abstract(space_, term, variable.name));
    }
    return term;
  }

  /// What `Arguments` has said ends with the section. Coq finds the implicit arguments anew, but
  /// if some were written in braces, it only does so for the section's variables.
  Implicits implicits_of(const Global& old, Term type) {
    Implicits before = old.implicits;
    if (used_.empty()) return before;
    Implicits after = implicits_for(space_, {}, nullptr, type);
    if (used_.size() >= 64) return after;
    if (before.maximal == 0) {
      before.implicit = 0;
    } else {
      after.implicit &= (ArgumentMask{1} << used_.size()) - 1;
    }
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (!inside_.section->implicit_variables.find(used_[i].name)) continue;
      after.maximal |= ArgumentMask{1} << (used_.size() - 1 - i);
    }
    after.implicit |= after.maximal | before.implicit << used_.size();
    after.maximal |= before.maximal << used_.size();
    return after;
  }

  Global* move(const Global& old) {
    Global changed = old;
    changed.type = generalize(make_prod, old.type);
    if (old.body != nullptr) changed.body = generalize(make_lambda, old.body);
    changed.implicits = implicits_of(old, changed.type);
    Global* added = add_global(space_.arena(), outside_, changed);
    Term applied = added->term;
    for (auto variable = used_.rbegin(); variable != used_.rend(); ++variable) {
      applied = make_app(space_, applied, {make_var(space_, variable->name)});
    }
    moved_[&old] = {added, applied};
    return added;
  }

  void move_inductive(const std::vector<const Global*>& group) {
    const Inductive& old = *group[0]->inductive;
    auto* inductive = space_.arena().make<Inductive>(old);
    inductive->parameters += used_.size();
    std::vector<const Global*> members;
    for (const Global* member : group) {
      Global* added = move(*member);
      added->inductive = inductive;
      members.push_back(added);
    }
    inductive->type = members[0];
    inductive->constructors = space_.arena().copy(members).subspan(1);
    for (const Global*& eliminator : inductive->eliminators) {
      if (eliminator != nullptr) eliminator = move(*eliminator);
    }
  }

  Workspace space_;
  const Signature& inside_;
  Signature& outside_;
  std::vector<const Hypothesis*> variables_;  // Of this section, newest first.
  std::vector<Hypothesis> used_;              // By the global in hand, newest first.
  const Global* lost_ = nullptr;              // Something that it needs and that is not modelled.
  std::unordered_map<const Global*, Moved> moved_;
};

}  // namespace

void close_section(Arena& arena, Signature& signature) {
  Signature inside = signature;
  const Section& section = *inside.section;
  signature = *section.before;
  signature.count = inside.count;
  signature.set(Feature::ImplicitArguments, inside.has(Feature::ImplicitArguments));
  signature.set(Feature::Coercions, inside.has(Feature::Coercions));
  std::vector<const Global*> declared;
  for (const Declared* entry = section.declared; entry != nullptr; entry = entry->older) {
    declared.push_back(entry->global);
  }
  Discharge discharge(arena, inside, signature);
  for (auto old = declared.rbegin(); old != declared.rend(); ++old) discharge.redeclare(**old);
  if (discharge.space().halted()) signature.spoiled = "a section is too large to close";
}

}  // namespace ltac
