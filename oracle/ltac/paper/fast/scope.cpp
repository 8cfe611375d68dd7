#include "oracle/ltac/paper/fast/scope.h"

namespace ltac::paper::fast {
namespace {

/// A digital search tree: the bits of a name's hash choose the way.
struct Branch {
  const Binding* binding;
  const Branch* sides[2];
};

}  // namespace

struct ScopeIndex {
  Env listed;
  const Branch* root;
};

namespace {

const Value* find_in_tree(const Branch* branch, Name name) {
  for (Hash way = NameHash()(name); branch != nullptr; way >>= 1) {
    if (branch->binding->name == name) return &branch->binding->value;
    branch = branch->sides[way & 1];
  }
  return nullptr;
}

/// Puts in front of the listed bindings the indexed ones that a form mentions.
class Selection {
 public:
  Selection(Arena& arena, const ScopeIndex& index)
      : arena_(arena), root_(index.root), env_(index.listed) {}

  Env env() const { return env_; }

  void add(Name name) {
    if (const Value* value = find_in_tree(root_, name)) env_ = bind(arena_, env_, name, *value);
  }
  void add(const Word& word) { add(word.variable); }
  void add(const HypothesisPattern& hyp) { add(hyp.type.term); }
  void add(const IntroPattern& pattern) {
    add(pattern.name);
    add(pattern.parts());
  }
  void add(RawTerm term) {
    if (term == nullptr) return;
    add(term->name);
    add(term->parts);
  }
  template <class T>
  void add(Span<T> items) {
    for (const T& item : items) add(item);
  }

 private:
  Arena& arena_;
  const Branch* root_;
  Env env_;
};

}  // namespace

const ScopeIndex* extend_index(Arena& arena, Scope outer, const Binding& binding) {
  auto* index = arena.make<ScopeIndex>(outer->index == nullptr ? ScopeIndex{env_of(outer), nullptr}
                                                               : *outer->index);
  const Branch** link = &index->root;
  for (Hash way = NameHash()(binding.name);; way >>= 1) {
    Branch* copy = arena.make<Branch>(*link == nullptr ? Branch{&binding, {}} : **link);
    *link = copy;
    if (copy->binding->name == binding.name) {
      copy->binding = &binding;
      return index;
    }
    link = &copy->sides[way & 1];
  }
}

const Value* find_indexed(Scope scope, Name name) {
  const Value* value = find_in_tree(scope->index->root, name);
  return value != nullptr ? value : lookup(scope->index->listed, name);
}

Env select_indexed(Arena& arena, Scope scope, Expr form) {
  Selection selection(arena, *scope->index);
  switch (form->kind) {
    case ExprKind::Idtac:
      if (form->message != nullptr) selection.add(form->message->words);
      break;
    case ExprKind::Clause:
      selection.add(form->pattern->hyps);
      selection.add(form->pattern->concl.term);
      break;
    default:
      selection.add(form->primitive->terms);
      selection.add(form->primitive->names);
      selection.add(form->primitive->patterns);
      selection.add(form->primitive->words);
  }
  return selection.env();
}

}  // namespace ltac::paper::fast
