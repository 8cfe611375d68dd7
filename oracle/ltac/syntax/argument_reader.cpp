#include "oracle/ltac/syntax/argument_reader.h"

#include <algorithm>
#include <array>

namespace ltac {

bool ArgumentReader::at_symbol(std::string_view text) const {
  return tokens_.is(TokenKind::Symbol) && tokens_.peek().text.starts_with(text);
}

bool ArgumentReader::accept_symbol(std::string_view text) {
  if (tokens_.accept(text)) return true;
  if (!at_symbol(text)) return false;
  tokens_.take_prefix(text.size());
  return true;
}

void ArgumentReader::expect_symbol(std::string_view text) {
  if (!accept_symbol(text)) tokens_.expect(text);
}

void ArgumentReader::not_modelled(std::string_view variant) const {
  throw NotModelled(tokens_.at(), "the tactic " + std::string(word_) + " " + std::string(variant) +
                                      " is not modelled");
}

bool ArgumentReader::starts_pattern() const {
  if (tokens_.is_identifier() || tokens_.is(TokenKind::Meta)) return true;
  constexpr std::array<std::string_view, 7> kStarts{"_", "?", "[", "(", "->", "<-", "*"};
  return std::any_of(kStarts.begin(), kStarts.end(), [&](auto text) { return at_symbol(text); });
}

IntroPattern ArgumentReader::pattern() {
  Tokens::Nested nested(tokens_);
  IntroPattern result = plain_pattern();
  if (at_symbol("%")) not_modelled("with a view pattern");
  return result;
}

IntroPattern ArgumentReader::plain_pattern() {
  if (tokens_.is(TokenKind::Meta)) return {IntroKind::Fresh, Name(tokens_.take().text)};
  if (accept_symbol("_")) return {IntroKind::Wildcard};
  if (accept_symbol("?")) return {IntroKind::Fresh};
  if (accept_symbol("->")) return {IntroKind::RewriteRight};
  if (accept_symbol("<-")) return {IntroKind::RewriteLeft};
  if (accept_symbol("*")) {
    bool doubled = tokens_.since(tokens_.at() - 1) == "*" && accept_symbol("*");
    return {doubled ? IntroKind::All : IntroKind::Dependent};
  }
  if (accept_symbol("[")) return cases();
  if (accept_symbol("(")) return tuple();
  return {IntroKind::Named, tokens_.expect_identifier()};
}

IntroPattern ArgumentReader::cases() {
  auto sequence = [&](IntroKind kind) {
    std::vector<IntroPattern> parts;
    while (starts_pattern()) parts.push_back(pattern());
    return compound(kind, parts);
  };
  if (accept_symbol("=")) {
    IntroPattern injection = sequence(IntroKind::Injection);
    expect_symbol("]");
    return injection;
  }
  std::vector<IntroPattern> all;
  do {
    all.push_back(sequence(IntroKind::Conjunction));
  } while (!at_symbol("|-") && accept_symbol("|"));
  expect_symbol("]");
  return compound(IntroKind::Disjunction, all);
}

IntroPattern ArgumentReader::tuple() {
  std::vector<IntroPattern> parts;
  if (!at_symbol(")")) parts.push_back(pattern());
  if (tokens_.is("&")) {
    parts.push_back(chain());
  } else {
    while (tokens_.accept(",")) parts.push_back(pattern());
  }
  expect_symbol(")");
  return compound(IntroKind::Conjunction, parts);
}

/// `& b & c`, which nests to the right.
IntroPattern ArgumentReader::chain() {
  Tokens::Nested nested(tokens_);
  tokens_.expect("&");
  IntroPattern first = pattern();
  if (!tokens_.is("&")) return first;
  return compound(IntroKind::Conjunction, {first, chain()});
}

IntroPattern ArgumentReader::compound(IntroKind kind, const std::vector<IntroPattern>& parts) {
  return {kind, {}, arena_.copy(parts).data(), static_cast<std::uint32_t>(parts.size())};
}

}  // namespace ltac
