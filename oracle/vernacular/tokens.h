// Coq's lexical syntax, read on demand.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "oracle/base/arena.h"
#include "oracle/base/name.h"
#include "oracle/base/source.h"

namespace ltac {

enum class TokenKind : std::uint8_t {
  Word,    ///< An identifier, qualified or not, or a keyword
  Meta,    ///< `?x`; the text is `x`
  Number,  ///< Digits
  String,  ///< The text is between the quotes, with `""` still doubled
  Symbol,  ///< Also `_`
  Period,  ///< The end of a sentence
  End,
};

struct Token {
  TokenKind kind;
  std::string_view text;
  Offset at;
  Offset end;
};

/// A cursor over a text. Comments are skipped. Copy it to look ahead, and assign it to go back.
/// Every `expect` throws a ReadError that says what was expected and what was found.
class Tokens {
 public:
  explicit Tokens(std::string_view text);

  const Token& peek() const { return current_; }
  Token peek_second() const { return scan(current_.end); }
  Offset at() const { return current_.at; }
  /// Just after the last token taken.
  Offset taken_end() const { return taken_end_; }
  Token take();

  /// Whether the next token is this word or symbol.
  bool is(std::string_view text) const;
  bool is(TokenKind kind) const { return current_.kind == kind; }
  /// Whether the sentence or the text ends here.
  bool at_period() const { return is(TokenKind::Period) || is(TokenKind::End); }
  /// Whether the next token is a word that is no keyword of Coq.
  bool is_identifier() const;
  bool accept(std::string_view text);
  void expect(std::string_view text);
  void expect_period();
  Name expect_identifier();
  /// Refuses a number above `most`, naming it as `what`.
  std::uint64_t expect_number(std::uint64_t most, std::string_view what);
  std::string_view expect_string(Arena& arena);

  /// Takes the first `bytes` of a symbol, where the grammar splits what the lexer joined.
  void take_prefix(std::size_t bytes);
  /// Skips to just after the next period.
  void skip_sentence();
  /// The text from `from` to the end of the last token taken.
  std::string_view since(Offset from) const { return text_.substr(from, taken_end_ - from); }

  [[noreturn]] void expected(std::string_view what) const;

  /// Parentheses are counted apart, as they make no level of a tree.
  enum class Nesting : std::uint8_t { Construct, Parenthesis };

  /// Counts a level of nesting while it lives, and refuses more than the limit.
  class Nested {
   public:
    explicit Nested(Tokens& tokens, Nesting kind = Nesting::Construct);
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth_; }

   private:
    std::uint32_t& depth_;
  };

 private:
  Token scan(Offset from) const;
  Offset skip_blanks(Offset from) const;

  std::string_view text_;
  Token current_;
  Offset taken_end_ = 0;
  std::uint32_t constructs_ = 0;
  std::uint32_t parentheses_ = 0;
};

/// The error for a tree that is higher than the limit on nesting.
ReadError too_deep(Offset at);

/// `text` as a Coq string, with its quotes.
std::string quoted(std::string_view text);

}  // namespace ltac
