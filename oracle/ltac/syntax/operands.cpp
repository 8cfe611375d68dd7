#include "oracle/ltac/syntax/operands.h"

#include <algorithm>
#include <vector>

#include "oracle/vernacular/declaration_reader.h"

namespace ltac {
namespace {

struct Walk {
  const std::function<void(Name, NameRole, Offset)>& visit;
  Offset at;

  void name(Name name, NameRole role, Offset place) const {
    if (!name.empty()) visit(name, role, place);
  }

  void term(RawTerm term, NameRole role = NameRole::Uses) const {
    if (term == nullptr) return;
    bool is_label = term->kind == RawKind::Meta || term->kind == RawKind::SecondOrder ||
                    term->kind == RawKind::Scoped;
    bool refers = term->kind == RawKind::Name || term->kind == RawKind::Explicit;
    if (!is_label) name(term->name, refers ? role : NameRole::Introduces, term->at);
    // In these, names also stand in patterns, where they bind.
    bool has_patterns = term->kind == RawKind::Match || term->kind == RawKind::LetTuple;
    for (RawTerm part : term->parts) this->term(part, has_patterns ? NameRole::Introduces : role);
  }

  void words(Span<Word> words) const {
    for (const Word& word : words) name(word.variable, NameRole::Uses, at);
  }

  void patterns(Span<IntroPattern> patterns) const {
    for (const IntroPattern& pattern : patterns) {
      name(pattern.name, NameRole::Introduces, at);
      this->patterns(pattern.parts());
    }
  }

  void primitive(const Primitive& primitive) const {
    using enum PrimitiveKind;
    bool introduces =
        primitive.kind == Intro || primitive.kind == Assert || primitive.kind == PoseProof;
    for (Name each : primitive.names)
      name(each, introduces ? NameRole::Introduces : NameRole::Uses, at);
    for (RawTerm each : primitive.terms) term(each);
    patterns(primitive.patterns);
    words(primitive.words);
  }
};

class PatternSearch {
 public:
  explicit PatternSearch(const Signature& signature) : signature_(signature) {}

  /// The names that a node binds, and through `outer` those around it.
  struct Scope {
    Span<Name> names;
    const Scope* outer;
  };

  void search(Expr node, const Scope* outer) {
    Scope inner{node->names, outer};
    if (node->kind == ExprKind::Clause) {
      // What a clause binds is known only in its body, so the second p of `?p = p` is another.
      for (const HypothesisPattern& hyp : node->pattern->hyps) search(hyp.type.term, outer);
      if (RawTerm concl = node->pattern->concl.term) search(concl, outer);
    }
    for (std::size_t i = 0; i < node->kids.size(); ++i) {
      Expr kid = node->kids[i];
      if (!kid->kids.empty()) search(kid, binds_in(node, i) ? &inner : outer);
    }
  }

  std::vector<Name> found;

 private:
  void search(RawTerm term, const Scope* scope) {
    // In these, names may also be bound by the patterns of Gallina.
    if (term->kind >= RawKind::LetTuple && term->kind != RawKind::If) return;
    bool binds = (term->kind >= RawKind::Forall && term->kind <= RawKind::Exists) ||
                 term->kind == RawKind::Let;
    Scope inner{{&term->name, 1}, scope};
    for (RawTerm part : term->parts) search(part, binds ? &inner : scope);
    if (term->kind != RawKind::Name || is_declared(signature_, term->name)) return;
    for (; scope != nullptr; scope = scope->outer) {
      if (std::count(scope->names.begin(), scope->names.end(), term->name) != 0) return;
    }
    found.push_back(term->name);
  }

  const Signature& signature_;
};

/// For the rest of a sentence, Coq knows the names that `intros`, `as` and `assert` give, but not
/// that of an `intro`. How far they reach is subtle; here they count everywhere.
void erase_given(std::vector<Name>& names, Expr node) {
  if (node->kind == ExprKind::Atomic && node->primitive->kind != PrimitiveKind::Intro) {
    for_each_operand_name(node, [&](Name name, NameRole role, Offset) {
      if (role == NameRole::Introduces) std::erase(names, name);
    });
  }
  for (Expr kid : node->kids) erase_given(names, kid);
}

}  // namespace

Span<Name> hypotheses_in_patterns(Arena& arena, const Signature& signature, Expr tactic) {
  // A library that is not modelled may declare any name.
  if (is_open_ended(signature)) return {};
  PatternSearch search(signature);
  search.search(tactic, nullptr);
  if (!search.found.empty()) erase_given(search.found, tactic);
  return arena.copy(search.found);
}

void for_each_operand_name(Expr node, const std::function<void(Name, NameRole, Offset)>& visit) {
  Walk walk{visit, node->at};
  switch (node->kind) {
    case ExprKind::Atomic:
    case ExprKind::Query: return walk.primitive(*node->primitive);
    case ExprKind::Clause:
      for (const HypothesisPattern& hyp : node->pattern->hyps) walk.term(hyp.type.term);
      return walk.term(node->pattern->concl.term);
    case ExprKind::Idtac:
    case ExprKind::Fail:
    case ExprKind::GlobalFail:
      if (node->message != nullptr) walk.words(node->message->words);
      return;
    default: return;
  }
}

}  // namespace ltac
