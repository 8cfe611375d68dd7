// The induction principles of an inductive type, with Coq's names for their binders.
#include <string>
#include <vector>

#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/kernel/names.h"
#include "oracle/logic/kernel/reduction.h"

namespace ltac {
namespace {

/// Builds with named variables, and turns them into binders last.
class EliminatorBuilder {
 public:
  EliminatorBuilder(Workspace& space, const Inductive& inductive, Sort sort)
      : space_(space), inductive_(inductive), is_dependent_(inductive.sort != Sort::Prop) {
    Term arity = inductive.type->type;
    parameters_ = open(arity, inductive.parameters, true);
    Term index = arity;
    indices_ = open(arity, inductive.indices, true);
    Term family =
        make_app(space, make_app(space, inductive.type->term, terms(parameters_)), terms(indices_));
    subject_ = variable(initial_of({}, family), family);
    Variables motive_takes = indices_;
    for (std::size_t i = 0; !is_dependent_ && i < indices_.size(); ++i, index = index->body()) {
      motive_takes[i].hint = index->name;
    }
    if (is_dependent_) motive_takes.push_back(subject_);
    motive_ = variable(outer_name(Name("P")), close(make_prod, motive_takes, make_sort(sort)));
    targets_ = indices_;
    targets_.push_back(subject_);
    conclusion_ = claim(terms(indices_), subject_.term);
    self_ = variable(Name("F"), close(make_prod, targets_, conclusion_));
    for (const Global* constructor : inductive.constructors) add_case(*constructor);
  }

  Term type() { return close(make_prod, outer_variables(), self_.type); }

  Term body() {
    Term match = make_case(space_, inductive_.type, close(make_lambda, targets_, conclusion_),
                           subject_.term, branches_);
    Term function = close(make_lambda, targets_, match);
    if (inductive_.recursive) {
      function = make_fix(space_, self_.hint, inductive_.indices, self_.type,
                          abstract(space_, function, self_.term->name));
    }
    return close(make_lambda, outer_variables(), function);
  }

 private:
  struct Variable {
    Name hint;
    Term term;
    Term type;
  };
  using Variables = std::vector<Variable>;

  Variable variable(Name hint, Term type) {
    return {hint, make_var(space_, Name('#' + std::to_string(count_++))), type};
  }

  /// The parameters, the motive and the cases have distinct names.
  Name outer_name(Name wanted) {
    std::vector<Name> taken;
    for (const Variable& parameter : parameters_) taken.push_back(parameter.hint);
    Name name = wanted;
    if (wanted == Name("f") && !cases_.empty()) name = next_name(cases_.back().hint);
    while (std::find(taken.begin(), taken.end(), name) != taken.end()) name = next_name(name);
    return name;
  }

  static std::vector<Term> terms(const Variables& variables) {
    std::vector<Term> result;
    for (const Variable& variable : variables) result.push_back(variable.term);
    return result;
  }

  /// Takes up to `count` products off `type`. With `names_all`, a nameless one gets a letter.
  Variables open(Term& type, std::size_t count, bool names_all) {
    Variables variables;
    std::vector<Term> values;
    for (; variables.size() < count && type->is(TermKind::Prod); type = type->body()) {
      Term domain = instantiate(space_, type->domain(), values);
      Name hint = type->name.empty() && names_all ? letter_for(domain) : type->name;
      variables.push_back(variable(hint, domain));
      values.push_back(variables.back().term);
    }
    type = instantiate(space_, type, values);
    return variables;
  }

  Name letter_for(Term type) {
    for (const Variable& parameter : parameters_) {
      if (mentions_var(space_, type, parameter.term->name)) {
        type = replace_var(space_, type, parameter.term->name, make_var(space_, parameter.hint));
      }
    }
    return initial_of({}, type);
  }

  Term close(Term (*make)(Budget&, Name, Term, Term), const Variables& variables, Term body) {
    std::vector<Name> names;
    for (const Variable& variable : variables) names.push_back(variable.term->name);
    body = abstract(space_, body, names);
    for (std::size_t i = variables.size(); i-- > 0;) {
      Term type = abstract(space_, variables[i].type, Span<Name>(names).first(i));
      body = make(space_, variables[i].hint, type, body);
    }
    return body;
  }

  Term claim(Span<Term> indices, Term subject) {
    Term applied = make_app(space_, motive_.term, indices);
    return is_dependent_ ? make_app(space_, applied, {subject}) : applied;
  }

  void add_case(const Global& constructor) {
    Term built = apply_type(space_, constructor.type, terms(parameters_));
    if (space_.halted()) return;
    Variables fields = open(built, constructor.fields, is_dependent_);
    Variables premises;
    std::vector<Term> arguments;
    for (const Variable& field : fields) {
      premises.push_back(field);
      arguments.push_back(field.term);
      Term result = whnf(space_, field.type);
      Variables inputs = open(result, kMaxTermHeight, true);
      if (head_global(result) != inductive_.type) continue;
      Span<Term> indices = result->args().subspan(inductive_.parameters);
      Term smaller = make_app(space_, field.term, terms(inputs));
      premises.push_back(variable(Name(), close(make_prod, inputs, claim(indices, smaller))));
      Term call = make_app(space_, make_app(space_, self_.term, indices), {smaller});
      arguments.push_back(close(make_lambda, inputs, call));
    }
    Term value =
        make_app(space_, make_app(space_, constructor.term, terms(parameters_)), terms(fields));
    Term goal = claim(built->args().subspan(inductive_.parameters), value);
    cases_.push_back(variable(outer_name(Name("f")), close(make_prod, premises, goal)));
    branches_.push_back(
        close(make_lambda, fields, make_app(space_, cases_.back().term, arguments)));
  }

  Variables outer_variables() const {
    Variables all = parameters_;
    all.push_back(motive_);
    all.insert(all.end(), cases_.begin(), cases_.end());
    return all;
  }

  Workspace& space_;
  const Inductive& inductive_;
  bool is_dependent_;
  std::uint32_t count_ = 0;
  Variables parameters_, indices_, targets_, cases_;
  Variable subject_{}, motive_{}, self_{};
  Term conclusion_;
  std::vector<Term> branches_;
};

}  // namespace

void declare_eliminators(Workspace& space, Signature& signature, Inductive& inductive) {
  constexpr std::pair<Sort, const char*> kKinds[] = {
      {Sort::Type, "_rect"}, {Sort::Prop, "_ind"}, {Sort::Set, "_rec"}};
  for (auto [sort, suffix] : kKinds) {
    if (sort != Sort::Prop && !inductive.eliminates_anywhere) continue;
    EliminatorBuilder builder(space, inductive, sort);
    Term type = builder.type();
    inductive.eliminators[static_cast<int>(sort)] =
        add_global(space.arena(), signature,
                   {.kind = GlobalKind::Defined,
                    .name = Name(inductive.type->name.text() + suffix),
                    .type = type,
                    .body = builder.body(),
                    .implicits = implicits_for(space, {}, nullptr, type)});
  }
}

}  // namespace ltac
