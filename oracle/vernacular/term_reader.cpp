#include "oracle/vernacular/term_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <vector>

#include "oracle/base/limits.h"
#include "oracle/logic/print/notation.h"

namespace ltac {
namespace {

RawTerm checked(RawTerm term) {
  if (term->height > kMaxNesting) throw too_deep(term->at);
  return term;
}

}  // namespace

class TermReader::Grammar {
 public:
  explicit Grammar(TermReader& reader)
      : reader_(reader), tokens_(reader.tokens_), arena_(reader.arena_) {}

  RawTerm term(int level = kTopLevel) {
    RawTerm left = reader_.prefix_notation(level);
    if (left == nullptr) left = level < kApplicationLevel ? argument() : operand();
    while (RawTerm longer = infix(left, level)) left = longer;
    return left;
  }

  /// A term that is a part of another.
  RawTerm inner(int level = kTopLevel) {
    Tokens::Nested nested(tokens_);
    return term(level);
  }

  void binders(std::vector<RawBinder>& out) {
    for (;;) {
      if (at_name()) {
        RawTerm type = hole();
        out.push_back({name(), type});
      } else if (tokens_.is("(") || (tokens_.is("{") && !at_annotation())) {
        bool implicit = tokens_.take().text == "{";
        group(out, implicit);
        if (tokens_.is(":=")) gap("a binder with a value");
        tokens_.expect(implicit ? "}" : ")");
      } else if (tokens_.is("`") || tokens_.is("'")) {
        gap("this kind of binder");
      } else {
        return;
      }
    }
  }

  Span<RawBinder> open_binders() {
    std::vector<RawBinder> list;
    if (tokens_.is("[")) gap("this kind of binder");
    if (at_name()) group(list, false);
    binders(list);
    if (list.empty()) tokens_.expected("a binder");
    return arena_.copy(list);
  }

  RawTerm fixpoint(Span<RawBinder>* binders_read) {
    Offset at = tokens_.at();
    Name name = tokens_.expect_identifier();
    Span<RawBinder> parameters = reader_.binders();
    if (binders_read != nullptr) *binders_read = parameters;
    std::uint64_t decreasing = annotation(parameters);
    std::vector<RawTerm> parts;
    for (const RawBinder& binder : parameters) {
      parts.push_back(node(RawKind::Binder, at, {binder.type}, binder.name, binder.implicit));
    }
    parts.push_back(tokens_.accept(":") ? inner() : hole());
    if (tokens_.is(TokenKind::Period)) gap("a `Fixpoint` with a proof for its body");
    tokens_.expect(":=");
    parts.push_back(inner());
    if (tokens_.is("with") && tokens_.peek_second().kind == TokenKind::Word)
      gap("mutual recursion");
    return node(RawKind::Fix, at, parts, name, decreasing);
  }

 private:
  [[noreturn]] void gap(std::string_view what) const {
    throw NotModelled(tokens_.at(), fmt::format("{} is not modelled", what));
  }

  RawTerm node(RawKind kind, Offset at, const std::vector<RawTerm>& parts = {}, Name name = {},
               std::uint64_t number = 0) {
    return reader_.node(kind, at, parts, name, number);
  }

  RawTerm hole() { return node(RawKind::Hole, tokens_.at()); }
  bool at_name() const { return tokens_.is_identifier() || tokens_.is("_"); }
  Name name() { return reader_.binder_name(); }

  bool at_annotation() const {
    std::string_view word = tokens_.peek_second().text;
    return tokens_.is("{") && (word == "struct" || word == "measure" || word == "wf");
  }

  std::uint64_t annotation(Span<RawBinder> parameters) {
    if (!at_annotation()) return 0;
    tokens_.take();
    if (!tokens_.accept("struct")) gap("well-founded recursion");
    Offset at = tokens_.at();
    Name name = tokens_.expect_identifier();
    tokens_.expect("}");
    for (std::size_t i = parameters.size(); i > 0; --i) {
      if (parameters[i - 1].name == name) return i;
    }
    throw ReadError(at, fmt::format("`{}` is not an argument", name.text()));
  }

  /// `x y : T`, where the type may be left out.
  void group(std::vector<RawBinder>& out, bool implicit) {
    std::size_t first = out.size();
    RawTerm type = hole();
    do {
      out.push_back({name(), nullptr, implicit});
    } while (at_name());
    if (tokens_.accept(":")) type = inner();
    for (std::size_t i = first; i < out.size(); ++i) out[i].type = type;
  }

  const Operator* next_operator() const {
    if (!tokens_.is(TokenKind::Symbol)) return nullptr;
    std::string_view text = tokens_.peek().text;
    for (const Operator& op : operators()) {
      if (op.symbol == text || op.unicode == text) return &op;
    }
    return nullptr;
  }

  RawTerm infix(RawTerm left, int level) {
    if (RawTerm extended = reader_.infix_notation(left, level)) return extended;
    if (in_pattern_ && level >= kApplicationLevel && tokens_.accept("as")) {
      return node(RawKind::Alias, left->at, {left}, name());
    }
    if (level < kApplicationLevel || !tokens_.is(TokenKind::Symbol)) return nullptr;
    if (level >= kCastLevel && tokens_.accept(":"))
      return node(RawKind::Cast, left->at, {left, inner()});
    if (tokens_.is("/") || tokens_.is("^") || tokens_.is(":>")) {
      gap(fmt::format("the notation `{}`", tokens_.peek().text));
    }
    const Operator* op = next_operator();
    if (op == nullptr || op->level > level || op->kind == RawKind::Not) return nullptr;
    tokens_.take();
    RawTerm right = inner(op->right);
    auto is_ascending = [](const Operator* order) {
      return order != nullptr &&
             (order->kind == RawKind::Less || order->kind == RawKind::LessEqual);
    };
    const Operator* second = is_ascending(op) ? next_operator() : nullptr;
    if (!is_ascending(second)) return node(op->kind, left->at, {left, right});
    tokens_.take();
    std::uint64_t strict =
        (op->kind == RawKind::Less ? 1 : 0) | (second->kind == RawKind::Less ? 2 : 0);
    return node(RawKind::Between, left->at, {left, right, inner(second->right)}, {}, strict);
  }

  /// An application, or a form that starts with a keyword and reaches as far right as it can.
  RawTerm operand() {
    Offset at = tokens_.at();
    if (!tokens_.is_identifier() && !tokens_.is("(")) {
      if (tokens_.accept("forall") || tokens_.accept("∀")) return quantifier(RawKind::Forall, ",");
      if (tokens_.accept("exists") || tokens_.accept("∃")) {
        if (tokens_.is("!")) gap("`exists!`");
        return quantifier(RawKind::Exists, ",");
      }
      if (tokens_.accept("fun")) return quantifier(RawKind::Lambda, "=>");
      if (tokens_.accept("~") || tokens_.accept("¬")) {
        return node(RawKind::Not, at, {inner(operator_of(RawKind::Not)->right)});
      }
      if (tokens_.accept("if")) return conditional(at);
      if (tokens_.accept("let")) return let(at);
      if (tokens_.accept("fix")) return fixpoint(nullptr);
      if (tokens_.is("exists2") || tokens_.is("cofix"))
        gap(fmt::format("`{}`", tokens_.peek().text));
    }
    if (tokens_.accept("λ")) return quantifier(RawKind::Lambda, ",");
    RawTerm head = argument();
    if (!reader_.at_argument()) return head;
    std::vector<RawTerm> parts{head};
    while (reader_.at_argument()) parts.push_back(at_named() ? named() : inner(kArgumentLevel));
    if (head->kind != RawKind::SecondOrder) return node(RawKind::Apply, at, parts);
    return node(RawKind::SecondOrder, at, {parts.begin() + 1, parts.end()}, head->name);
  }

  bool at_named() const {
    if (!tokens_.is("(")) return false;
    Tokens ahead = tokens_;
    ahead.take();
    return ahead.is_identifier() && ahead.peek_second().text == ":=";
  }

  RawTerm named() {
    Offset at = tokens_.take().at;
    Name name = tokens_.expect_identifier();
    tokens_.take();
    RawTerm value = inner();
    tokens_.expect(")");
    return node(RawKind::Named, at, {value}, name);
  }

  RawTerm quantifier(RawKind kind, std::string_view separator) {
    Span<RawBinder> list = open_binders();
    tokens_.expect(separator);
    return checked(bind_all(arena_, kind, list, inner()));
  }

  void refuse_return() const {
    if (tokens_.is("as") || tokens_.is("return")) gap("`return` outside a `match`");
  }

  RawTerm conditional(Offset at) {
    RawTerm condition = inner();
    refuse_return();
    tokens_.expect("then");
    RawTerm then = inner();
    tokens_.expect("else");
    return node(RawKind::If, at, {condition, then, inner()});
  }

  /// `:= value in body`.
  std::pair<RawTerm, RawTerm> value_and_body() {
    refuse_return();
    tokens_.expect(":=");
    RawTerm value = inner();
    refuse_return();
    tokens_.expect("in");
    return {value, inner()};
  }

  RawTerm let(Offset at) {
    if (tokens_.accept("fix")) {
      RawTerm fix = fixpoint(nullptr);
      tokens_.expect("in");
      return node(RawKind::Let, at, {hole(), fix, inner()}, fix->name);
    }
    if (tokens_.accept("'")) {
      RawTerm bound = pattern();
      auto [value, body] = value_and_body();
      return reader_.destructuring(at, bound, value, body);
    }
    if (tokens_.accept("(")) {
      std::vector<RawTerm> parts;
      while (!tokens_.accept(")")) {
        if (!parts.empty()) tokens_.expect(",");
        Name variable = name();
        parts.push_back(node(variable.empty() ? RawKind::Hole : RawKind::Name, at, {}, variable));
      }
      auto [value, body] = value_and_body();
      parts.insert(parts.end(), {value, body});
      return node(RawKind::LetTuple, at, parts);
    }
    Name variable = name();
    Span<RawBinder> parameters = reader_.binders();
    if (std::any_of(parameters.begin(), parameters.end(),
                    [](const RawBinder& each) { return each.implicit; })) {
      gap("an implicit argument of a `let`");
    }
    RawTerm type =
        tokens_.accept(":") ? bind_all(arena_, RawKind::Forall, parameters, inner()) : hole();
    auto [value, body] = value_and_body();
    return node(RawKind::Let, at,
                {type, bind_all(arena_, RawKind::Lambda, parameters, value), body}, variable);
  }

  RawTerm pattern() {
    bool outer = std::exchange(in_pattern_, true);
    RawTerm read = inner(kCastLevel - 1);
    in_pattern_ = outer;
    return read;
  }

  RawTerm match(Offset at) {
    std::vector<RawTerm> parts;
    do {
      RawTerm subject = inner(kCastLevel);
      Name as = tokens_.accept("as") ? name() : Name();
      parts.push_back(
          node(RawKind::Subject, at, {subject, tokens_.accept("in") ? inner() : hole()}, as));
    } while (tokens_.accept(","));
    std::size_t count = parts.size();
    parts.push_back(tokens_.accept("return") ? inner(kCastLevel) : hole());
    tokens_.expect("with");
    for (bool more = tokens_.accept("|") || !tokens_.is("end"); more; more = tokens_.accept("|")) {
      std::vector<RawTerm> branch;
      do {
        for (std::size_t i = 0; i < count; ++i) {
          if (i != 0) tokens_.expect(",");
          branch.push_back(pattern());
        }
      } while (tokens_.accept("|"));
      tokens_.expect("=>");
      branch.push_back(inner());
      parts.push_back(node(RawKind::Branch, branch[0]->at, branch));
    }
    tokens_.expect("end");
    return node(RawKind::Match, at, parts, {}, count);
  }

  RawTerm argument() {
    RawTerm result = atom();
    while (tokens_.accept("%")) {
      result = node(RawKind::Scoped, result->at, {result}, tokens_.expect_identifier());
    }
    if (tokens_.is(".") && tokens_.peek_second().text == "(") gap("a projection");
    return result;
  }

  RawTerm atom() {
    Offset at = tokens_.at();
    if (tokens_.is_identifier()) {
      if (tokens_.is("ltac") && tokens_.peek_second().text == ":") gap("a tactic inside a term");
      return node(RawKind::Name, at, {}, Name(tokens_.take().text));
    }
    if (tokens_.is("(")) return parenthesized();
    if (tokens_.is(TokenKind::Meta)) return node(RawKind::Meta, at, {}, Name(tokens_.take().text));
    if (tokens_.is(TokenKind::Number)) {
      if (tokens_.peek().text.size() > std::numeric_limits<std::uint32_t>::digits10)
        gap("a number above 5000");
      return node(RawKind::Number, at, {}, {},
                  tokens_.expect_number(std::numeric_limits<std::uint32_t>::max(), "a number"));
    }
    if (tokens_.is(TokenKind::String))
      return node(RawKind::String, at, {}, Name(tokens_.expect_string(arena_)));
    if (tokens_.accept("_")) return node(RawKind::Hole, at);
    if (tokens_.accept("@")) {
      if (!tokens_.is(TokenKind::Meta))
        return node(RawKind::Explicit, at, {}, tokens_.expect_identifier());
      return node(RawKind::SecondOrder, at, {}, Name(tokens_.take().text));
    }
    if (tokens_.accept("match")) return match(at);
    if (tokens_.accept("[")) {
      std::vector<RawTerm> items;
      while (!tokens_.accept("]")) {
        if (!items.empty() && !tokens_.accept(";")) tokens_.expected("`;` or `]`");
        items.push_back(inner());
      }
      return node(RawKind::List, at, items);
    }
    if (tokens_.is("{")) gap("a notation with braces");
    if (tokens_.is("?")) gap("an existential variable");
    tokens_.expected("a term");
  }

  RawTerm parenthesized() {
    Tokens::Nested nested(tokens_, Tokens::Nesting::Parenthesis);
    Offset at = tokens_.take().at;
    RawTerm result = term();
    while (tokens_.accept(",")) result = node(RawKind::Pair, at, {result, term()});
    if (tokens_.is("|")) gap("an alternative inside a pattern");
    tokens_.expect(")");
    return result;
  }

  TermReader& reader_;
  Tokens& tokens_;
  Arena& arena_;
  bool in_pattern_ = false;  ///< There `as` binds as tightly as an application.
};

RawTerm TermReader::term(int level) { return Grammar(*this).inner(level); }

Span<RawBinder> TermReader::binders() {
  std::vector<RawBinder> list;
  Grammar(*this).binders(list);
  return arena_.copy(list);
}

Span<RawBinder> TermReader::open_binders() { return Grammar(*this).open_binders(); }

RawTerm TermReader::fixpoint(Span<RawBinder>* binders_read) {
  return Grammar(*this).fixpoint(binders_read);
}

RawTerm TermReader::node(RawKind kind, Offset at, const std::vector<RawTerm>& parts, Name name,
                         std::uint64_t number) {
  return checked(make_raw(
      arena_,
      {.kind = kind, .at = at, .name = name, .number = number, .parts = arena_.copy(parts)}));
}

RawTerm TermReader::destructuring(Offset at, RawTerm pattern, RawTerm value, RawTerm body) {
  RawTerm unknown = hole(tokens_.at());
  return node(RawKind::Match, at,
              {node(RawKind::Subject, at, {value, unknown}), unknown,
               node(RawKind::Branch, at, {pattern, body})},
              {}, 1);
}

Name TermReader::binder_name() {
  return tokens_.accept("_") ? Name() : tokens_.expect_identifier();
}

RawTerm read_term(Tokens& tokens, Arena& arena, int level) {
  return TermReader(tokens, arena).term(level);
}

bool starts_argument(const Tokens& tokens) {
  switch (tokens.peek().kind) {
    case TokenKind::Word: return tokens.is_identifier() || tokens.is("match");
    case TokenKind::Meta:
    case TokenKind::Number:
    case TokenKind::String: return true;
    default: return tokens.is("(") || tokens.is("_") || tokens.is("@") || tokens.is("[");
  }
}

Span<RawBinder> read_binders(Tokens& tokens, Arena& arena) {
  return TermReader(tokens, arena).binders();
}

}  // namespace ltac
