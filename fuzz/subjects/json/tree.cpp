#include "fuzz/subjects/json/tree.h"

#include <algorithm>
#include <array>

#include "fuzz/base/json.h"
#include "oracle/ltac/syntax/primitive_syntax.h"

namespace ltac::fuzz {
namespace {

std::string_view kind_of(RawKind kind) {
  switch (kind) {
    case RawKind::Name: return "name";
    case RawKind::Explicit: return "explicit";
    case RawKind::Hole: return "hole";
    case RawKind::Meta: return "meta";
    case RawKind::Number: return "number";
    case RawKind::Apply: return "apply";
    case RawKind::Forall: return "forall";
    case RawKind::Lambda: return "fun";
    case RawKind::Exists: return "exists";
    case RawKind::Arrow: return "->";
    case RawKind::And: return "/\\";
    case RawKind::Or: return "\\/";
    case RawKind::Not: return "~";
    case RawKind::Iff: return "<->";
    case RawKind::Equal: return "=";
    case RawKind::NotEqual: return "<>";
    case RawKind::LessEqual: return "<=";
    case RawKind::Less: return "<";
    case RawKind::Plus: return "+";
    case RawKind::Times: return "*";
    case RawKind::Cons: return "::";
    case RawKind::Append: return "++";
    case RawKind::Pair: return "pair";
    case RawKind::Cast: return "cast";
    case RawKind::Minus: return "-";
    default: return "other";
  }
}

std::string_view kind_of(ExprKind kind) {
  switch (kind) {
    case ExprKind::Variable: return "variable";
    case ExprKind::Defined: return "defined";
    case ExprKind::Integer: return "integer";
    case ExprKind::Unit: return "unit";
    case ExprKind::Fun: return "fun";
    case ExprKind::Apply: return "apply";
    case ExprKind::Let: return "let";
    case ExprKind::LetRec: return "let_rec";
    case ExprKind::MatchGoal: return "match_goal";
    case ExprKind::MatchTerm: return "match_term";
    case ExprKind::Clause: return "clause";
    case ExprKind::Query: return "query";
    case ExprKind::Atomic: return "atomic";
    case ExprKind::Idtac: return "idtac";
    case ExprKind::Fail: return "fail";
    case ExprKind::Then: return "then";
    case ExprKind::Dispatch: return "dispatch";
    case ExprKind::First: return "first";
    case ExprKind::Progress: return "progress";
    case ExprKind::Repeat: return "repeat";
    case ExprKind::Do: return "do";
    case ExprKind::Try: return "try";
    case ExprKind::OrElse: return "or_else";
    case ExprKind::Solve: return "solve";
    case ExprKind::Info: return "info";
    case ExprKind::Abstract: return "abstract";
    case ExprKind::Or: return "or";
    case ExprKind::Once: return "once";
    case ExprKind::ExactlyOnce: return "exactly_once";
    case ExprKind::TryIf: return "tryif";
    case ExprKind::GlobalFail: return "gfail";
    case ExprKind::Each: return "each";
    case ExprKind::Only: return "only";
    case ExprKind::NumGoals: return "numgoals";
    case ExprKind::Guard: return "guard";
    case ExprKind::AssertSucceeds: return "assert_succeeds";
    case ExprKind::AssertFails: return "assert_fails";
    default: return "other";
  }
}

std::string name_of(const Primitive& primitive, const std::string& text) {
  switch (primitive.kind) {
    case PrimitiveKind::Constr: return "constr";
    case PrimitiveKind::TypeOf: return "type of";
    case PrimitiveKind::PoseProof: return "pose proof";
    default: return text.substr(0, text.find(' '));
  }
}

/// `K` in `f K`, which unlike `constr:(K)` is an identifier if nothing has that name.
bool is_bare_name(Expr query) {
  const Primitive& primitive = *query->primitive;
  return primitive.kind == PrimitiveKind::Constr && primitive.terms[0]->kind == RawKind::Name &&
         (query->bare || primitive.flags == kOrIdentifier);
}

// Each `write` appends one JSON value.
class TreeWriter {
 public:
  std::string lemma(const Lemma& lemma) {
    open("name", lemma.name);
    list("declarations", oldest_first(lemma.declarations));
    list("definitions", oldest_first(lemma.definitions));
    list("hyps", lemma.binders);
    member("concl", lemma.statement);
    list("sentences", lemma.sentences);
    close();
    return std::move(out_);
  }

 private:
  template <class T>
  void open(std::string_view key, const T& value) {
    out_ += '{';
    member(key, value);
  }
  void close() { out_ += '}'; }
  void label(std::string_view key) {
    out_.append(out_.back() == '{' ? "\"" : ",\"").append(key).append("\":");
  }
  template <class T>
  void member(std::string_view key, const T& value) {
    label(key);
    write(value);
  }
  void flag(std::string_view key, bool value) {
    label(key);
    out_ += value ? "true" : "false";
  }
  template <class Range>
  void list(std::string_view key, const Range& items) {
    label(key);
    out_ += '[';
    for (const auto& item : items) {
      if (out_.back() != '[') out_ += ',';
      write(item);
    }
    out_ += ']';
  }

  void write(std::string_view text) { out_ += json_string(text); }
  void write(std::int64_t number) { out_ += std::to_string(number); }
  void write(Name name) { write(name.empty() ? "_" : name.text()); }
  void write(const Declaration& declaration) { write(declaration.text); }

  void write(const Definition& definition) {
    open("name", definition.name);
    member("body", definition.lowered);
    flag("redefines", definition.redefines);
    close();
  }

  void write(const RawBinder& binder) {
    open("name", binder.name);
    member("type", binder.type);
    close();
  }

  void write(const HypothesisPattern& hyp) {
    open("name", hyp.name);
    member("type", hyp.type);
    close();
  }

  void write(const Selector::Range& range) {
    open("first", std::int64_t{range.first});
    member("last", std::int64_t{range.last});
    close();
  }

  void write(const Word& word) {
    word.variable.empty() ? open("text", word.text) : open("variable", word.variable);
    close();
  }

  void write(const Sentence& sentence) {
    switch (sentence.kind) {
      case SentenceKind::Tactic:
        open("kind", "tactic");
        member("tactic", sentence.lowered);
        flag("must_fail", sentence.must_fail);
        break;
      case SentenceKind::Bullet:
        open("kind", "bullet");
        member("bullet", sentence.bullet);
        break;
      case SentenceKind::OpenBrace: open("kind", "{"); break;
      case SentenceKind::CloseBrace: open("kind", "}"); break;
    }
    if (sentence.selector != nullptr) list("selector", sentence.selector->ranges);
    close();
  }

  void write(RawTerm term) {
    open("kind", kind_of(term->kind));
    if (kind_of(term->kind) == "other") {
      std::string text;
      print_raw(text, term);
      member("text", text);
      return close();
    }
    bool binds = term->kind >= RawKind::Forall && term->kind <= RawKind::Exists;
    if (binds || !term->name.empty()) member("name", term->name);
    if (term->kind == RawKind::Number) member("value", static_cast<std::int64_t>(term->number));
    if (!term->parts.empty()) list("parts", term->parts);
    close();
  }

  void write(const TermPattern& pattern) {
    if (pattern.term != nullptr && !pattern.in_context) return write(pattern.term);
    open("kind", pattern.in_context ? "context" : "hole");
    if (pattern.in_context) {
      member("name", pattern.context);
      list("parts", Span<RawTerm>(&pattern.term, 1));
    }
    close();
  }

  void write(Expr expr) {
    open("kind", kind_of(expr->kind));
    details(expr);
    list("kids", expr->kids);
    close();
  }

  void details(const Primitive& primitive) {
    std::string text;
    print_primitive(text, primitive);
    member("name", name_of(primitive, text));
    list("names", primitive.names);
    list("terms", primitive.terms);
    if (primitive.kind == PrimitiveKind::Fresh) list("words", primitive.words);
    member("text", text);
  }

  void details(Expr expr) {
    static constexpr std::string_view kComparisons[] = {"=", "<", "<=", ">", ">="};
    switch (expr->kind) {
      case ExprKind::Variable:
      case ExprKind::Defined: return member("name", expr->name);
      case ExprKind::Integer: return member("value", expr->number);
      case ExprKind::Fun:
      case ExprKind::Let:
      case ExprKind::LetRec: return list("names", expr->names);
      case ExprKind::MatchGoal:
        flag("reverse", (expr->flags & kReverseMatch) != 0);
        [[fallthrough]];
      case ExprKind::MatchTerm:
        flag("lazy", (expr->flags & kLazyMatch) != 0);
        return flag("multi", (expr->flags & kMultiMatch) != 0);
      case ExprKind::Clause:
        list("hyps", expr->pattern->hyps);
        return member("pattern", expr->pattern->concl);
      case ExprKind::Query:
        if (is_bare_name(expr))
          list("words", std::array{Word{.text = expr->primitive->terms[0]->name.text()}});
        [[fallthrough]];
      case ExprKind::Atomic: return details(*expr->primitive);
      case ExprKind::Idtac:
      case ExprKind::Fail:
      case ExprKind::GlobalFail:
        return list("words", expr->message != nullptr ? expr->message->words : Span<Word>());
      case ExprKind::Dispatch:
      case ExprKind::Each:
        if (expr->number != kNoEllipsis) member("ellipsis", expr->number);
        return;
      case ExprKind::Only: return list("selector", expr->selector->ranges);
      case ExprKind::Guard: return member("comparison", kComparisons[expr->flags]);
      default: return;
    }
  }

  std::string out_;
};

}  // namespace

std::string lemma_to_json(const Lemma& lemma) {
  return lemma.unsupported.empty() ? TreeWriter().lemma(lemma) : "null";
}

}  // namespace ltac::fuzz
