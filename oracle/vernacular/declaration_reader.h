// The sentences that change what names mean in terms.
#pragma once

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/logic/kernel/workspace.h"
#include "oracle/vernacular/sentences.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac {

/// Reads one sentence such as `Parameter`, `Definition`, `Inductive`, `Section`, `End`, `Require`
/// or `Notation`, and returns the signature after it. Returns null, having taken nothing, if the
/// next sentence is of another kind, as a `Definition` that opens a proof is.
///
/// Throws ReadError. What is not modelled is recorded in the signature, so that only the lemmas
/// that need it are unsupported.
const Signature* read_declaration(Tokens& tokens, Arena& arena, const Signature& signature);

/// The same after the prefix of the sentence, with the terms read by `reader`.
const Signature* read_declaration(TermReader& reader, const Signature& signature,
                                  const Prefix& prefix);

/// The signature after `text`, which holds only declarations. For what is built in.
const Signature& declare_all(Arena& arena, const Signature& signature, std::string_view text);

/// The signature after a lemma's `Qed` or `Admitted`. A null `statement` is one not modelled.
const Signature& declare_lemma(Arena& arena, const Signature& signature, Name name, Offset at,
                               Span<RawBinder> binders, RawTerm statement);

/// Whether `name` means something in a term, modelled or not.
bool is_declared(const Signature& signature, Name name);

/// Whether a sentence that is not modelled, such as the `Require` of a library, may have brought
/// names or notations that the signature does not know.
bool is_open_ended(const Signature& signature);

}  // namespace ltac
