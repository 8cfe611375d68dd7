// The outline of a sentence: what can be told from its words, without reading its terms.
#pragma once

#include "oracle/vernacular/tokens.h"

namespace ltac {

/// Whether the next token is one of the words, which blanks separate.
bool is_among(const Tokens& tokens, std::string_view words);

/// What stands before the keyword of a command.
struct Prefix {
  Offset at = 0;
  bool must_fail = false;
};

Prefix read_prefix(Tokens& tokens);

/// Whether the sentence has a `:=` of its own, outside parentheses and not that of a `let`.
bool has_body(Tokens tokens);

/// At `Lemma`, `Goal`, `Definition` or their kin.
bool at_statement(const Tokens& tokens);
/// At `Qed`, `Abort` or their kin.
bool at_ending(const Tokens& tokens);
/// At `Proof term.`, which is a whole proof.
bool at_proof_term(const Tokens& tokens);

/// Skips the sentences of a proof, up to the one that ends it.
void skip_to_ending(Tokens& tokens);
/// Skips that one too, and gives its first word. That is empty at the end of the text.
std::string_view skip_proof(Tokens& tokens);

}  // namespace ltac
