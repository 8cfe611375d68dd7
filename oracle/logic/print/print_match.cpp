// A Case as Coq prints it: as `if` or `let` where it can, with nested cases joined into nested
// patterns, and with clauses that have the same body joined into one.
#include <algorithm>

#include "oracle/logic/print/externalizer.h"

namespace ltac {

class Externalizer::MatchPrinter {
 public:
  MatchPrinter(Externalizer& outer, Term match)
      : outer_(outer), space_(outer.space_), known_(outer.known_), match_(match) {}

  RawTerm print(const Place& place) {
    scope_ = place.scopes.here;
    RawTerm subject = outer_.term(place.in(Scope::None), match_->subject());
    const Inductive& inductive = *match_->global->inductive;
    bool has_return = inductive.constructors.empty() || depends(match_);
    if (!has_return && match_->global == known_.bool_) {
      Place inside = place.in(Scope::None);
      return outer_.node(RawKind::If, Name(),
                         std::array{subject, outer_.term(inside, match_->branches()[0]),
                                    outer_.term(inside, match_->branches()[1])});
    }
    std::vector<RawTerm> parts = header(place, subject, has_return);
    is_let_ = !has_return && match_->global == known_.prod;
    add_clauses(place, match_, Slots(1), 0, {});
    if (is_let_) {
      Span<RawTerm> fields = clauses_[0].patterns[0]->parts;
      return outer_.node(RawKind::LetTuple, Name(),
                         std::array{fields[0], fields[1], subject, clauses_[0].body});
    }
    join_clauses();
    for (Clause& clause : clauses_) {
      clause.patterns.push_back(clause.body);
      parts.push_back(outer_.node(RawKind::Branch, Name(), clause.patterns));
    }
    return outer_.node(RawKind::Match, Name(), parts, 1);
  }

 private:
  /// One variable of a nested pattern, and the constructor that it is found to be, if any.
  struct Slot {
    Name name;  ///< Empty if the variable is not used.
    const Global* constructor = nullptr;
    std::size_t first_field = 0;
  };
  /// The first is the subject; the others are the innermost locals, in order.
  using Slots = std::vector<Slot>;

  struct Clause {
    std::vector<RawTerm> patterns;
    RawTerm body;
    bool binds;
  };

  bool depends(Term match) {
    Term motive = match->motive();
    for (std::uint32_t i = 0; i <= match->global->inductive->indices;
         ++i, motive = motive->body()) {
      if (!motive->is(TermKind::Lambda) || is_dependent(space_, motive)) return true;
    }
    return false;
  }

  /// The Subject and the return type.
  std::vector<RawTerm> header(Place place, RawTerm subject, bool has_return) {
    RawTerm hole = outer_.hole();
    if (!has_return)
      return {outer_.node(RawKind::Subject, Name(), std::array{subject, hole}), hole};
    const Inductive& inductive = *match_->global->inductive;
    Term motive = match_->motive();
    std::vector<RawTerm> indices;
    bool names_index = false;
    Name as;
    for (std::uint32_t i = 0; i <= inductive.indices && motive->is(TermKind::Lambda); ++i) {
      bool is_used = is_dependent(space_, motive);
      Name wanted = !is_used ? Name() : motive->name.empty() ? Name("x") : motive->name;
      place = outer_.under(place, wanted, motive->domain(), motive->body());
      motive = motive->body();
      as = place.context.locals->name;
      names_index |= is_used && i < inductive.indices;
      if (i < inductive.indices) indices.push_back(variable(as));
    }
    RawTerm family = names_index ? applied(*match_->global, indices) : hole;
    return {outer_.node(RawKind::Subject, as, std::array{subject, family}),
            outer_.term(place.in(Scope::Type), motive)};
  }

  RawTerm variable(Name name) {
    return name.empty() ? outer_.hole() : outer_.node(RawKind::Name, name);
  }

  /// An inductive type or a constructor with `_` for its parameters, then `args`.
  RawTerm applied(const Global& global, const std::vector<RawTerm>& args) {
    if (&global == known_.eq)
      return outer_.node(RawKind::Equal, Name(), std::array{outer_.hole(), args[0]});
    std::uint32_t parameters = global.inductive->parameters;
    ArgumentMask implicit = space_.signature().implicits_of(global).implicit;
    for (std::size_t i = 0; i < args.size(); ++i) {
      if (has_argument(implicit, parameters + i) && args[i]->kind != RawKind::Hole) implicit = 0;
    }
    bool is_explicit = implicit != space_.signature().implicits_of(global).implicit;
    std::vector<RawTerm> parts{
        outer_.node(is_explicit ? RawKind::Explicit : RawKind::Name, outer_.name_of({}, global))};
    for (std::size_t i = 0; i < parameters + args.size(); ++i) {
      if (has_argument(implicit, i)) continue;
      parts.push_back(i < parameters ? outer_.hole() : args[i - parameters]);
    }
    return parts.size() == 1 ? parts[0] : outer_.node(RawKind::Apply, Name(), parts);
  }

  RawTerm constructed(const Place& place, const Slots& slots, const Slot& slot) {
    const Global& constructor = *slot.constructor;
    bool has_brackets = space_.signature().has(Feature::ListNotations);
    bool is_list = &constructor == known_.cons || (&constructor == known_.nil && has_brackets);
    return outer_.in_scope(place, is_list ? Scope::List : Scope::None, [&](const Place& inside) {
      std::vector<RawTerm> fields;
      for (std::uint32_t i = 0; i < constructor.fields; ++i) {
        Scope scope = argument_scope(known_, constructor, constructor.inductive->parameters + i);
        fields.push_back(pattern(inside.in(scope), slots, slots[slot.first_field + i]));
      }
      if (&constructor == known_.zero) return outer_.node(RawKind::Number, Name());
      if (&constructor == known_.succ && fields[0]->kind == RawKind::Number) {
        return outer_.node(RawKind::Number, Name(), {}, fields[0]->number + 1);
      }
      if (&constructor == known_.pair) return outer_.node(RawKind::Pair, Name(), fields);
      if (!is_list) return applied(constructor, fields);
      if (fields.empty()) return outer_.node(RawKind::List, Name());
      if (fields[1]->kind != RawKind::List) return outer_.node(RawKind::Cons, Name(), fields);
      Span<RawTerm> rest = fields[1]->parts;
      fields.pop_back();
      fields.insert(fields.end(), rest.begin(), rest.end());
      return outer_.node(RawKind::List, Name(), fields);
    });
  }

  RawTerm pattern(const Place& place, const Slots& slots, const Slot& slot) {
    if (slot.constructor == nullptr) return variable(slot.name);
    RawTerm inner = constructed(place, slots, slot);
    return slot.name.empty() ? inner : outer_.node(RawKind::Alias, slot.name, std::array{inner});
  }

  /// Adds the clauses of `match`, whose subject is the variable of slot `at`. `pending` has the
  /// slots that are still to be looked at, the next one last.
  void add_clauses(const Place& place, Term match, const Slots& slots, std::size_t at,
                   const std::vector<std::size_t>& pending) {
    for (const Global* constructor : match->global->inductive->constructors) {
      Slots refined = slots;
      refined[at].constructor = constructor;
      refined[at].first_field = slots.size();
      Place inside = place;
      Term body = match->branches()[constructor->index];
      for (std::uint32_t i = 0; i < constructor->fields; ++i, body = body->body()) {
        if (!body->is(TermKind::Lambda)) {
          Term expanded = make_app(space_, lift(space_, body, 1), {make_rel(space_, 0)});
          body = make_lambda(space_, Name(), make_hole(), expanded);
        }
        Name wanted = body->name.empty() ? Name("x") : body->name;
        inside = outer_.under(inside, wanted, body->domain(), body->body());
        refined.push_back({is_dependent(space_, body) ? inside.context.locals->name : Name()});
      }
      std::vector<std::size_t> next = pending;
      if (at != 0) next.push_back(at);
      for (std::size_t slot = refined.size(); slot-- > slots.size();) next.push_back(slot);
      add_body(inside, body, std::move(refined), std::move(next));
    }
  }

  /// Goes through the variables from the left. One that `body` takes apart at its turn becomes a
  /// nested pattern, and one that `body` does not use at its turn loses its name.
  void add_body(const Place& place, Term body, Slots slots, std::vector<std::size_t> pending) {
    bool may_nest = !is_let_ && body->is(TermKind::Case) && body->subject()->is(TermKind::Rel) &&
                    !body->branches().empty() && !depends(body);
    while (!pending.empty()) {
      std::size_t at = pending.back();
      pending.pop_back();
      std::size_t index = slots.size() - 1 - at;
      if (may_nest && slots[at].constructor == nullptr && body->subject()->index == index) {
        return add_clauses(place, body, slots, at, pending);
      }
      if (!mentions_rel(space_, body, index)) slots[at].name = Name();
    }
    bool binds = std::any_of(slots.begin(), slots.end(),
                             [](const Slot& slot) { return !slot.name.empty(); });
    RawTerm written = pattern(place.in(scope_), slots, slots[0]);
    clauses_.push_back({{written}, outer_.term(place.in(scope_), body), binds});
  }

  static void collect_names(RawTerm pattern, const Signature& signature, std::vector<Name>& names) {
    const Global* global = signature.find(pattern->name);
    bool is_constructor = global != nullptr && global->kind == GlobalKind::Constructor;
    if (!pattern->name.empty() && !is_constructor && pattern->kind != RawKind::Scoped) {
      names.push_back(pattern->name);
    }
    for (RawTerm part : pattern->parts) collect_names(part, signature, names);
  }

  bool binds_alike(const Clause& a, const Clause& b) const {
    std::array<std::vector<Name>, 2> names;
    collect_names(a.patterns[0], space_.signature(), names[0]);
    collect_names(b.patterns[0], space_.signature(), names[1]);
    return std::is_permutation(names[0].begin(), names[0].end(), names[1].begin(), names[1].end());
  }

  void join_clauses() {
    std::vector<Clause> joined;
    for (Clause& clause : clauses_) {
      auto same = std::find_if(joined.begin(), joined.end(), [&](const Clause& other) {
        return same_raw(clause.body, other.body) && binds_alike(clause, other);
      });
      if (same == joined.end()) {
        joined.push_back(std::move(clause));
      } else {
        // Joined clauses stand where the last of them stood.
        same->patterns.push_back(clause.patterns[0]);
        std::rotate(same, same + 1, joined.end());
      }
    }
    clauses_ = std::move(joined);
    // The last of the clauses with the most patterns and no variable becomes the default.
    auto best = clauses_.end();
    for (auto clause = clauses_.begin(); clause != clauses_.end(); ++clause) {
      std::size_t least = best == clauses_.end() ? 2 : best->patterns.size();
      if (!clause->binds && clause->patterns.size() >= least) best = clause;
    }
    if (best == clauses_.end()) return;
    best->patterns.resize(clauses_.size() == 1 ? 1 : 0);
    best->patterns.push_back(outer_.hole());
    std::rotate(best, best + 1, clauses_.end());
  }

  Externalizer& outer_;
  Workspace& space_;
  const Builtins& known_;
  Term match_;
  bool is_let_ = false;
  Scope scope_ = Scope::None;
  std::vector<Clause> clauses_;
};

RawTerm Externalizer::match(const Place& place, Term term) {
  return MatchPrinter(*this, term).print(place);
}

}  // namespace ltac
