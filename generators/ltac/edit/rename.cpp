#include <algorithm>

#include "generators/ltac/edit/edit.h"
#include "oracle/ltac/syntax/operands.h"

namespace ltac::gen {
namespace {

Name renamed(Name name, const Renaming& rename) { return name.empty() ? name : rename(name); }

Span<Name> renamed(Arena& arena, Span<Name> names, const Renaming& rename) {
  std::span<Name> copy = arena.copy(names);
  for (Name& name : copy) name = renamed(name, rename);
  return copy;
}

Span<Word> renamed(Arena& arena, Span<Word> words, const Renaming& rename) {
  std::span<Word> copy = arena.copy(words);
  for (Word& word : copy) word.variable = renamed(word.variable, rename);
  return copy;
}

Span<IntroPattern> renamed(Arena& arena, Span<IntroPattern> patterns, const Renaming& rename) {
  std::span<IntroPattern> copy = arena.copy(patterns);
  for (IntroPattern& pattern : copy) {
    pattern.name = renamed(pattern.name, rename);
    pattern.first_part = renamed(arena, pattern.parts(), rename).data();
  }
  return copy;
}

bool is_meta(RawTerm term) {
  return term->kind == RawKind::Meta || term->kind == RawKind::SecondOrder;
}

RawTerm renamed(Arena& arena, RawTerm term, const Renaming& rename, bool metas) {
  RawNode node = *term;
  if (is_meta(term) == metas && term->kind != RawKind::Scoped)
    node.name = renamed(node.name, rename);
  std::span<RawTerm> parts = arena.copy(term->parts);
  for (RawTerm& part : parts) part = renamed(arena, part, rename, metas);
  node.parts = parts;
  return make_raw(arena, node);
}

RawTerm replaced(Arena& arena, RawTerm term, Name variable, RawTerm replacement) {
  if (term->kind == RawKind::Name) return term->name == variable ? replacement : term;
  RawNode node = *term;
  std::span<RawTerm> parts = arena.copy(term->parts);
  for (RawTerm& part : parts) part = replaced(arena, part, variable, replacement);
  node.parts = parts;
  return make_raw(arena, node);
}

/// A clause with each hypothesis pattern, and the conclusion as a nameless one, changed.
template <class Change>
Expr map_pattern(Arena& arena, Expr clause, Change change) {
  std::span<HypothesisPattern> hyps = arena.copy(clause->pattern->hyps);
  for (HypothesisPattern& hyp : hyps) change(hyp);
  HypothesisPattern concl{{}, clause->pattern->concl};
  if (concl.type.term != nullptr) change(concl);
  return make_clause(arena, make_pattern(arena, hyps, concl.type), clause->body());
}

bool has_primitive(Expr node) {
  return node->kind == ExprKind::Atomic || node->kind == ExprKind::Query;
}

bool has_message(Expr node) {
  using enum ExprKind;
  return (node->kind == Idtac || node->kind == Fail || node->kind == GlobalFail) &&
         node->message != nullptr;
}

void collect_free(Expr expr, std::vector<Name>& scope, std::vector<Name>& free) {
  auto note = [&](Name name) {
    if (std::find(scope.rbegin(), scope.rend(), name) == scope.rend() &&
        std::find(free.begin(), free.end(), name) == free.end()) {
      free.push_back(name);
    }
  };
  if (expr->kind == ExprKind::Variable) note(expr->name);
  for_each_operand_name(expr, [&](Name name, NameRole, Offset) { note(name); });
  for (std::size_t i = 0; i < expr->kids.size(); ++i) {
    std::size_t outside = scope.size();
    if (binds_in(expr, i)) scope.insert(scope.end(), expr->names.begin(), expr->names.end());
    collect_free(expr->kids[i], scope, free);
    scope.resize(outside);
  }
}

}  // namespace

RawTerm rename_in_term(Arena& arena, RawTerm term, const Renaming& rename) {
  return renamed(arena, term, rename, false);
}

Expr map_terms(Arena& arena, Expr node, const TermMap& change) {
  if (node->kind == ExprKind::Clause) {
    return map_pattern(arena, node,
                       [&](HypothesisPattern& hyp) { hyp.type.term = change(hyp.type.term); });
  }
  if (!has_primitive(node)) return node;
  Primitive primitive = *node->primitive;
  std::span<RawTerm> terms = arena.copy(primitive.terms);
  for (RawTerm& term : terms) term = change(term);
  primitive.terms = terms;
  return make_primitive(arena, primitive);
}

Expr rename_operands(Arena& arena, Expr node, const Renaming& rename) {
  if (has_message(node)) {
    ExprNode copy = *node;
    copy.message = arena.make<Message>(renamed(arena, node->message->words, rename));
    return make_expr(arena, copy);
  }
  node = map_terms(arena, node, [&](RawTerm term) { return rename_in_term(arena, term, rename); });
  if (!has_primitive(node)) return node;
  Primitive primitive = *node->primitive;
  primitive.names = renamed(arena, primitive.names, rename);
  primitive.patterns = renamed(arena, primitive.patterns, rename);
  primitive.words = renamed(arena, primitive.words, rename);
  return make_primitive(arena, primitive);
}

Expr rename_binders(Arena& arena, Expr node, const Renaming& rename) {
  if (node->kind == ExprKind::Clause) {
    return map_pattern(arena, node, [&](HypothesisPattern& hyp) {
      hyp.name = renamed(hyp.name, rename);
      hyp.type.context = renamed(hyp.type.context, rename);
      hyp.type.term = renamed(arena, hyp.type.term, rename, true);
    });
  }
  ExprNode copy = *node;
  copy.names = renamed(arena, node->names, rename);
  return make_expr(arena, copy);
}

Expr replace_variable(Arena& arena, Expr expr, Name variable, Expr replacement) {
  if ((expr->mentions & mask_of(variable)) == 0) return expr;
  if (expr->kind == ExprKind::Variable) return expr->name == variable ? replacement : expr;
  bool is_term =
      replacement->kind == ExprKind::Query && replacement->primitive->kind == PrimitiveKind::Constr;
  RawTerm term = is_term ? replacement->primitive->terms[0] : nullptr;
  if (replacement->kind == ExprKind::Variable || (is_term && term->kind == RawKind::Name)) {
    Name other = is_term ? term->name : replacement->name;
    expr = rename_operands(arena, expr, [&](Name name) { return name == variable ? other : name; });
  } else if (is_term) {
    expr =
        map_terms(arena, expr, [&](RawTerm each) { return replaced(arena, each, variable, term); });
  }
  bool shadows = std::find(expr->names.begin(), expr->names.end(), variable) != expr->names.end();
  std::span<Expr> kids = arena.copy(expr->kids);
  for (std::size_t i = 0; i < kids.size(); ++i) {
    if (!shadows || !binds_in(expr, i))
      kids[i] = replace_variable(arena, kids[i], variable, replacement);
  }
  return with_kids(arena, expr, kids);
}

std::vector<Name> free_names(Expr expr) {
  std::vector<Name> scope;
  std::vector<Name> free;
  collect_free(expr, scope, free);
  return free;
}

}  // namespace ltac::gen
