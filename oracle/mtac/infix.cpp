#include "oracle/mtac/infix.h"

#include <algorithm>
#include <string>

#include "oracle/logic/print/notation.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac::mtac {
namespace {

bool is_new_symbol(std::string_view symbol) {
  Span<Operator> known = operators();
  return !symbol.empty() && symbol.find_first_of(" '$") == std::string_view::npos &&
         !Tokens(symbol).is(TokenKind::Word) &&
         std::none_of(known.begin(), known.end(),
                      [&](const Operator& op) { return op.symbol == symbol; });
}

/// Narrows "x op y" to "op" if `body` is `f x y`, and gives `f`.
RawTerm head_between(std::string_view& written, RawTerm body) {
  if (body->kind != RawKind::Apply || body->parts.size() != 3) return nullptr;
  std::string left = body->parts[1]->name.text() + ' ';
  std::string right = ' ' + body->parts[2]->name.text();
  if (body->parts[1]->kind != RawKind::Name || body->parts[2]->kind != RawKind::Name ||
      written.size() <= left.size() + right.size() || !written.starts_with(left) ||
      !written.ends_with(right)) {
    return nullptr;
  }
  written = written.substr(left.size(), written.size() - left.size() - right.size());
  return body->parts[0];
}

/// `(at level n, left associativity)`.
bool read_levels(Tokens& tokens, Infix& infix) {
  if (!tokens.accept("(") || !tokens.accept("at") || !tokens.accept("level")) return false;
  infix.level = static_cast<int>(tokens.expect_number(kTopLevel, "a level"));
  std::string_view leans = "no";
  if (tokens.accept(",")) {
    leans = tokens.take().text;
    if (!tokens.accept("associativity")) return false;
  }
  infix.left = infix.level - (leans == "left" ? 0 : 1);
  infix.right = infix.level - (leans == "right" ? 0 : 1);
  return tokens.accept(")") && infix.level > kApplicationLevel;
}

}  // namespace

bool read_infix(Tokens& tokens, Arena& arena, const Signature& signature, Notations& notations) {
  Tokens in = tokens;
  bool names_operands = in.is("Notation");
  if (!names_operands && !in.is("Infix")) return false;
  in.take();
  if (!in.is(TokenKind::String)) return false;
  Infix infix{.symbol = in.expect_string(arena), .older = notations.infixes};
  try {
    in.expect(":=");
    RawTerm head = read_term(in, arena, kArgumentLevel);
    if (names_operands) head = head_between(infix.symbol, head);
    if (head == nullptr || head->kind != RawKind::Name || signature.find(head->name) == nullptr ||
        !is_new_symbol(infix.symbol) || !read_levels(in, infix) || !in.is(TokenKind::Period)) {
      return false;
    }
    infix.head = head->name;
  } catch (const std::runtime_error&) {
    // The body may use syntax that only notations have.
    return false;
  }
  in.take();
  tokens = in;
  notations.infixes = arena.make<Infix>(infix);
  return true;
}

bool accept_symbol(Tokens& tokens, std::string_view symbol) {
  if (tokens.peek().text.substr(0, 1) != symbol.substr(0, 1)) return false;
  Tokens in = tokens;
  for (Offset at = in.at(); !symbol.empty(); at = in.take().end) {
    bool is_text = in.is(TokenKind::Symbol) || in.is(TokenKind::Word);
    if (!is_text || in.at() != at || !symbol.starts_with(in.peek().text)) return false;
    symbol.remove_prefix(in.peek().text.size());
  }
  tokens = in;
  return true;
}

}  // namespace ltac::mtac
