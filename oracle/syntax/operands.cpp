#include "oracle/syntax/operands.h"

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

}  // namespace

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
