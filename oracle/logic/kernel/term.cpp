#include "oracle/logic/kernel/term.h"

#include <algorithm>
#include <limits>

#include "oracle/logic/kernel/signature.h"

namespace ltac {
namespace {

constexpr std::uint32_t kMostUnused = std::numeric_limits<std::uint16_t>::max();

constexpr Hash seed_of(TermKind kind, std::uint64_t payload = 0) {
  return mix(static_cast<Hash>(kind) + 1, payload);
}

constexpr TermNode leaf(TermKind kind, std::uint64_t payload) {
  return {.kind = kind, .inert = true, .size = 1, .hash = seed_of(kind, payload), .index = 0};
}

constexpr TermNode sort_node(Sort sort) {
  TermNode node = leaf(TermKind::Sort, static_cast<std::uint64_t>(sort));
  node.sort = sort;
  return node;
}

constexpr TermNode kSorts[] = {sort_node(Sort::Prop), sort_node(Sort::Set), sort_node(Sort::Type)};
constexpr TermNode kHole = leaf(TermKind::Hole, 0);

/// What a node knows of its kids.
struct Summary {
  Hash hash;
  std::uint64_t size = 1;
  NameMask vars = 0;
  std::uint32_t tallest = 0;
  std::uint32_t loose = 0;
  std::uint32_t unused = kMostUnused;
  bool has_evars = false;
  bool inert = true;

  /// `binders` is 1 for the body of a binder.
  [[gnu::always_inline]] void add(Term kid, std::uint32_t binders) {
    hash = mix(hash, kid->hash);
    size += kid->size;
    tallest = std::max<std::uint32_t>(tallest, kid->height);
    vars |= kid->vars;
    // Most terms are closed and inert, and what is inert has no unification variable.
    if (kid->loose > binders) [[unlikely]] {
      loose = std::max(loose, kid->loose - binders);
      unused = std::min(unused, std::max<std::uint32_t>(kid->unused, binders) - binders);
    }
    if (!kid->inert) [[unlikely]] {
      inert = false;
      has_evars |= kid->has_evars;
    }
  }
};

/// A node with the kids `front` and `back`. The caller sets its payload. It is inlined so that
/// the loops vanish where the kind and the number of kids are known.
[[gnu::always_inline]] inline TermNode* branch(Budget& budget, TermKind kind, Hash seed,
                                               Span<Term> front, Span<Term> back) {
  if (front.size() + back.size() > std::numeric_limits<std::uint16_t>::max()) [[unlikely]] {
    budget.time_out();
    front = front.first(std::min<std::size_t>(front.size(), 2));
    back = back.first(std::min<std::size_t>(back.size(), 2));
  }
  std::size_t count = front.size() + back.size();
  void* memory = budget.arena().allocate(sizeof(TermNode) + count * sizeof(Term));
  auto* kids = reinterpret_cast<Term*>(static_cast<TermNode*>(memory) + 1);
  Summary summary{seed};
  for (Term kid : front) summary.add(*kids++ = kid, 0);
  for (Term kid : back) summary.add(*kids++ = kid, kind >= TermKind::Prod ? 1 : 0);
  if (summary.size > kMaxTermSize || summary.tallest >= kMaxTermHeight) [[unlikely]] {
    budget.time_out();
    summary.size = kMaxTermSize;
    summary.tallest = kMaxTermHeight;
  }
  return new (memory)
      TermNode{.kind = kind,
               .has_evars = summary.has_evars || kind == TermKind::Evar,
               .inert = summary.inert && (kind == TermKind::App || kind == TermKind::Prod),
               .height = static_cast<std::uint16_t>(summary.tallest + 1),
               .kid_count = static_cast<std::uint16_t>(count),
               .unused = static_cast<std::uint16_t>(summary.unused),
               .loose = summary.loose,
               .size = static_cast<std::uint32_t>(summary.size),
               .hash = summary.hash,
               .vars = summary.vars,
               .index = 0};
}

Term binder(Budget& budget, TermKind kind, Name name, Span<Term> kids,
            std::uint32_t decreasing = 0) {
  TermNode* node =
      branch(budget, kind, seed_of(kind, decreasing), kids.first(kids.size() - 1), kids.last(1));
  node->name = name;
  node->decreasing = decreasing;
  return node;
}

}  // namespace

Term make_sort(Sort sort) { return &kSorts[static_cast<int>(sort)]; }

Term make_hole() { return &kHole; }

Term make_var(Budget& budget, Name name) {
  auto* node = budget.arena().make<TermNode>(leaf(TermKind::Var, name.bits()));
  node->name = name;
  node->vars = mask_of(name);
  return node;
}

Term make_rel(Budget& budget, std::uint32_t index) {
  auto* node = budget.arena().make<TermNode>(leaf(TermKind::Rel, index));
  node->index = index;
  node->unused = std::min(index, kMostUnused);
  node->loose = index + 1;
  return node;
}

std::span<Term> make_rels(Budget& budget, std::uint32_t count) {
  std::span<Term> rels = budget.arena().array<Term>(count);
  for (Term& rel : rels) rel = make_rel(budget, --count);
  return rels;
}

Term make_global(Arena& arena, const Global* global, Hash identity) {
  auto* node = arena.make<TermNode>(leaf(TermKind::Global, identity));
  node->global = global;
  node->inert = global->kind != GlobalKind::Defined;
  return node;
}

Term make_evar(Budget& budget, Evar* evar, Span<Term> instance) {
  TermNode* node = branch(budget, TermKind::Evar, seed_of(TermKind::Evar, evar->id), instance, {});
  node->evar = evar;
  return node;
}

Term make_app(Budget& budget, Term head, Span<Term> args) {
  if (args.empty()) return head;
  constexpr Hash kSeed = seed_of(TermKind::App);
  if (head->is(TermKind::App)) return branch(budget, TermKind::App, kSeed, head->kids(), args);
  return branch(budget, TermKind::App, kSeed, {&head, 1}, args);
}

Term make_prod(Budget& budget, Name name, Term domain, Term body) {
  constexpr Hash kSeed = seed_of(TermKind::Prod);
  TermNode* node = branch(budget, TermKind::Prod, kSeed, {&domain, 1}, {&body, 1});
  node->name = name;
  return node;
}

Term make_arrow(Budget& budget, Term from, Term to) {
  return make_prod(budget, Name(), from, lift(budget, to, 1));
}

Term make_lambda(Budget& budget, Name name, Term domain, Term body) {
  return binder(budget, TermKind::Lambda, name, std::array{domain, body});
}

Term make_let(Budget& budget, Name name, Term type, Term value, Term body) {
  return binder(budget, TermKind::Let, name, std::array{type, value, body});
}

Term make_case(Budget& budget, const Global* inductive, Term motive, Term subject,
               Span<Term> branches) {
  TermNode* node = branch(budget, TermKind::Case, seed_of(TermKind::Case, inductive->term->hash),
                          std::array{motive, subject}, branches);
  node->global = inductive;
  return node;
}

Term make_fix(Budget& budget, Name name, std::uint32_t decreasing, Term type, Term body) {
  if (decreasing > kMaxDecreasing)
    budget.unsupported("recursion on an argument after the 64th is not modelled");
  return binder(budget, TermKind::Fix, name, std::array{type, body}, decreasing);
}

Term make_open(Budget& budget, Name name, Term body) {
  return binder(budget, TermKind::Open, name, std::array{body});
}

Term with_kids(Budget& budget, Term term, Span<Term> kids) {
  switch (term->kind) {
    case TermKind::App: return make_app(budget, kids[0], kids.subspan(1));
    case TermKind::Evar: return make_evar(budget, term->evar, kids);
    case TermKind::Case: return make_case(budget, term->global, kids[0], kids[1], kids.subspan(2));
    default:
      return term->is_binder() ? binder(budget, term->kind, term->name, kids, term->decreasing)
                               : term;
  }
}

}  // namespace ltac
