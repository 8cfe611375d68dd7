#include "oracle/logic/elaborate/declare.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/weakness.h"

namespace ltac {
namespace {

/// Marks the arguments that can be read off `term`, which lies under `depth` binders, of which
/// the first `arguments` are the arguments.
void mark_strict(Workspace& space, Term term, std::uint32_t depth, std::uint32_t arguments,
                 ArgumentMask& found) {
  if (term->loose <= depth - arguments) return;
  term = whnf(space, term);
  if (term->is(TermKind::Rel)) {
    std::uint32_t position = depth - 1 - term->index;
    if (position < std::min(arguments, 64U)) found |= ArgumentMask{1} << position;
  } else if (term->is(TermKind::Prod) || term->is(TermKind::Lambda)) {
    mark_strict(space, term->domain(), depth, arguments, found);
    mark_strict(space, term->body(), depth + 1, arguments, found);
  } else if (term->head()->is(TermKind::Global) || term->head()->is(TermKind::Var)) {
    for (Term arg : term->args()) mark_strict(space, arg, depth, arguments, found);
  }
}

bool mentions_global(Term term, const Global* global) {
  Span<Term> kids = term->kids();
  return term == global->term || std::any_of(kids.begin(), kids.end(), [&](Term kid) {
           return mentions_global(kid, global);
         });
}

/// Whether `global` occurs on the left of an arrow in `term`.
bool occurs_negatively(Term term, const Global* global) {
  Span<Term> kids = term->kids();
  return (term->is(TermKind::Prod) && mentions_global(term->domain(), global)) ||
         std::any_of(kids.begin(), kids.end(),
                     [&](Term kid) { return occurs_negatively(kid, global); });
}

/// `type` with all its products in plain sight.
Term expose_products(Workspace& space, Term type) {
  Budget::Deeper deeper(space);
  Term reduced = whnf(space, type);
  if (!reduced->is(TermKind::Prod) || space.halted()) return reduced;
  return make_prod(space, reduced->name, reduced->domain(),
                   expose_products(space, reduced->body()));
}

bool has_inferred_argument(RawTerm raw) {
  return std::any_of(raw->parts.begin(), raw->parts.end(), [&](RawTerm part) {
    return (raw->kind == RawKind::Apply && part->kind == RawKind::Hole) ||
           has_inferred_argument(part);
  });
}

/// Checks the constructors of one inductive type, and finds its sort.
class InductiveChecker {
 public:
  InductiveChecker(Workspace& space, Inductive& inductive) : space_(space), inductive_(inductive) {}

  /// Returns the number of fields.
  std::uint32_t constructor(const RawConstructor& raw, Term type) {
    at_ = raw.at;
    Context context = space_.signature().variables;
    Context smallest = context;
    for (; type->is(TermKind::Prod); type = type->body()) {
      Term domain = type->domain();
      bool is_parameter = context.depth() < inductive_.parameters;
      if (!is_parameter) field(context, smallest, domain);
      bool is_template = is_parameter && domain == make_sort(Sort::Type);
      has_type_parameter |= is_template;
      context = context.under(space_.arena(), type->name, domain);
      smallest =
          smallest.under(space_.arena(), type->name, is_template ? make_sort(Sort::Prop) : domain);
    }
    if (head_global(type) != inductive_.type) {
      if (head_global(whnf(space_, type)) == inductive_.type ||
          whnf(space_, type)->is(TermKind::Prod)) {
        throw NotModelled(at_, "a constructor whose type must be unfolded is not modelled");
      }
      throw ReadError(at_, fmt::format("`{}` does not construct `{}`", raw.name.text(),
                                       inductive_.type->name.text()));
    }
    if (!is_uniform(type, context.depth()))
      throw ReadError(at_, "a constructor must keep the parameters");
    return context.depth() - inductive_.parameters;
  }

  Sort largest_field = Sort::Prop;
  Sort least_field = Sort::Prop;  ///< The same, if the parameters are as small as can be.
  bool has_type_parameter = false;

 private:
  bool is_uniform(Term instance, std::uint32_t depth) const {
    Span<Term> args = instance->args();
    for (std::uint32_t i = 0; i < inductive_.parameters; ++i) {
      if (i >= args.size() || !args[i]->is(TermKind::Rel) || args[i]->index != depth - 1 - i)
        return false;
    }
    return true;
  }

  void make_room(Context context, Context smallest, Term type) {
    largest_field = std::max(largest_field, sort_of(space_, context, type).value_or(Sort::Type));
    least_field = std::max(least_field, sort_of(space_, smallest, type).value_or(Sort::Type));
  }

  void field(Context context, Context smallest, Term type) {
    if (!mentions_global(type, inductive_.type)) return make_room(context, smallest, type);
    type = expose_products(space_, type);
    if (occurs_negatively(type, inductive_.type)) {
      throw ReadError(at_, "the type occurs in a place that is not strictly positive");
    }
    for (; type->is(TermKind::Prod); type = type->body()) {
      if (inductive_.sort != Sort::Prop) make_room(context, smallest, type->domain());
      context = context.under(space_.arena(), type->name, type->domain());
      smallest = smallest.under(space_.arena(), type->name, type->domain());
    }
    if (head_global(type) != inductive_.type) {
      largest_field = std::max(largest_field, std::min(inductive_.sort, Sort::Set));
      least_field = std::max(least_field, std::min(inductive_.sort, Sort::Set));
      return;
    }
    inductive_.recursive = true;
    if (!is_uniform(type, context.depth())) {
      throw NotModelled(at_, "a parameter that changes in recursion is not modelled");
    }
  }

  Workspace& space_;
  Inductive& inductive_;
  Offset at_ = 0;
};

Term with_final_sort(Workspace& space, Term arity, Sort sort) {
  if (!arity->is(TermKind::Prod)) return make_sort(sort);
  return make_prod(space, arity->name, arity->domain(),
                   with_final_sort(space, arity->body(), sort));
}

/// Coq puts a type that is declared in Type into the least sort that holds its constructors.
void settle_sort(Workspace& space, const RawInductive& raw, const InductiveChecker& checker,
                 Inductive& inductive, Global& type) {
  bool is_singleton = raw.constructors.size() <= 1;
  if (inductive.sort == Sort::Prop) {
    inductive.eliminates_anywhere = is_singleton && checker.largest_field == Sort::Prop;
    return;
  }
  if (inductive.sort == Sort::Set && checker.largest_field == Sort::Type) {
    throw ReadError(raw.at, "a type with such large constructors cannot be in Set");
  }
  if (inductive.sort == Sort::Set) return;
  Sort floor = is_singleton ? Sort::Prop : Sort::Set;
  if (checker.has_type_parameter && checker.largest_field != checker.least_field) {
    inductive.least_sort = std::max(floor, checker.least_field);
  } else {
    Sort sort = std::max(floor, checker.largest_field);
    type.type = with_final_sort(space, type.type, sort);
    inductive.sort = std::max(sort, Sort::Set);
  }
}

void declare_checked(Arena& arena, Signature& signature, const RawInductive& raw,
                     Span<RawBinder> parameters) {
  auto node = [&](RawKind kind, Name name) {
    return make_raw(arena, {.kind = kind, .at = raw.at, .name = name});
  };
  auto closed_type = [&](RawTerm body) {
    return elaborate_type_or_throw(arena, signature, signature.variables,
                                   bind_all(arena, RawKind::Forall, parameters, body))
        .term;
  };
  Workspace space(arena, kDeclarationFuel, signature);
  auto* inductive = arena.make<Inductive>();
  inductive->parameters = parameters.size();
  Term arity = closed_type(raw.arity != nullptr ? raw.arity : node(RawKind::Name, Name("Type")));
  if (any_part(space, arity, [](Term part) { return part->is(TermKind::Let); })) {
    throw NotModelled(raw.at, "a `let` among the indices of a type is not modelled");
  }
  arity = expose_products(space, arity);
  Term sort = arity;
  for (; sort->is(TermKind::Prod); sort = sort->body()) ++inductive->indices;
  inductive->indices -= inductive->parameters;
  if (!sort->is(TermKind::Sort)) {
    throw_if_halted(space, raw.at);
    throw ReadError(raw.at, "the type of an inductive type must end in a sort");
  }
  inductive->sort = sort->sort;
  require_new(signature, raw.name, raw.at);
  Global* type = add_global(
      arena, signature,
      {.kind = GlobalKind::Inductive, .name = raw.name, .type = arity, .inductive = inductive});
  inductive->type = type;

  std::vector<RawTerm> itself{node(RawKind::Explicit, raw.name)};
  for (const RawBinder& parameter : parameters)
    itself.push_back(node(RawKind::Name, parameter.name));
  type->implicits = implicits_for(space, parameters, nullptr, arity);
  RawTerm plain =
      make_raw(arena, {.kind = RawKind::Apply, .at = raw.at, .parts = arena.copy(itself)});
  InductiveChecker checker(space, *inductive);
  std::vector<Global> constructors;
  for (const RawConstructor& constructor : raw.constructors) {
    RawTerm written = bind_all(arena, RawKind::Forall, constructor.binders,
                               constructor.type != nullptr ? constructor.type : plain);
    Term whole = closed_type(written);
    constructors.push_back({.kind = GlobalKind::Constructor,
                            .name = constructor.name,
                            .type = whole,
                            .inductive = inductive,
                            .index = static_cast<std::uint32_t>(constructors.size()),
                            .fields = checker.constructor(constructor, whole),
                            .implicits = implicits_for(space, parameters, written, whole)});
  }
  std::vector<const Global*> added;
  for (const Global& constructor : constructors) {
    require_new(signature, constructor.name, raw.constructors[constructor.index].at);
    added.push_back(add_global(arena, signature, constructor));
  }
  inductive->constructors = arena.copy(added);
  settle_sort(space, raw, checker, *inductive, *type);
  if (raw.has_eliminators) declare_eliminators(space, signature, *inductive);
  throw_if_halted(space, raw.at);
}

}  // namespace

void require_new(const Signature& signature, Name name, Offset at) {
  if (name == Name("Prop") || name == Name("Set") || name == Name("Type")) {
    throw ReadError(at, fmt::format("expected a name, found `{}`", name.text()));
  }
  const Global* old = signature.find(name);
  std::uint32_t first_here = 0;
  for (const Section* section = signature.section;
       old != nullptr && section != nullptr && first_here == 0;
       section = section->before->section) {
    if (section->is_module) first_here = section->before->count;
  }
  bool clashes = old != nullptr && old->module.empty() && old->serial > first_here &&
                 old->kind != GlobalKind::Unmodelled;
  if (signature.spoiled.empty() &&
      (clashes || find_hypothesis(signature.variables, name) != nullptr)) {
    throw ReadError(at, fmt::format("`{}` already exists", name.text()));
  }
}

Implicits implicits_for(Workspace& space, Span<RawBinder> binders, RawTerm raw, Term type) {
  Implicits result;
  std::size_t count = 0;
  auto add = [&](bool implicit) {
    if (implicit && count < 64) result.maximal |= ArgumentMask{1} << count;
    ++count;
  };
  for (const RawBinder& binder : binders) add(binder.implicit);
  for (; raw != nullptr && (raw->kind == RawKind::Forall || raw->kind == RawKind::Lambda ||
                            raw->kind == RawKind::Arrow);
       raw = raw->parts[1]) {
    add(raw->number != 0);
  }
  result.implicit = result.maximal;
  if (!space.signature().has(Feature::ImplicitArguments)) return result;
  for (std::uint32_t depth = 0; (type = whnf(space, type))->is(TermKind::Prod); ++depth) {
    mark_strict(space, type->domain(), depth, depth, result.implicit);
    type = type->body();
  }
  return result;
}

void declare_inductive(Arena& arena, Signature& signature, const RawInductive& raw) {
  // Coq infers these from all the constructors at once. A type is by far the likeliest.
  std::span<RawBinder> parameters = arena.copy(raw.parameters);
  bool guesses = false;
  for (RawBinder& parameter : parameters) {
    guesses |= parameter.implicit || parameter.type->kind == RawKind::Hole;
    if (parameter.type->kind == RawKind::Hole) parameter.type = raw_name(arena, Name("Type"));
  }
  for (const RawConstructor& constructor : raw.constructors) {
    guesses |= constructor.type != nullptr && has_inferred_argument(constructor.type);
    for (const RawBinder& binder : constructor.binders)
      guesses |= has_inferred_argument(binder.type);
  }
  try {
    declare_checked(arena, signature, raw, parameters);
  } catch (const ReadError& error) {
    if (!guesses) throw;
    throw NotModelled(error.at, "the inference of an inductive type's parameters is not modelled");
  }
}

}  // namespace ltac
