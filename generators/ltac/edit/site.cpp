#include "generators/ltac/edit/site.h"

#include <algorithm>

namespace ltac::gen {
namespace {

std::size_t count_sites(Expr node) {
  std::size_t count = 1;
  for (Expr kid : node->kids) count += count_sites(kid);
  return count;
}

bool executes(const Site& site, std::size_t index) {
  Expr node = site.node;
  bool is_last = index + 1 == node->kids.size();
  switch (node->kind) {
    case ExprKind::Let:
    case ExprKind::LetRec: return site.executed && is_last;
    case ExprKind::Clause: return site.parent->executed;
    case ExprKind::Do: return is_last;
    case ExprKind::Fail:
    case ExprKind::GlobalFail:
    case ExprKind::Guard: return false;
    default: return is_tactic(node->kind);
  }
}

NameMask bound_in(Expr node, std::size_t index) {
  NameMask mask = 0;
  if (!binds_in(node, index)) return mask;
  for (Name name : node->names) mask |= mask_of(name);
  return mask;
}

void add_sites(Site*& next, Site& site) {
  for (std::uint32_t i = 0; i < site.node->kids.size(); ++i) {
    Site& kid = *next++;
    kid = {site.node->kids[i], &site, i, 0, site.bound | bound_in(site.node, i), executes(site, i)};
    add_sites(next, kid);
  }
  site.size = next - &site;
}

bool is_within(const Site* site, const Site* outer) {
  while (site != nullptr && site != outer) site = site->parent;
  return site == outer;
}

/// The variables bound on the way down from `outer`, which is null for outside the program.
NameMask bound_between(const Site* outer, const Site* site) {
  NameMask mask = 0;
  for (; site != outer && site->parent != nullptr; site = site->parent) {
    mask |= bound_in(site->parent->node, site->index);
  }
  return mask;
}

bool uses_definitions(Expr node) {
  return node->kind == ExprKind::Defined ||
         std::any_of(node->kids.begin(), node->kids.end(), uses_definitions);
}

}  // namespace

bool takes_number(Expr parent, std::size_t position) {
  using enum ExprKind;
  return parent->kind == Fail || parent->kind == GlobalFail || parent->kind == Guard ||
         (parent->kind == Do && position == 0);
}

bool takes_clause(Expr parent, std::size_t position) {
  return parent->kind == ExprKind::MatchGoal ||
         (parent->kind == ExprKind::MatchTerm && position > 0);
}

std::vector<Name> Site::variables() const {
  std::vector<Name> names;
  for (const Site* at = this; at->parent != nullptr; at = at->parent) {
    if (!binds_in(at->parent->node, at->index)) continue;
    for (Name name : at->parent->node->names) {
      if (!name.empty() && std::find(names.begin(), names.end(), name) == names.end())
        names.push_back(name);
    }
  }
  return names;
}

bool Site::is_open() const {
  if (parent == nullptr) return false;
  bool is_head = parent->node->kind == ExprKind::Apply && index == 0;
  return !is_head && !takes_number(parent->node, index) && !takes_clause(parent->node, index);
}

bool Site::is_command() const {
  // Only a few tactics can be followed by `by`.
  if (parent != nullptr && parent->node->kind == ExprKind::By && index == 0) return false;
  // Under a `fun`, Coq reads `a; fresh`, which it refuses where a tactic must stand.
  return takes(node) && first_ending_value(node, false) == nullptr;
}

bool Site::is_value() const {
  if (parent == nullptr) return false;
  ExprKind kind = parent->node->kind;
  return kind == ExprKind::Fun || (kind == ExprKind::Apply && index > 0) ||
         (kind == ExprKind::Let && !binds_in(parent->node, index));
}

Span<Site> sites_of(Arena& arena, Expr root) {
  std::span<Site> sites = arena.array<Site>(count_sites(root));
  sites[0] = {.node = root, .executed = true};
  Site* next = sites.data() + 1;
  add_sites(next, sites[0]);
  return sites;
}

Expr replaced(Arena& arena, const Site& site, Expr node) {
  for (const Site* at = &site; at->parent != nullptr; at = at->parent) {
    std::span<Expr> kids = arena.copy(at->parent->node->kids);
    kids[at->index] = node;
    node = with_kids(arena, at->parent->node, kids);
  }
  return node;
}

bool can_move(const Site& from, const Site& to) {
  const Site* common = &from;
  while (!is_within(&to, common)) common = common->parent;
  if (common == nullptr && uses_definitions(from.node)) return false;
  NameMask lost = bound_between(common, &from);
  NameMask shadowed = common == nullptr ? 0 : common->bound & bound_between(common, &to);
  return (from.node->mentions & (lost | shadowed)) == 0;
}

}  // namespace ltac::gen
