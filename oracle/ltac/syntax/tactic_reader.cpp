#include "oracle/ltac/syntax/tactic_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/base/limits.h"
#include "oracle/ltac/syntax/keywords.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac {

namespace {

void require_runnable(Expr expr) {
  if (Expr value = first_ending_value(expr, true)) {
    throw ReadError(value->at, "this is a value where a tactic must stand; bind it with `let`");
  }
}

}  // namespace

Expr TacticReader::tactic(Span<Name> variables) {
  Bound bound(*this, variables);
  Expr tactic = sequence(Use::Tactic);
  require_runnable(tactic);
  return tactic;
}

Expr TacticReader::make(ExprNode node, std::optional<Offset> begin) {
  auto taken = static_cast<Offset>(tokens_.since(0).size());
  node.extent = {begin.value_or(node.at), std::max(node.at, taken)};
  Expr expr = make_expr(arena_, node);
  // A chain of `;` is read in a loop, but makes a tree as high as it is long.
  if (expr->height > kMaxNesting) throw too_deep(node.at);
  if (is_tactic(node.kind) && node.kind != ExprKind::Then &&
      node.kind != ExprKind::AssertSucceeds && node.kind != ExprKind::AssertFails) {
    for (Expr kid : node.kids) require_runnable(kid);
  }
  return expr;
}

Expr TacticReader::make(ExprKind kind, Offset at, std::initializer_list<Expr> kids) {
  return make({.kind = kind, .at = at, .kids = arena_.list(kids)});
}

void TacticReader::need_modern(Offset at, std::string_view form) const {
  if (is_modern()) return;
  throw ReadError(at, fmt::format("the paper dialect does not have {}; use --dialect {}", form,
                                  name_of(kNewestDialect)));
}

Expr TacticReader::sequence(Use use) {
  Offset begin = tokens_.at();
  Expr left = prefixed(use);
  while (tokens_.is(";")) {
    Offset at = tokens_.take().at;
    if (tokens_.peek_second().text != ">" && tokens_.accept("[")) {
      // Coq lets all that came so far be the left side of a `||` or a `+`.
      left = alternative(branches(ExprKind::Dispatch, at, begin, left), begin);
    } else {
      Span<Expr> kids = arena_.list({left, prefixed(use)});
      left = make({.kind = ExprKind::Then, .at = at, .kids = kids}, begin);
    }
  }
  return left;
}

Expr TacticReader::prefixed(Use use) {
  // Nesting is counted by the parenthesis, or else here.
  std::optional<Tokens::Nested> nested;
  if (!tokens_.is("(")) nested.emplace(tokens_);
  Offset at = tokens_.at();
  for (auto [kind, word] : kPrefixTacticals) {
    if (!tokens_.is(word)) continue;
    if (kind == ExprKind::Info && is_modern()) continue;
    tokens_.take();
    if (kind >= ExprKind::Or) need_modern(at, fmt::format("`{}`", word));
    Expr body = kind == ExprKind::Abstract ? tight() : prefixed(Use::Tactic);
    // The name of the auxiliary lemma shows in no goal.
    if (kind == ExprKind::Abstract && tokens_.accept("using")) tokens_.expect_identifier();
    return make(kind, at, {body});
  }
  if (tokens_.accept("do")) {
    return make(ExprKind::Do, at, {integer_or_variable(), prefixed(Use::Tactic)});
  }
  if (tokens_.accept("only")) {
    if (tokens_.is("all")) tokens_.expected("the number of a goal");
    const Selector* goals = selector();
    Span<Expr> body = arena_.list({prefixed(Use::Tactic)});
    return make({.kind = ExprKind::Only, .at = at, .kids = body, .selector = goals});
  }
  if (tokens_.accept("tryif")) {
    need_modern(at, "`tryif`");
    Expr condition = sequence(Use::Tactic);
    tokens_.expect("then");
    Expr then = sequence(Use::Tactic);
    tokens_.expect("else");
    return make(ExprKind::TryIf, at, {condition, then, tight()});
  }
  if (tokens_.accept("fun")) {
    Span<Name> names = parameters();
    if (names.empty()) tokens_.expected("a name");
    tokens_.expect("=>");
    return abstraction(names, at);
  }
  if (tokens_.accept("let")) return let(use, at);
  return alternative(simple(use), at);
}

Expr TacticReader::tight() {
  Token first = tokens_.peek();
  Expr expr = prefixed(Use::Tactic);
  if (!is_modern() || !is_loose(expr->kind) || expr->at != first.at) return expr;
  throw UnboundName(
      first.at,
      fmt::format("Coq takes `{}` for a name here; put the tactic in parentheses", first.text));
}

Expr TacticReader::alternative(Expr left, Offset begin) {
  Offset at = tokens_.at();
  ExprKind kind = tokens_.is("+") ? ExprKind::Or : ExprKind::OrElse;
  if (!tokens_.accept("||") && !tokens_.accept("+")) return left;
  if (kind == ExprKind::Or) need_modern(at, "`+`");
  Tokens::Nested nested(tokens_, Tokens::Nesting::Parenthesis);
  return make({.kind = kind, .at = at, .kids = arena_.list({left, tight()})}, begin);
}

Expr TacticReader::simple(Use use) {
  Offset at = tokens_.at();
  if (!tokens_.is(TokenKind::Word)) return atom(use);
  if (tokens_.accept("match")) return match(use, at, 0);
  if (tokens_.accept("lazymatch")) return match(use, at, kLazyMatch);
  if (tokens_.accept("multimatch")) {
    need_modern(at, "`multimatch`");
    return match(use, at, kMultiMatch);
  }
  if (tokens_.accept("idtac"))
    return make({.kind = ExprKind::Idtac, .at = at, .message = message()});
  if (tokens_.accept("fail")) return failure(ExprKind::Fail, at);

  Name name(tokens_.peek().text);
  if (is_variable(name) || context_.tactics.contains(name)) return call(use);
  if (tokens_.accept("first")) return options(ExprKind::First, at);
  if (tokens_.accept("solve")) return options(ExprKind::Solve, at);
  if (tokens_.accept("gfail")) {
    need_modern(at, "`gfail`");
    return failure(ExprKind::GlobalFail, at);
  }
  if (tokens_.accept("numgoals")) {
    need_modern(at, "`numgoals`");
    return make(ExprKind::NumGoals, at, {});
  }
  if (tokens_.accept("guard")) return guard(at);
  if (at_quotation()) return argument();
  if (tokens_.is("fix") || tokens_.is("cofix")) {
    throw NotModelled(at, fmt::format("the tactic {} is not modelled", name.text()));
  }
  if (Expr expr = primitive()) return expr;
  if (!tokens_.is_identifier()) tokens_.expected("a tactic");
  return call(use);
}

Expr TacticReader::atom(Use use) {
  Offset at = tokens_.at();
  if (tokens_.is(TokenKind::Number)) return integer_or_variable();
  if (tokens_.is("-") && tokens_.peek_second().kind == TokenKind::Number) {
    throw NotModelled(at, "negative integers are not modelled");
  }
  if (tokens_.is("[>") || (tokens_.is("[") && tokens_.peek_second().text == ">")) {
    if (tokens_.take().text == "[") tokens_.take();
    need_modern(at, "`[> ... ]`");
    return branches(ExprKind::Each, at, at, nullptr);
  }
  if (!tokens_.is("(")) tokens_.expected("a tactic");
  Tokens::Nested nested(tokens_, Tokens::Nesting::Parenthesis);
  tokens_.take();
  if (tokens_.accept(")")) return make(ExprKind::Unit, at, {});
  Expr inner = sequence(use);
  tokens_.expect(")");
  return inner;
}

Expr TacticReader::branches(ExprKind kind, Offset at, Offset begin, Expr before) {
  Tokens::Nested nested(tokens_, Tokens::Nesting::Parenthesis);
  std::vector<Expr> kids;
  if (before != nullptr) kids.push_back(before);
  std::int64_t ellipsis = kNoEllipsis;
  for (std::int64_t index = 0;; ++index) {
    if (is_modern() && tokens_.is("||") && !is_open_ended(*context_.signature)) {
      throw ReadError(tokens_.at(), "Coq reads `||` as one token; write `| |`");
    }
    bool is_empty = tokens_.is("|") || tokens_.is("||") || tokens_.is("]") || tokens_.is("..");
    kids.push_back(is_empty ? make(ExprKind::Idtac, tokens_.at(), {}) : sequence(Use::Tactic));
    if (ellipsis == kNoEllipsis && tokens_.accept("..")) ellipsis = index;
    if (!tokens_.is("|") && (is_modern() || !tokens_.is("||"))) break;
    tokens_.take_prefix(1);
  }
  if (!tokens_.accept("]")) tokens_.expected("`|` or `]`");
  return make({.kind = kind, .at = at, .kids = arena_.copy(kids), .number = ellipsis}, begin);
}

Expr TacticReader::options(ExprKind kind, Offset at) {
  tokens_.expect("[");
  std::vector<Expr> kids;
  if (!tokens_.is("]")) {
    do {
      kids.push_back(sequence(Use::Tactic));
    } while (tokens_.accept("|"));
  }
  if (!tokens_.accept("]")) tokens_.expected("`|` or `]`");
  return make({.kind = kind, .at = at, .kids = arena_.copy(kids)});
}

Expr TacticReader::failure(ExprKind kind, Offset at) {
  Span<Expr> level;
  if (tokens_.is(TokenKind::Number) || tokens_.is_identifier()) {
    level = arena_.list({integer_or_variable()});
  }
  return make({.kind = kind, .at = at, .kids = level, .message = message()});
}

Expr TacticReader::guard(Offset at) {
  need_modern(at, "`guard`");
  Expr left = integer_or_variable();
  for (std::size_t i = 0; i < std::size(kComparisons); ++i) {
    if (!tokens_.accept(kComparisons[i])) continue;
    return make({.kind = ExprKind::Guard,
                 .flags = static_cast<std::uint8_t>(i),
                 .at = at,
                 .kids = arena_.list({left, integer_or_variable()})});
  }
  tokens_.expected("a comparison");
}

Expr TacticReader::integer_or_variable() {
  Offset at = tokens_.at();
  if (tokens_.is(TokenKind::Number)) {
    auto number =
        static_cast<std::int64_t>(tokens_.expect_number(kMaxLevel, "this level or count"));
    return make({.kind = ExprKind::Integer, .at = at, .number = number});
  }
  if (!tokens_.is_identifier()) tokens_.expected("a number or a variable");
  Name name = tokens_.expect_identifier();
  if (!is_variable(name)) {
    throw UnboundName(at, fmt::format("the variable `{}` is not bound", name.text()));
  }
  return make({.kind = ExprKind::Variable, .at = at, .name = name});
}

const Message* TacticReader::message() {
  std::vector<Word> words;
  for (;;) {
    if (tokens_.is(TokenKind::String)) {
      words.push_back({.text = tokens_.expect_string(arena_)});
    } else if (tokens_.is(TokenKind::Number)) {
      std::uint64_t number = tokens_.expect_number(kMaxLevel, "this number");
      words.push_back({.text = arena_.text(std::to_string(number))});
    } else if (tokens_.is_identifier()) {
      words.push_back({.variable = tokens_.expect_identifier()});
    } else {
      return words.empty() ? nullptr : arena_.make<Message>(arena_.copy(words));
    }
  }
}

const Selector* TacticReader::selector() {
  need_modern(tokens_.at(), "goal selectors");
  auto number = [&] {
    return static_cast<std::uint32_t>(tokens_.expect_number(kMaxLevel, "the number of a goal"));
  };
  std::vector<Selector::Range> ranges;
  if (!tokens_.accept("all")) {
    do {
      std::uint32_t first = number();
      ranges.push_back({first, tokens_.accept("-") ? number() : first});
    } while (tokens_.accept(","));
  }
  tokens_.expect(":");
  return arena_.make<Selector>(arena_.copy(ranges));
}

}  // namespace ltac
