#include "oracle/vernacular/file_reader.h"

#include "oracle/vernacular/doubts.h"

namespace ltac {
namespace {

/// Whether a proof follows this command, which is no statement, as far as its own words tell.
bool needs_proof(const Prefix& prefix, const Tokens& tokens) {
  if (is_among(tokens, "Next Obligation")) return tokens.peek_second().text != "Tactic";
  if (tokens.is("Add")) return has_word(tokens, "Morphism");
  if (tokens.is("Derive")) return has_word(tokens, "SuchThat");
  if (tokens.is("Function")) return has_word(tokens, "measure wf");
  if (is_among(tokens, "Coercion Canonical SubClass")) return is_defined_by_proof(tokens);
  if (!is_among(tokens, "Instance Let Fixpoint CoFixpoint") || prefix.is_program) return false;
  // Of mutual functions, the last may be the one without a body.
  Tokens last = tokens;
  int matches = 0;
  for (Tokens ahead = tokens; !tokens.is("Instance") && !tokens.is("Let") && !ahead.at_period();
       ahead.take()) {
    matches += is_among(ahead, "match lazymatch multimatch") ? 1 : ahead.is("end") ? -1 : 0;
    if (matches == 0 && ahead.is("with")) last = ahead;
  }
  return prefix.modifier == "refine" || !has_body(last);
}

}  // namespace

void FileReader::read_sentences() {
  while (!tokens_.is(TokenKind::End)) {
    Tokens start = tokens_;
    Prefix prefix = read_prefix(tokens_);
    const Signature* before = signature_;
    bool is_step = in_proof();
    try {
      sentence(start, prefix);
    } catch (const ReadError& error) {
      refuse(prefix, error);
      for (tokens_ = start; !tokens_.at_period();) tokens_.take();
      tokens_.take();
    }
    if (prefix.is_undone && !is_step) signature_ = before;
  }
  while (in_proof()) close(tokens_, tokens_.taken_end());
}

void FileReader::sentence(const Tokens& start, const Prefix& prefix) {
  if (at_command(tokens_) && !(in_proof() && at_own_tactic())) return command(prefix);
  if (!in_proof()) {
    if (own_command(prefix)) return;
    if (prefix.is_undone) return skip_proof_step(tokens_);
    if (!starts_proof(prefix)) return;
  }
  if (!at_ending(tokens_)) {
    tokens_ = start;
    return proof_step();
  }
  Tokens ending = tokens_;
  tokens_.skip_sentence();
  if (prefix.is_undone) return;
  do {
    close(ending, prefix.at);
  } while (in_proof() && ending.is("Abort") && ending.peek_second().text == "All");
}

void FileReader::command(const Prefix& prefix) {
  Opening opening{prefix, tokens_};
  if (own_command(prefix)) return;
  if (prefix.is_undone) return tokens_.skip_sentence();
  const Signature* after = declaration(prefix);
  opening.is_statement = after == nullptr;
  if (after == nullptr) {
    tokens_.skip_sentence();
  } else {
    signature_ = after;
  }
  opening.end = tokens_.taken_end();
  // Where proofs nest, what follows may be another opening.
  bool may_nest = in_proof() || (state_of(*signature_).nests_proofs && signature_->spoiled.empty());
  if (opening.is_statement || (may_nest && needs_proof(prefix, opening.keyword))) {
    open(opening);
  } else if (needs_proof(prefix, opening.keyword) ||
             is_among(opening.keyword, "Fixpoint CoFixpoint Canonical Coercion")) {
    candidate_ = opening;
  } else if (is_among(opening.keyword, "End Definition Inductive")) {
    candidate_.reset();
  }
}

/// At a sentence outside all proofs that is no command of Coq's. False if it has been skipped.
bool FileReader::starts_proof(const Prefix& prefix) {
  bool is_plain = tokens_.is("Proof") || at_ending(tokens_);
  bool is_needed = candidate_ && needs_proof(candidate_->prefix, candidate_->keyword);
  if (is_needed || (is_plain && candidate_)) {
    open(*candidate_);
    return true;
  }
  if (!state_of(*signature_).has_foreign_grammar) tokens_.expected("a lemma or a declaration");
  if (is_plain) {
    open({prefix, tokens_, prefix.at});
    return true;
  }
  // A plugin's command, or a step of the proof that one has opened.
  Opening opening{prefix, tokens_};
  skip_proof_step(tokens_);
  opening.end = tokens_.taken_end();
  char first = opening.keyword.peek().text.empty() ? ' ' : opening.keyword.peek().text[0];
  if (first >= 'A' && first <= 'Z') candidate_ = opening;
  return false;
}

void FileReader::open(const Opening& opening) {
  const FileState& state = state_of(*signature_);
  if (in_proof() && !state.nests_proofs && !state.has_foreign_grammar) {
    opening.keyword.expected("`Qed`, `Admitted` or `Abort`");
  }
  proofs_.push_back(opening);
  candidate_.reset();
  open_proof(proofs_.back());
}

void FileReader::close(const Tokens& ending, Offset ending_at) {
  Opening opening = proofs_.back();
  proofs_.pop_back();
  close_proof(opening, ending, ending_at);
}

}  // namespace ltac
