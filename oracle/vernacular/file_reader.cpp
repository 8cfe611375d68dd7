#include "oracle/vernacular/file_reader.h"

namespace ltac {

void FileReader::read_sentences() {
  while (!tokens_.is(TokenKind::End)) {
    Prefix prefix = read_prefix(tokens_);
    Tokens start = tokens_;
    const Signature* before = signature_;
    try {
      sentence(prefix);
    } catch (const ReadError& error) {
      refuse(prefix, error);
      for (tokens_ = start; !tokens_.at_period();) tokens_.take();
      tokens_.take();
    }
    if (prefix.must_fail) signature_ = before;
  }
}

bool FileReader::command(const Prefix& prefix) {
  if (own_command(prefix)) return true;
  const Signature* after = declaration();
  if (after != nullptr) signature_ = after;
  return after != nullptr;
}

void FileReader::sentence(const Prefix& prefix) {
  if (command(prefix)) return;
  if (at_statement(tokens_)) return lemma(prefix);
  // Of a command that is not modelled, such as an `Instance`.
  if (!tokens_.is("Proof")) tokens_.expected("a lemma or a declaration");
  skip_proof(tokens_);
}

}  // namespace ltac
