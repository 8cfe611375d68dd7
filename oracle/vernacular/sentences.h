// The outline of a sentence: what can be told from its words, without reading its terms.
#pragma once

#include <optional>

#include "oracle/vernacular/tokens.h"

namespace ltac {

/// Whether the next token is one of the words, which blanks separate.
bool is_among(const Tokens& tokens, std::string_view words);

/// How long the effect of a command lasts.
enum class Reach : std::uint8_t {
  Section,  ///< To the end of the innermost section or module.
  Module,   ///< Past sections. After its module, it comes back with an `Import`.
  File,
};

/// The control words, attributes and modifiers before the keyword of a command.
struct Prefix {
  Offset at = 0;
  bool is_undone = false;  ///< `Fail` or `Succeed`, after which the command has no effect.
  bool is_polymorphic = false;
  bool is_program = false;
  std::optional<Reach> reach;  ///< `Local` or `Global`.
  std::string_view modifier;   ///< If not empty, one that is not understood.
};

Prefix read_prefix(Tokens& tokens);

/// Whether the sentence has a `:=` of its own, outside brackets and not that of a `let`.
bool has_body(Tokens tokens);
/// Of a `Coercion` or its kin: whether it has a type and no body, and so no `A >-> B` either.
bool is_defined_by_proof(Tokens tokens);
/// Whether the rest of the sentence has one of the words.
bool has_word(Tokens tokens, std::string_view words);
/// Whether the parentheses of the sentence match.
bool is_balanced(Tokens tokens);

/// At the keyword of one of Coq's commands, other than those that act on goals.
bool at_command(const Tokens& tokens);
/// At `Lemma`, `Goal`, `Definition` or their kin.
bool at_statement(const Tokens& tokens);
/// At `Qed`, `Abort` or their kin, or at `Proof term.`
bool at_ending(const Tokens& tokens);

/// Skips one bullet, brace or sentence.
void skip_proof_step(Tokens& tokens);

}  // namespace ltac
