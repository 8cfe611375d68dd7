// Lists of hypotheses, and the names that are free in them.
#include <algorithm>
#include <string>

#include "oracle/logic/kernel/names.h"

namespace ltac {

struct HypothesisIndex {
  NameMap<const Hypothesis*> by_name;
  /// For `H0`: a name such as `H7`, if all from `H0` to just before it are taken.
  NameMap<Name> first_free;
};

namespace {

/// Shorter lists are searched faster than they are indexed.
constexpr std::uint32_t kIndexedFrom = 64;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

void add_to_index(Arena& arena, HypothesisIndex& index, const Hypothesis* hyp) {
  index.by_name = index.by_name.with(arena, hyp->name, hyp);
  Name first = first_numbered(hyp->name);
  Name known = index.first_free.find(first);
  if (hyp->name != (known.empty() ? first : known)) return;
  Name free = next_name(hyp->name);
  while (index.by_name.find(free) != nullptr) free = next_name(free);
  index.first_free = index.first_free.with(arena, first, free);
}

const HypothesisIndex* index_of(Arena& arena, const Hypothesis* newest) {
  auto* index = arena.make<HypothesisIndex>();
  if (newest->older->index != nullptr) {
    *index = *newest->older->index;
    add_to_index(arena, *index, newest);
    return index;
  }
  std::span<const Hypothesis*> all = arena.array<const Hypothesis*>(newest->count);
  for (const Hypothesis* hyp = newest; hyp != nullptr; hyp = hyp->older) all[hyp->count - 1] = hyp;
  for (const Hypothesis* hyp : all) add_to_index(arena, *index, hyp);
  return index;
}

bool is_taken(Hypotheses hyps, Name name, Span<Name> avoid) {
  return find_hypothesis(hyps, name) != nullptr ||
         std::find(avoid.begin(), avoid.end(), name) != avoid.end();
}

}  // namespace

Hypotheses assume(Arena& arena, Hypotheses older, Name name, Term type) {
  static constexpr Hypothesis kNone{};
  const Hypothesis& before = older == nullptr ? kNone : *older;
  auto* hyp = arena.make<Hypothesis>(name, type, older, mix(before.hash + name.bits(), type->hash),
                                     before.names | mask_of(name), before.count + 1);
  if (hyp->count >= kIndexedFrom) [[unlikely]] {
    hyp->index = index_of(arena, hyp);
  }
  return hyp;
}

const Hypothesis* find_hypothesis(Hypotheses hyps, Name name) {
  if (hyps == nullptr || (hyps->names & mask_of(name)) == 0) return nullptr;
  if (hyps->index != nullptr) return hyps->index->by_name.find(name);
  while (hyps != nullptr && hyps->name != name) hyps = hyps->older;
  return hyps;
}

Goal make_goal(Arena& arena, Hypotheses hyps, Term concl) {
  return arena.make<GoalNode>(hyps, concl, mix(hyps == nullptr ? 0 : hyps->hash, concl->hash));
}

Name first_numbered(Name name) {
  std::string text = name.text();
  while (text.size() > 1 && is_digit(text.back())) text.pop_back();
  return Name(text + '0');
}

Name next_name(Name name) {
  std::string text = name.text();
  std::size_t at = text.size();
  while (at > 1 && text[at - 1] == '9') text[--at] = '0';
  if (at > 1 && is_digit(text[at - 1])) {
    ++text[at - 1];
  } else {
    text.insert(at, 1, at == text.size() ? '0' : '1');
  }
  return Name(text);
}

Name fresh_name(Hypotheses hyps, Name wanted, Span<Name> avoid) {
  if (!is_taken(hyps, wanted, avoid)) return wanted;
  Name name = first_numbered(wanted);
  if (hyps != nullptr && hyps->index != nullptr) {
    if (Name free = hyps->index->first_free.find(name); !free.empty()) name = free;
  }
  while (is_taken(hyps, name, avoid)) name = next_name(name);
  return name;
}

Name fresh_in_goal(const Signature& signature, Hypotheses hyps, Name wanted, Span<Name> avoid) {
  auto is_users_global = [&](Name name) {
    const Global* global = signature.find(name);
    return global != nullptr && global->module.empty();
  };
  Name name = fresh_name(hyps, wanted, avoid);
  while (is_users_global(name)) {
    do {
      name = next_name(name);
    } while (is_taken(hyps, name, avoid));
  }
  return name;
}

Name initial_of(Context context, Term type) {
  std::uint32_t binders = 0;
  for (type = type->head(); type->is_binder() && !type->is(TermKind::Fix); ++binders) {
    type = type->body()->head();
  }
  Name name;
  switch (type->kind) {
    case TermKind::Sort:
      return Name(type->sort == Sort::Prop ? "P" : type->sort == Sort::Set ? "S" : "T");
    case TermKind::Global: name = type->global->name; break;
    case TermKind::Var:
    case TermKind::Fix: name = type->name; break;
    case TermKind::Rel:
      if (type->index < binders) return Name("p");
      if (const Local* local = context.local(type->index - binders)) name = local->name;
      break;
    default: break;
  }
  std::string text = name.text();
  text.erase(0, text.rfind('.') + 1);
  text.erase(0, text.find_first_not_of('_'));
  if (text.empty()) return Name("y");
  if (text[0] >= 'A' && text[0] <= 'Z') text[0] += 'a' - 'A';
  std::size_t bytes = 1;
  while (bytes < text.size() && (text[bytes] & 0xc0) == 0x80) ++bytes;
  return Name(text.substr(0, bytes));
}

}  // namespace ltac
