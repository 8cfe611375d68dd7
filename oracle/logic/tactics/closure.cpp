#include "oracle/logic/tactics/closure.h"

#include <algorithm>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/typing.h"

namespace ltac::tactics {

Closure::Node Closure::symbol(Term term) {
  auto [found, is_new] = symbols_.try_emplace(term->hash, entries_.size());
  if (is_new) entries_.push_back({.term = term, .parent = found->second});
  return found->second;
}

Closure::Node Closure::application(Node function, Node argument) {
  auto [found, is_new] = applications_.try_emplace({function, argument}, entries_.size());
  if (is_new) {
    Term term = make_app(space_, entries_[function].term, {entries_[argument].term});
    entries_.push_back({function, argument, term, found->second});
  }
  return found->second;
}

Closure::Node Closure::add(Term written, const Assignment& variables) {
  Term term = whnf(space_, written, kNoDelta);
  if (!space_.spend()) return symbol(term);
  if (term->is(TermKind::Rel) && term->index < variables.size()) return variables[term->index];
  if (term->is(TermKind::App)) {
    Node node = add(term->head(), variables);
    for (Term argument : term->args()) node = application(node, add(argument, variables));
    return node;
  }
  if (term->is(TermKind::Prod) && !is_dependent(space_, term)) {
    Node premise = add(term->domain(), variables);
    Node node = application(symbol(make_hole()), premise);
    return application(node, add(instantiate(space_, term->body(), make_hole()), variables));
  }
  // Coq keeps a redex that reduces to anything else as it is.
  return symbol(term->is(TermKind::Global) ? term : written);
}

Closure::Node Closure::root(Node node) {
  while (entries_[node].parent != node) {
    node = entries_[node].parent = entries_[entries_[node].parent].parent;
  }
  return node;
}

bool Closure::equate(Node a, Node b) {
  a = root(a);
  b = root(b);
  entries_[std::max(a, b)].parent = std::min(a, b);
  return a != b;
}

bool Closure::merge_congruent() {
  bool merged = false;
  std::map<std::pair<Node, Node>, Node> seen;
  for (Node node = 0; node < entries_.size(); ++node) {
    const Entry& entry = entries_[node];
    if (entry.function == kNone) continue;
    merged |= equate(
        node, seen.try_emplace({root(entry.function), root(entry.argument)}, node).first->second);
  }
  return merged;
}

std::optional<bool> Closure::merge_fields() {
  std::vector<Construction> of_class(entries_.size());
  std::vector<std::pair<Node, Node>> fields;
  for (bool grew = true; std::exchange(grew, false) && space_.spend(entries_.size());) {
    for (Node node = 0; node < entries_.size(); ++node) {
      const Entry& entry = entries_[node];
      Construction built{constructor_of(entry.term)};
      if (entry.function != kNone) {
        built = of_class[root(entry.function)];
        built.arguments.push_back(entry.argument);
      }
      if (built.constructor == nullptr) continue;
      Construction& known = of_class[root(node)];
      std::size_t parameters = built.constructor->inductive->parameters;
      if (known.constructor == nullptr) {
        known = built;
        grew = true;
      } else if (built.arguments.size() == parameters + built.constructor->fields) {
        if (known.constructor != built.constructor) return std::nullopt;
        for (std::size_t i = parameters; i < known.arguments.size(); ++i) {
          fields.emplace_back(known.arguments[i], built.arguments[i]);
        }
      }
    }
  }
  bool merged = false;
  for (auto [a, b] : fields) merged |= equate(a, b);
  return merged;
}

bool Closure::is_absurd() {
  for (bool merged = true; merged && space_.spend(entries_.size());) {
    std::optional<bool> injected = merge_fields();
    if (!injected) return true;
    merged = merge_congruent() || *injected;
  }
  return space_.spend(distinct_.size()) &&
         std::any_of(distinct_.begin(), distinct_.end(),
                     [&](auto pair) { return root(pair.first) == root(pair.second); });
}

std::vector<Closure::Assignment> Closure::match(Term pattern, Node node,
                                                std::vector<Assignment> partial) {
  node = root(node);
  if (pattern->is(TermKind::Rel)) {
    std::erase_if(partial, [&](const Assignment& assignment) {
      return assignment[pattern->index] != kNone && assignment[pattern->index] != node;
    });
    for (Assignment& assignment : partial) assignment[pattern->index] = node;
    return partial;
  }
  if (!pattern->is(TermKind::App)) {
    auto found = symbols_.find(pattern->hash);
    if (found == symbols_.end() || root(found->second) != node) partial.clear();
    return partial;
  }
  std::vector<Assignment> all;
  Span<Term> args = pattern->args();
  Term function = make_app(space_, pattern->head(), args.first(args.size() - 1));
  if (partial.empty() || !space_.spend(entries_.size() / 8 + partial.size())) return all;
  for (Node member = 0; member < entries_.size(); ++member) {
    const Entry& entry = entries_[member];
    if (entry.function == kNone || root(member) != node) continue;
    for (Assignment& found :
         match(args.back(), entry.argument, match(function, entry.function, partial))) {
      all.push_back(std::move(found));
    }
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::vector<Closure::Assignment> Closure::instances(Term pattern, std::size_t count) {
  std::vector<Assignment> all;
  for (Node node = 0; node < entries_.size(); ++node) {
    if (root(node) != node) continue;
    for (Assignment& found : match(pattern, node, {Assignment(count, kNone)})) {
      all.push_back(std::move(found));
    }
  }
  return all;
}

std::vector<Closure::Assignment> Closure::members_of(Term type) {
  std::vector<Assignment> all;
  for (Node node = 0; node < entries_.size() && space_.spend(); ++node) {
    Term term = entries_[node].term;
    if (root(node) != node || term->head()->is(TermKind::Hole)) continue;
    Term its = type_of(space_, hyps_, term);
    if (its != nullptr && same_term(its, type)) all.push_back({node});
  }
  return all;
}

}  // namespace ltac::tactics
