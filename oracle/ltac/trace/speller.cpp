#include "oracle/ltac/trace/speller.h"

#include <algorithm>
#include <vector>

#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::trace {
namespace {

/// A value becomes a variable whose name is its text.
class Speller {
 public:
  Speller(Arena& arena, const Notation& notation)
      : arena_(arena),
        notation_(notation),
        nodes_left_(std::max<std::size_t>(8, notation.width() / 6)) {}

  Expr expr(Expr e, Env env) {
    if (nodes_left_ == 0) return word("…");
    --nodes_left_;
    if (e->kind == ExprKind::Closed) return value(*e->value);
    if (e->kind == ExprKind::Variable) {
      const Value* found = lookup(env, e->name);
      return found == nullptr || found->kind >= ValueKind::Tactic ? e : value(*found);
    }
    if (e->kind == ExprKind::First && e->flags == paper::kFallback) {
      return make_expr(arena_, ExprKind::OrElse,
                       {expr(e->kids[0]->body(), env), expr(e->body(), env)});
    }
    ExprNode copy = *e;
    operand(copy, e->env != nullptr ? e->env : env);
    Env inner = env;
    for (Name name : e->names) inner = bind(arena_, inner, name, kHidden);
    std::vector<Expr> kids;
    for (std::size_t i = 0; i < e->kids.size(); ++i) {
      Expr kid = e->kids[i];
      bool is_list = e->kind != ExprKind::Let && e->kind != ExprKind::LetRec && i > 2;
      if (nodes_left_ == 0 && is_list && kids.size() + 1 < e->kids.size()) continue;
      kids.push_back(kid->kind == ExprKind::Clause ? clause(kid, env)
                                                   : expr(kid, binds_in(e, i) ? inner : env));
    }
    bool starts_with_word = e->kind == ExprKind::Apply || e->kind == ExprKind::Fail ||
                            e->kind == ExprKind::GlobalFail || e->kind == ExprKind::Do;
    if (starts_with_word && !kids.empty()) kids[0] = as_word(kids[0]);
    copy.kids = arena_.copy(kids);
    copy.env = nullptr;
    return make_expr(arena_, copy);
  }

  Expr clause(Expr e, Env env) {
    ++nodes_left_;
    return expr(e, env);
  }

 private:
  /// Stands in an environment for a name that is bound anew.
  static constexpr Value kHidden{.kind = ValueKind::Recursive, .code = nullptr};

  Expr word(const std::string& text) { return make_variable(arena_, Name(text)); }

  Expr as_word(Expr e) {
    bool is_word = e->kind == ExprKind::Variable || e->kind == ExprKind::Defined ||
                   e->kind == ExprKind::Integer;
    return is_word ? e : word("(" + print_expr(e) + ")");
  }

  Expr value(const Value& v) {
    if (Expr code = notation_.syntax_of(v)) return expr(code, nullptr);
    if (v.kind == ValueKind::Integer) return make_integer(arena_, v.integer);
    if (v.kind == ValueKind::Unit) return word("()");
    std::string text = notation_.logical(v).value_or("<code>");
    return word(v.kind == ValueKind::Term ? "constr:(" + text + ")" : text);
  }

  void operand(ExprNode& node, Env env) {
    env_ = env;
    if (env == nullptr) return;
    if (node.kind == ExprKind::Atomic || node.kind == ExprKind::Query) {
      auto* primitive = arena_.make<Primitive>(*node.primitive);
      each(primitive->terms);
      each(primitive->names);
      each(primitive->patterns);
      each(primitive->words);
      node.primitive = primitive;
    } else if (node.kind == ExprKind::Clause) {
      auto* pattern = arena_.make<Pattern>(*node.pattern);
      each(pattern->hyps);
      one(pattern->concl.term);
      node.pattern = pattern;
    } else if (node.kind == ExprKind::Idtac && node.message != nullptr) {
      auto* message = arena_.make<Message>(*node.message);
      each(message->words);
      node.message = message;
    }
  }

  template <class T>
  void each(Span<T>& items) {
    std::span<T> copy = arena_.copy(items);
    for (T& item : copy) one(item);
    items = copy;
  }
  void one(Name& name) {
    const Value* v = name.empty() ? nullptr : lookup(env_, name);
    if (v == nullptr) return;
    if (v->kind == ValueKind::Integer) name = Name(std::to_string(v->integer));
    if (auto text = notation_.logical(*v)) {
      name = Name(text->find(' ') == std::string::npos ? *text : "(" + *text + ")");
    }
  }
  void one(Word& part) { one(part.variable); }
  void one(HypothesisPattern& hyp) { one(hyp.type.term); }
  void one(IntroPattern& pattern) {
    one(pattern.name);
    Span<IntroPattern> parts = pattern.parts();
    each(parts);
    pattern.first_part = parts.data();
  }
  void one(RawTerm& term) {
    if (term == nullptr) return;
    RawNode copy = *term;
    if (copy.kind == RawKind::Name) one(copy.name);
    each(copy.parts);
    term = make_raw(arena_, copy);
  }

  Arena& arena_;
  const Notation& notation_;
  std::size_t nodes_left_;
  Env env_ = nullptr;  // Of the operand at hand.
};

}  // namespace

Expr spell(Arena& arena, const Notation& notation, Expr expr, Env env) {
  return Speller(arena, notation).expr(expr, env);
}

}  // namespace ltac::trace
