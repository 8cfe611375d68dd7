#include "oracle/logic/kernel/typing.h"

#include <algorithm>

#include "oracle/logic/kernel/reduction.h"

namespace ltac {
namespace {

/// The typing rules. With `checks`, their premises are verified too.
class Typing {
 public:
  Typing(Workspace& space, bool checks) : space_(space), checks_(checks) {}

  Term type(Context context, Term term) {
    switch (term->kind) {
      case TermKind::Sort: return make_sort(Sort::Type);
      case TermKind::Global: return term->global->type;
      case TermKind::Var: {
        const Hypothesis* hyp = find_hypothesis(context.hyps, term->name);
        return hyp == nullptr ? nullptr : hyp->type;
      }
      case TermKind::Rel: {
        const Local* local = context.local(term->index);
        return local == nullptr ? nullptr : lift(space_, local->type, term->index + 1);
      }
      default: break;
    }
    Budget::Deeper deeper(space_);
    if (!space_.spend()) return nullptr;
    switch (term->kind) {
      case TermKind::Evar: return evar(context, term);
      case TermKind::App: return application(context, term);
      case TermKind::Case: return match(context, term);
      case TermKind::Prod: return product(context, term);
      case TermKind::Lambda: {
        if (checks_ && !sort(context, term->domain())) return nullptr;
        Term body = type(inside(context, term), term->body());
        return body == nullptr ? nullptr : make_prod(space_, term->name, term->domain(), body);
      }
      case TermKind::Let:
        if (checks_ && !has_type(context, term->let_value(), term->domain())) return nullptr;
        return type(context, instantiate(space_, term->body(), term->let_value()));
      case TermKind::Fix:
        if (checks_ &&
            !(sort(context, term->domain()) &&
              has_type(inside(context, term), term->body(), lift(space_, term->domain(), 1)))) {
          return nullptr;
        }
        return term->domain();
      default: return nullptr;
    }
  }

  std::optional<Sort> sort(Context context, Term term) {
    Term found = type(context, term);
    if (found == nullptr) return std::nullopt;
    found = whnf(space_, found);
    return found->is(TermKind::Sort) ? std::optional(found->sort) : std::nullopt;
  }

 private:
  Context inside(Context context, Term binder) {
    return context.under(space_.arena(), binder->name, binder->domain());
  }

  bool has_type(Context context, Term term, Term expected) {
    Term found = type(context, term);
    return found != nullptr && is_subtype(space_, found, expected);
  }

  Term evar(Context context, Term term) {
    const Evar& evar = *term->evar;
    if (evar.value != nullptr) return type(context, instantiate(space_, evar.value, term->kids()));
    return instantiate(space_, evar.type, term->kids());
  }

  Term product(Context context, Term term) {
    std::optional<Sort> to = sort(inside(context, term), term->body());
    if (!to) return nullptr;
    if (*to != Sort::Set && !checks_) return make_sort(*to);
    std::optional<Sort> from = sort(context, term->domain());
    if (!from) return nullptr;
    return make_sort(*to == Sort::Prop ? *to : std::max(*from, *to));
  }

  Term application(Context context, Term term) {
    Term result = type(context, term->head());
    if (result == nullptr) return nullptr;
    const Inductive* inductive = inductive_of(term);
    bool varies = inductive != nullptr && inductive->least_sort;
    if (!checks_ && !varies) return apply_type(space_, result, term->args());
    Sort least = varies ? *inductive->least_sort : Sort::Type;
    for (Term arg : term->args()) {
      result = whnf(space_, result);
      if (!result->is(TermKind::Prod)) return nullptr;
      bool is_type = varies && same_term(result->domain(), make_sort(Sort::Type));
      if (is_type) {
        std::optional<Sort> found = sort(context, arg);
        if (!found) return nullptr;
        least = std::max(least, *found);
      } else if (checks_ && !has_type(context, arg, result->domain())) {
        return nullptr;
      }
      result = instantiate(space_, result->body(), arg);
    }
    return varies && result->is(TermKind::Sort) ? make_sort(least) : result;
  }

  Term match(Context context, Term term) {
    Term family = type(context, term->subject());
    if (family == nullptr) return nullptr;
    family = whnf(space_, family);
    const Inductive& inductive = *term->global->inductive;
    if (!is_app_of(family, term->global, inductive.parameters + inductive.indices)) return nullptr;
    std::span<Term> args = space_.arena().array<Term>(inductive.indices + 1);
    std::copy(family->args().begin() + inductive.parameters, family->args().end(), args.begin());
    args.back() = term->subject();
    if (checks_) {
      std::optional<Sort> result = sort(context, make_app(space_, term->motive(), args));
      if (!result || (*result != Sort::Prop && !inductive.eliminates_anywhere)) return nullptr;
      Span<Term> parameters = family->args().first(inductive.parameters);
      for (const Global* constructor : inductive.constructors) {
        Term expected = branch_type(space_, *constructor, parameters, term->motive());
        if (expected == nullptr ||
            !has_type(context, term->branches()[constructor->index], expected)) {
          return nullptr;
        }
      }
    }
    return beta_apply(space_, term->motive(), args);
  }

  Workspace& space_;
  bool checks_;
};

/// `value` is the constructor applied to all that comes before `rest`, the rest of its type.
Term branch_type_from(Workspace& space, Term rest, Term value, Term motive) {
  if (space.halted()) return nullptr;
  if (rest->is(TermKind::Prod)) {
    value = make_app(space, lift(space, value, 1), {make_rel(space, 0)});
    Term body = branch_type_from(space, rest->body(), value, lift(space, motive, 1));
    return body == nullptr ? nullptr : make_prod(space, rest->name, rest->domain(), body);
  }
  Span<Term> indices = rest->args().subspan(constructor_of(value)->inductive->parameters);
  std::span<Term> args = space.arena().array<Term>(indices.size() + 1);
  std::copy(indices.begin(), indices.end(), args.begin());
  args.back() = value;
  return beta_apply(space, motive, args);
}

}  // namespace

Context Context::under(Arena& arena, Name name, Term type) const {
  // The jumps have the lengths of a skew-binary number.
  const Local* far = locals;
  if (locals != nullptr && locals->far != nullptr && locals->far->far != nullptr &&
      locals->count - locals->far->count == locals->far->count - locals->far->far->count) {
    far = locals->far->far;
  }
  return {hyps, arena.make<Local>(name, type, locals, far, depth() + 1)};
}

const Local* Context::local(std::uint32_t index) const {
  if (index >= depth()) return nullptr;
  std::uint32_t count = depth() - index;
  const Local* local = locals;
  while (local->count != count) local = local->far->count >= count ? local->far : local->outer;
  return local;
}

Term type_of(Workspace& space, Context context, Term term) {
  return Typing(space, false).type(context, term);
}

Term check_term(Workspace& space, Context context, Term term) {
  return Typing(space, true).type(context, term);
}

std::optional<Sort> sort_of(Workspace& space, Context context, Term type) {
  return Typing(space, false).sort(context, type);
}

Term apply_type(Workspace& space, Term type, Span<Term> args) {
  while (!args.empty()) {
    if (!type->is(TermKind::Prod)) type = whnf(space, type);
    std::size_t taken = 0;
    for (; taken < args.size() && type->is(TermKind::Prod); ++taken) type = type->body();
    if (taken == 0) return nullptr;
    type = instantiate(space, type, args.first(taken));
    args = args.subspan(taken);
  }
  return type;
}

Term branch_type(Workspace& space, const Global& constructor, Span<Term> parameters, Term motive) {
  Term rest = apply_type(space, constructor.type, parameters);
  if (rest == nullptr) return nullptr;
  return branch_type_from(space, rest, make_app(space, constructor.term, parameters), motive);
}

}  // namespace ltac
