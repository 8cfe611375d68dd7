#pragma once

#include <vector>

#include "oracle/logic/kernel/primitive.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {

/// The part of the primitives' reader that knows no tactic: symbols and introduction patterns.
class ArgumentReader {
 protected:
  /// The next token is the word of the tactic.
  ArgumentReader(Tokens& tokens, Arena& arena)
      : tokens_(tokens), arena_(arena), word_(tokens.peek().text) {}

  bool starts_pattern() const;
  IntroPattern pattern();

  // Patterns and places put symbols side by side, as in `[||]`, that elsewhere are one token.
  bool at_symbol(std::string_view text) const;
  bool accept_symbol(std::string_view text);
  void expect_symbol(std::string_view text);

  [[noreturn]] void not_modelled(std::string_view variant) const;

  Tokens& tokens_;
  Arena& arena_;

 private:
  IntroPattern plain_pattern();
  IntroPattern cases();
  IntroPattern tuple();
  IntroPattern chain();
  IntroPattern compound(IntroKind kind, const std::vector<IntroPattern>& parts);

  std::string_view word_;
};

}  // namespace ltac
