// `match`, `if` and `let (x, y)`: nested patterns are compiled, column by column, into the
// kernel's case analysis on one constructor at a time.
#include <algorithm>

#include "oracle/logic/elaborate/elaborator.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/reduction.h"

namespace ltac {

class Elaborator::MatchCompiler {
 public:
  MatchCompiler(Elaborator& elaborator, RawTerm raw)
      : outer_(elaborator),
        space_(elaborator.space_),
        raw_(raw),
        hole_(make_raw(space_.arena(), {.kind = RawKind::Hole, .at = raw->at})) {}

  Typed compile(const Place& place, Term expected) {
    body_scope_ = place.scopes.here;
    Place inside = place.in(Scope::None);
    return raw_->kind == RawKind::Match ? full_match(inside, expected)
                                        : by_position(inside, expected);
  }

  /// Whether the type of a branch may, and did, follow the constructor of a variable.
  bool may_refine = true;
  bool has_refined = false;
  bool has_wrong_subject = false;
  bool has_unknown_type = false;  ///< Coq may then make it follow a variable.

 private:
  /// A pattern with its outermost layer read.
  struct Shape {
    const Global* constructor = nullptr;  ///< Null if it matches anything.
    std::vector<RawTerm> fields;
    std::vector<Name> names;  ///< For the whole value.
  };

  struct Row {
    std::vector<RawTerm> patterns;  ///< The next column is last.
    NameMap<const Bound*> names;
    std::size_t clause;
    /// Those of `names` that stand for a constructor, as their subject was no variable.
    std::vector<Name> spelled_out;
  };

  /// Like the patterns of a row, the next is last.
  using Subjects = std::vector<Bound>;

  Term fail(RawTerm raw, std::string_view message) { return outer_.fail(raw, message).term; }

  RawTerm rebuilt(RawTerm raw, std::uint64_t number, Span<RawTerm> parts) {
    return make_raw(space_.arena(),
                    {.kind = raw->kind, .at = raw->at, .number = number, .parts = parts});
  }

  /// Sorts the arguments that are written into parameters, which must be `_`, and fields.
  bool read_arguments(RawTerm raw, RawTerm head, Span<RawTerm> args, Shape& shape) {
    const Global& constructor = *shape.constructor;
    std::uint32_t parameters = constructor.inductive->parameters;
    ArgumentMask implicit =
        head->kind == RawKind::Explicit ? 0 : space_.signature().implicits_of(constructor).implicit;
    std::size_t next = 0;
    bool fits = true;
    for (std::uint32_t i = 0; fits && i < parameters + constructor.fields; ++i) {
      fits = has_argument(implicit, i) || next < args.size();
      RawTerm arg = has_argument(implicit, i) || !fits ? hole_ : args[next++];
      if (i >= parameters) shape.fields.push_back(arg);
      fits &= i >= parameters || arg->kind == RawKind::Hole;
    }
    if (fits && next == args.size()) return true;
    return fail(raw, "gives its constructor the wrong arguments") != nullptr;
  }

  bool read_shape(RawTerm raw, Shape& shape) {
    const Builtins& known = builtins(space_);
    auto is = [&](const Global* constructor, std::vector<RawTerm> fields) {
      shape.constructor = constructor;
      shape.fields = std::move(fields);
      return keeps_meaning(space_, raw->kind);
    };
    Span<RawTerm> parts = raw->parts;
    switch (raw->kind) {
      case RawKind::Hole: return true;
      case RawKind::Alias: shape.names.push_back(raw->name); [[fallthrough]];
      case RawKind::Scoped: return read_shape(parts[0], shape);
      case RawKind::Number:
        if (raw->number == 0) return is(known.zero, {});
        return is(known.succ, {rebuilt(raw, raw->number - 1, {})});
      case RawKind::Cons: return is(known.cons, {parts[0], parts[1]});
      case RawKind::Pair: return is(known.pair, {parts[0], parts[1]});
      case RawKind::List:
        if (parts.empty()) return is(known.nil, {});
        return is(known.cons, {parts[0], rebuilt(raw, 0, parts.subspan(1))});
      default: break;
    }
    RawTerm head = raw->kind == RawKind::Apply ? parts[0] : raw;
    bool is_name = head->kind == RawKind::Name || head->kind == RawKind::Explicit;
    const Global* global = is_name ? find_global(space_.signature(), head->name) : nullptr;
    if (global != nullptr && global->kind == GlobalKind::Constructor) {
      shape.constructor = global;
      return read_arguments(raw, head, raw == head ? parts : parts.subspan(1), shape);
    }
    // What is not modelled may be a constructor.
    if (raw->kind == RawKind::Name &&
        (global == nullptr || global->kind != GlobalKind::Unmodelled)) {
      shape.names.push_back(raw->name);
      return outer_.may_bind(raw->name);
    }
    if (is_name) resolve_name(space_, nullptr, nullptr, head->name);
    return fail(raw, "is not a pattern") != nullptr;
  }

  bool are_irrefutable(const std::vector<RawTerm>& patterns) {
    return std::all_of(patterns.begin(), patterns.end(), [&](RawTerm pattern) {
      Shape shape;
      return space_.spend() && read_shape(pattern, shape) &&
             (shape.constructor == nullptr ||
              (shape.constructor->inductive->constructors.size() == 1 &&
               are_irrefutable(shape.fields)));
    });
  }

  /// The type of `subject` as an instance of `inductive`, or of any if that is null.
  Term family_of(const Place& place, Typed subject, const Inductive* inductive) {
    Term family = whnf(space_, subject.type);
    if (inductive != nullptr && inductive_of(family) != inductive) {
      family = inductive->type->term;
      for (Term type = inductive->type->type; type->is(TermKind::Prod) && !space_.halted();) {
        Term arg = outer_.unifier_.fresh(place.context, type->domain());
        family = make_app(space_, family, {arg});
        type = instantiate(space_, type->body(), arg);
      }
      if (!outer_.unifier_.unify(place.context, subject.type, family)) {
        has_wrong_subject = true;
        return fail(raw_, "has a pattern of another type than what it matches");
      }
    }
    inductive = inductive_of(family);
    if (inductive == nullptr ||
        family->args().size() != inductive->parameters + inductive->indices) {
      has_wrong_subject = true;
      return fail(raw_, "takes apart something whose type is not inductive");
    }
    has_indices_ |= inductive->indices != 0;
    return family;
  }

  /// `body` under a Lambda for each binder between the two places.
  Term close(const Place& place, const Place& inside, Term body) {
    for (const Local* local = inside.context.locals; local != place.context.locals;
         local = local->outer) {
      body = make_lambda(space_, outer_.hint(local->name), local->type, body);
    }
    return body;
  }

  /// The place under the binders of a motive. `names` are for the indices and the subject.
  Place under_motive(const Place& place, Term family, const std::vector<Name>& names) {
    const Inductive& inductive = *inductive_of(family);
    Span<Term> parameters = family->args().first(inductive.parameters);
    Term arity = apply_type(space_, inductive.type->type, parameters);
    Place inside = place;
    for (std::uint32_t i = 0; i < inductive.indices && !space_.halted();
         ++i, arity = arity->body()) {
      inside = outer_.under(inside, names[i], arity->domain());
    }
    Term partial = lift(space_, make_app(space_, family->head(), parameters), inductive.indices);
    return outer_.under(inside, names.back(),
                        make_app(space_, partial, make_rels(space_, inductive.indices)));
  }

  /// `result` as a function of those of the subject and its indices that are variables.
  Term infer_motive(const Place& place, Term subject, Term family, Term result) {
    std::vector<Term> values(family->args().begin() + inductive_of(family)->parameters,
                             family->args().end());
    values.push_back(subject);
    result = resolve(space_, result);
    std::vector<Name> names;
    for (Term value : values) {
      value = lift(space_, whnf(space_, value, 0), names.size());
      bool varies = may_refine && !result->has_evars &&
                    (value->is(TermKind::Rel) || value->is(TermKind::Var));
      has_unknown_type |=
          result->has_evars && (value->is(TermKind::Rel) || value->is(TermKind::Var));
      result = varies ? abstract_term(space_, result, value) : lift(space_, result, 1);
      has_refined |= varies && mentions_rel(space_, result, 0);
      const Local* local =
          value->is(TermKind::Rel) ? place.context.local(value->index - names.size()) : nullptr;
      names.push_back(local != nullptr           ? local->name
                      : value->is(TermKind::Var) ? value->name
                                                 : Name());
    }
    return close(place, under_motive(place, family, names), result);
  }

  /// The motive that `as`, `in` and `return` spell out.
  Term written_motive(const Place& place, RawTerm subject, Term family) {
    const Inductive& inductive = *inductive_of(family);
    std::vector<Name> names(inductive.indices);
    Span<RawTerm> written = subject->parts[1]->parts;
    auto is_variable_or_hole = [](RawTerm part) { return part->height == 0; };
    if (!std::all_of(written.begin(), written.end(), is_variable_or_hole)) {
      return outer_.unsupported(subject, "a pattern after `in` that is nested").term;
    }
    if (written.size() >= names.size()) {
      std::transform(written.end() - names.size(), written.end(), names.begin(),
                     [](RawTerm index) { return index->name; });
    }
    bool is_variable = subject->name.empty() && subject->parts[0]->kind == RawKind::Name;
    names.push_back(is_variable ? subject->parts[0]->name : subject->name);
    Place inside = under_motive(place, family, names);
    Term result = outer_.type(inside, raw_->parts[1]).term;
    return result == nullptr ? nullptr : close(place, inside, result);
  }

  /// A name for the variable of `product`, which no pattern names.
  Name unused_name(const Place& place, Term product) {
    Name name = product->name;
    if (name.empty()) name = initial_of(place.context, whnf(space_, product->domain(), 0));
    auto is_used = [&](Name candidate) {
      for (const Local* local = place.context.locals; local != nullptr; local = local->outer) {
        if (!space_.spend()) return false;
        if (local->name == candidate) return true;
      }
      return find_hypothesis(place.context.hyps, candidate) != nullptr ||
             raw_mentions(raw_, candidate);
    };
    if (!is_used(name)) return name;
    for (name = first_numbered(name); is_used(name);) name = next_name(name);
    return name;
  }

  /// One Case. `name_of(constructor, i)` names a field. `branch(constructor, inside, type)` makes
  /// a branch's body, under the fields.
  template <class NameOf, class Branch>
  Term split(const Place& place, Term subject, Term family, Term motive, const NameOf& name_of,
             const Branch& branch) {
    const Inductive& inductive = *inductive_of(family);
    std::vector<Term> branches;
    for (const Global* constructor : inductive.constructors) {
      Term type =
          branch_type(space_, *constructor, family->args().first(inductive.parameters), motive);
      if (type == nullptr || space_.halted()) return nullptr;
      Place inside = place;
      for (std::uint32_t i = 0; i < constructor->fields; ++i, type = type->body()) {
        Name name = name_of(*constructor, i);
        if (name.empty()) name = unused_name(inside, type);
        inside.context = inside.context.under(space_.arena(), name, type->domain());
      }
      Term body = branch(*constructor, inside, type);
      if (body == nullptr) return nullptr;
      branches.push_back(close(place, inside, body));
    }
    Term match = make_case(space_, inductive.type, motive, subject, branches);
    if (inductive.eliminates_anywhere) return match;
    Term type = type_of(space_, place.context, match);
    if (type != nullptr && sort_of(space_, place.context, resolve(space_, type)) == Sort::Prop) {
      return match;
    }
    return fail(raw_, "takes a proof apart to make something that is no proof");
  }

  Typed field(const Place& inside, const Global& constructor, std::uint32_t i) {
    Term variable = make_rel(space_, constructor.fields - 1 - i);
    return {variable, type_of(space_, inside.context, variable)};
  }

  /// `if` and `let (x, y)`, which take the constructors in order, whatever they are.
  Typed by_position(const Place& place, Term expected) {
    bool is_if = raw_->kind == RawKind::If;
    Span<RawTerm> parts = raw_->parts;
    Span<RawTerm> variables = parts.first(is_if ? 0 : parts.size() - 2);
    Typed subject = outer_.term(place, parts[variables.size()], nullptr);
    auto may_bind = [&](RawTerm variable) { return outer_.may_bind(variable->name); };
    if (!subject || !std::all_of(variables.begin(), variables.end(), may_bind)) return {};
    const Global* usual = is_if ? builtins(space_).bool_ : builtins(space_).prod;
    bool is_unknown = whnf(space_, subject.type)->is(TermKind::Evar);
    Term family = family_of(place, subject, is_unknown ? usual->inductive : nullptr);
    if (family == nullptr) return {};
    Span<const Global*> constructors = inductive_of(family)->constructors;
    if (constructors.size() != (is_if ? 2 : 1) ||
        (!is_if && constructors[0]->fields != variables.size())) {
      return outer_.fail(raw_, "does not fit the constructors of what it takes apart");
    }
    Term result = expected != nullptr ? expected : outer_.fresh_type(place);
    Term match = split(
        place, subject.term, family, infer_motive(place, subject.term, family, result),
        [&](const Global&, std::uint32_t i) { return is_if ? Name() : variables[i]->name; },
        [&](const Global& constructor, Place inside, Term type) {
          for (std::uint32_t i = 0; i < variables.size(); ++i) {
            inside = outer_.with_alias(inside, variables[i]->name, field(inside, constructor, i));
          }
          RawTerm body = parts[variables.size() + 1 + constructor.index];
          return outer_.term(inside.in(body_scope_), body, type).term;
        });
    return {match, result};
  }

  Typed full_match(const Place& place, Term expected) {
    std::size_t count = raw_->number;
    Subjects subjects(count);
    for (std::size_t i = 0; i < count; ++i) {
      Typed subject = outer_.term(place.in(body_scope_), raw_->parts[i]->parts[0], nullptr);
      if (!subject) return {};
      subjects[count - 1 - i] = {subject, place.context.depth()};
    }
    std::vector<Row> rows;
    clauses_ = raw_->parts.subspan(count + 1);
    for (std::size_t clause = 0; clause < clauses_.size(); ++clause) {
      Span<RawTerm> parts = clauses_[clause]->parts;
      for (std::size_t i = 0; i + count < parts.size(); i += count) {
        Span<RawTerm> patterns = parts.subspan(i, count);
        rows.push_back({{patterns.rbegin(), patterns.rend()}, place.names, clause});
      }
    }
    used_.assign(clauses_.size(), false);
    bool has_return = raw_->parts[count]->kind != RawKind::Hole;
    Term result = has_return ? nullptr : expected != nullptr ? expected : outer_.fresh_type(place);
    if (has_return && count > 1) {
      return outer_.unsupported(raw_, "`return` in a `match` on several terms");
    }
    Term match = columns(place, subjects, rows, result);
    if (match == nullptr) {
      if (!has_indices_ || (has_return && !is_incomplete_)) return {};
      return outer_.unsupported(raw_, "a `match` that needs Coq's inference for indexed types");
    }
    for (std::size_t clause = 0; clause < clauses_.size(); ++clause) {
      if (!used_[clause]) return outer_.fail(clauses_[clause]->parts[0], "is never reached");
    }
    if (has_return) result = type_of(space_, place.context, match);
    return result == nullptr ? Typed{} : Typed{match, result};
  }

  void give_names(const Place& place, Row& row, const Shape& shape, Typed value) {
    for (Name name : shape.names) {
      row.names = outer_.with_alias({place.context, row.names}, name, value).names;
    }
  }

  /// `result` is null at the root of a `match` with a `return`.
  Term columns(const Place& place, Subjects subjects, std::vector<Row> rows, Term result) {
    Budget::Deeper deeper(space_);
    if (!space_.spend(1 + rows.size() + subjects.size())) return nullptr;
    if (subjects.empty()) {
      used_[rows[0].clause] = true;
      Place inside{place.context, rows[0].names, place.scopes.at(body_scope_)};
      return outer_.term(inside, clauses_[rows[0].clause]->parts.back(), result).term;
    }
    // So a subject is not taken apart for the sake of rows that cannot be reached.
    if (rows.size() > 1 && are_irrefutable(rows[0].patterns)) rows.resize(1);
    Typed subject = outer_.value_of(place, subjects.back());
    subjects.pop_back();
    std::vector<Shape> shapes(rows.size());
    const Inductive* inductive = nullptr;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (!read_shape(rows[i].patterns.back(), shapes[i])) return nullptr;
      rows[i].patterns.pop_back();
      if (shapes[i].constructor == nullptr) continue;
      if (inductive != nullptr && inductive != shapes[i].constructor->inductive) {
        return fail(raw_, "has patterns of two types");
      }
      inductive = shapes[i].constructor->inductive;
    }
    if (inductive == nullptr && !rows.empty()) {
      if (result == nullptr) result = outer_.type(place, raw_->parts[1]).term;
      for (std::size_t i = 0; i < rows.size(); ++i) give_names(place, rows[i], shapes[i], subject);
      return result == nullptr ? nullptr : columns(place, subjects, rows, result);
    }
    Term family = family_of(place, subject, inductive);
    if (family == nullptr) return nullptr;
    Term motive = result == nullptr ? written_motive(place, raw_->parts[0], family)
                                    : infer_motive(place, subject.term, family, result);
    if (motive == nullptr) return nullptr;
    return split(
        place, subject.term, family, motive,
        [&](const Global& constructor, std::uint32_t i) {
          return field_name(shapes, constructor, i);
        },
        [&](const Global& constructor, const Place& inside, Term type) {
          return specialize(inside, {subject.term, family}, constructor, subjects, rows, shapes,
                            type);
        });
  }

  Name field_name(const std::vector<Shape>& shapes, const Global& constructor, std::uint32_t i) {
    for (const Shape& shape : shapes) {
      Shape inner;
      if (shape.constructor == &constructor && read_shape(shape.fields[i], inner) &&
          !inner.names.empty()) {
        return inner.names[0];
      }
    }
    return {};
  }

  /// A name for a constructor follows its fields as they are taken apart.
  void spell_out(const Place& place, Row& row, Term variable, Term built) {
    for (Name name : variable->is(TermKind::Rel) ? row.spelled_out : std::vector<Name>()) {
      const Bound* bound = row.names.find(name);
      if (bound == nullptr) continue;
      Typed value = outer_.value_of(place, *bound);
      value.term = instantiate(space_, abstract_term(space_, value.term, variable), built);
      row.names = outer_.with_alias({place.context, row.names}, name, value).names;
    }
  }

  /// Goes on with the rows that allow `constructor`. `subject` lies outside its fields.
  Term specialize(const Place& inside, Typed subject, const Global& constructor, Subjects subjects,
                  const std::vector<Row>& rows, const std::vector<Shape>& shapes, Term type) {
    std::uint32_t fields = constructor.fields;
    subject = {lift(space_, subject.term, fields), lift(space_, subject.type, fields)};
    Span<Term> parameters = subject.type->args().first(constructor.inductive->parameters);
    Term built =
        make_app(space_, make_app(space_, constructor.term, parameters), make_rels(space_, fields));
    bool is_variable = subject.term->is(TermKind::Rel) || subject.term->is(TermKind::Var);
    if (!is_variable) subject.term = built;
    for (std::uint32_t i = fields; i-- > 0;) {
      subjects.push_back({field(inside, constructor, i), inside.context.depth()});
    }
    std::vector<Row> kept;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Shape& shape = shapes[i];
      if (shape.constructor != nullptr && shape.constructor != &constructor) continue;
      Row& row = kept.emplace_back(rows[i]);
      if (is_variable) spell_out(inside, row, subject.term, built);
      if (!is_variable) {
        row.spelled_out.insert(row.spelled_out.end(), shape.names.begin(), shape.names.end());
      }
      give_names(inside, row, shape, subject);
      row.patterns.insert(row.patterns.end(), shape.fields.rbegin(), shape.fields.rend());
      if (shape.constructor == nullptr) row.patterns.insert(row.patterns.end(), fields, hole_);
    }
    if (!kept.empty()) return columns(inside, std::move(subjects), std::move(kept), type);
    is_incomplete_ = true;
    return fail(raw_, "has no clause for `" + constructor.name.text() + '`');
  }

  Elaborator& outer_;
  Workspace& space_;
  RawTerm raw_;
  RawTerm hole_;
  Scope body_scope_ = Scope::None;
  Span<RawTerm> clauses_;
  std::vector<bool> used_;
  bool has_indices_ = false;
  bool is_incomplete_ = false;
};

Typed Elaborator::match(const Place& place, RawTerm raw, Term expected) {
  Unifier::Mark mark = unifier_.mark();
  MatchCompiler refining(*this, raw);
  Typed typed = refining.compile(place, expected);
  // Coq tries more ways to find the types of the branches, and of subjects.
  bool is_declaration = complaint_ != nullptr && !space_.signature().has(Feature::Mtac);
  bool may_depend = refining.has_refined || refining.has_unknown_type;
  if (!typed && (is_declaration ? has_mismatch_ || refining.has_wrong_subject
                                : has_mismatch_ && may_depend)) {
    return unsupported(raw, "a `match` whose type we cannot infer");
  }
  if (typed || !refining.has_refined || !space_.signature().has(Feature::Mtac)) return typed;
  // As in Coq, the branches get a second chance with the type as it is outside.
  unifier_.undo(mark);
  if (complaint_ != nullptr) complaint_->message.clear();
  MatchCompiler plain(*this, raw);
  plain.may_refine = false;
  return plain.compile(place, expected);
}

}  // namespace ltac
