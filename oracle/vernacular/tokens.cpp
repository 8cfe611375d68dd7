#include "oracle/vernacular/tokens.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "oracle/base/limits.h"
#include "oracle/base/unicode.h"

namespace ltac {
namespace {

// A symbol comes before those that it starts with. Any other character is a symbol by itself.
constexpr std::string_view kLongSymbols[] = {"=u>", "=n>", "=c>", ">>=", "=<<", "<$>", "<*>", ";;",
                                             "::=", "<->", "...", "<=?", ":=",  "::",  ":>",  "=>",
                                             "=?",  "->",  "<-",  "<=",  "<?",  "<>",  ">=",  "/\\",
                                             "\\/", "|-",  "||",  "&&",  "++",  "..",  "[>"};

constexpr std::string_view kKeywords[] = {
    "Axiom",    "CoFixpoint", "Definition", "Fixpoint", "Hypothesis", "Parameter", "Theorem",
    "Variable", "as",         "at",         "by",       "cofix",      "else",      "end",
    "exists",   "exists2",    "fix",        "for",      "forall",     "fun",       "if",
    "in",       "lazymatch",  "let",        "match",    "multimatch", "return",    "then",
    "using",    "where",      "with"};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f'; }

/// The bytes of the letter that `text` starts with, or 0.
std::size_t letter_bytes(std::string_view text) {
  if (text.empty()) return 0;
  char c = text[0];
  if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_') return 1;
  Decoded next = decode_utf8(text);
  return next.bytes > 1 && is_letter_beyond_ascii(next.code) ? next.bytes : 0;
}

std::size_t word_bytes(std::string_view text) {
  std::size_t size = 0;
  while (size < text.size()) {
    if (std::size_t letter = letter_bytes(text.substr(size))) {
      size += letter;
    } else if (is_digit(text[size]) || text[size] == '\'' ||
               (text[size] == '.' && letter_bytes(text.substr(size + 1)) > 0)) {
      ++size;
    } else {
      break;
    }
  }
  return size;
}

/// Just after the string that opens at `open`.
std::size_t string_end(std::string_view text, std::size_t open) {
  std::size_t at = open;
  while (at < text.size() && text[at] == '"') {
    at = text.find('"', at + 1);
    if (at == std::string_view::npos) throw ReadError(open, "this string is never closed");
    ++at;
  }
  return at;
}

/// Just after the comment that opens at `open`. As in Coq, comments nest and may hold strings.
std::size_t comment_end(std::string_view text, std::size_t open) {
  std::size_t depth = 0;
  for (std::size_t at = open; at < text.size();) {
    std::string_view pair = text.substr(at, 2);
    if (pair == "(*") {
      ++depth;
      at += 2;
    } else if (pair == "*)") {
      at += 2;
      if (--depth == 0) return at;
    } else {
      at = text[at] == '"' ? string_end(text, at) : at + 1;
    }
  }
  throw ReadError(open, "this comment is never closed");
}

std::string describe(const Token& token) {
  constexpr std::size_t kLongest = 40;
  if (token.kind == TokenKind::End) return "the end of the input";
  if (token.kind == TokenKind::String) return "a string";
  if (token.text.size() > kLongest) return "a very long word";
  Decoded first = decode_utf8(token.text);
  if (token.kind == TokenKind::Symbol && (first.code < ' ' || first.code > '~')) {
    return fmt::format("the character U+{:04X}", static_cast<std::uint32_t>(first.code));
  }
  return fmt::format("`{}{}`", token.kind == TokenKind::Meta ? "?" : "", token.text);
}

/// Of the numeral that starts `text`, which may be hexadecimal and have `_`, a fraction or an
/// exponent.
std::size_t numeral_bytes(std::string_view text) {
  std::string_view digits = "0123456789_";
  std::size_t end = 0;
  // Takes `mark` and the digits after it, if both are there.
  auto take = [&](std::string_view mark, std::string_view sign = "") {
    std::size_t first = end + mark.size() + sign.size();
    bool is_there = text.substr(end).starts_with(std::string(mark).append(sign)) &&
                    first < text.size() && text[first] != '_' &&
                    digits.find(text[first]) != std::string_view::npos;
    if (is_there) end = std::min(text.find_first_not_of(digits, first), text.size());
    return is_there;
  };
  const std::string_view decimal = std::exchange(digits, "0123456789_abcdefABCDEF");
  bool is_hexadecimal = take("0x") || take("0X");
  if (!is_hexadecimal) {
    digits = decimal;
    take("");
  }
  if (end == text.size() || std::string_view(".eEpP").find(text[end]) == std::string_view::npos)
    return end;
  take(".");
  digits = decimal;
  for (std::string_view mark : {is_hexadecimal ? "p" : "e", is_hexadecimal ? "P" : "E"}) {
    if (take(mark) || take(mark, "+") || take(mark, "-")) break;
  }
  return end;
}

}  // namespace

Tokens::Tokens(std::string_view text) : text_(text), current_(scan(0)) {}

Offset Tokens::skip_blanks(Offset from) const {
  while (from < text_.size()) {
    if (is_blank(text_[from])) {
      ++from;
    } else if (text_.substr(from, 2) == "(*") {
      from = comment_end(text_, from);
    } else {
      break;
    }
  }
  return from;
}

Token Tokens::scan(Offset from) const {
  Offset at = skip_blanks(from);
  std::string_view rest = text_.substr(at);
  auto token = [&](TokenKind kind, std::size_t size, std::size_t open = 0, std::size_t close = 0) {
    return Token{kind, rest.substr(open, size - open - close), at, static_cast<Offset>(at + size)};
  };
  if (rest.empty()) return token(TokenKind::End, 0);
  if (letter_bytes(rest) > 0) {
    std::size_t size = word_bytes(rest);
    return token(rest.substr(0, size) == "_" ? TokenKind::Symbol : TokenKind::Word, size);
  }
  if (is_digit(rest[0])) return token(TokenKind::Number, numeral_bytes(rest));
  if (rest[0] == '"') return token(TokenKind::String, string_end(text_, at) - at, 1, 1);
  if (rest[0] == '?' && letter_bytes(rest.substr(1)) > 0) {
    return token(TokenKind::Meta, 1 + word_bytes(rest.substr(1)), 1);
  }
  if (rest[0] == '.' && (rest.size() == 1 || is_blank(rest[1]))) return token(TokenKind::Period, 1);
  for (std::string_view symbol : kLongSymbols) {
    if (rest.starts_with(symbol)) return token(TokenKind::Symbol, symbol.size());
  }
  return token(TokenKind::Symbol, std::max<std::size_t>(1, decode_utf8(rest).bytes));
}

Token Tokens::take() {
  taken_end_ = current_.end;
  return std::exchange(current_, scan(current_.end));
}

void Tokens::take_prefix(std::size_t bytes) {
  taken_end_ = current_.at + bytes;
  current_ = scan(taken_end_);
}

bool Tokens::is(std::string_view text) const {
  return current_.text == text && (is(TokenKind::Word) || is(TokenKind::Symbol));
}

bool Tokens::is_identifier() const {
  return is(TokenKind::Word) && std::find(std::begin(kKeywords), std::end(kKeywords),
                                          current_.text) == std::end(kKeywords);
}

bool Tokens::accept(std::string_view text) {
  if (!is(text)) return false;
  take();
  return true;
}

void Tokens::expect(std::string_view text) {
  if (!accept(text)) expected(fmt::format("`{}`", text));
}

void Tokens::expect_period() {
  if (!is(TokenKind::Period)) expected(is(".") ? "a blank after the period" : "`.`");
  take();
}

Name Tokens::expect_identifier() {
  if (!is_identifier()) expected("a name");
  return Name(take().text);
}

std::uint64_t Tokens::expect_number(std::uint64_t most, std::string_view what) {
  if (!is(TokenKind::Number)) expected("a number");
  if (!std::all_of(current_.text.begin(), current_.text.end(), is_digit)) {
    throw NotModelled(at(), "a numeral with anything but decimal digits is not modelled");
  }
  std::uint64_t number = 0;
  for (char c : current_.text) {
    if (__builtin_mul_overflow(number, 10, &number) ||
        __builtin_add_overflow(number, c - '0', &number) || number > most) {
      throw ReadError(at(), fmt::format("{} is above the limit of {}", what, most));
    }
  }
  take();
  return number;
}

std::string_view Tokens::expect_string(Arena& arena) {
  if (!is(TokenKind::String)) expected("a string");
  std::string_view written = take().text;
  std::string text;
  for (std::size_t i = 0; i < written.size(); i += written[i] == '"' ? 2 : 1) text += written[i];
  return arena.text(text);
}

void Tokens::skip_sentence() {
  while (!is(TokenKind::Period) && !is("...")) {
    if (is(TokenKind::End)) expected("`.`");
    take();
  }
  take();
}

void Tokens::expected(std::string_view what) const {
  throw ReadError(at(), fmt::format("expected {}, found {}", what, describe(current_)));
}

Tokens::Nested::Nested(Tokens& tokens, Nesting kind)
    : depth_(kind == Nesting::Construct ? tokens.constructs_ : tokens.parentheses_) {
  // The innermost construct is a leaf, which is no level of nesting.
  if (depth_ >= kMaxNesting + (kind == Nesting::Construct ? 1 : 0)) throw too_deep(tokens.at());
  ++depth_;
}

ReadError too_deep(Offset at) { return {at, "nesting is above the limit of 10,000 levels"}; }

std::string quoted(std::string_view text) {
  std::string out = "\"";
  for (char c : text) out.append(c == '"' ? 2 : 1, c);
  return out + '"';
}

}  // namespace ltac
