// The loop over the sentences of a Coq file. A language derives from it, and adds its own.
#pragma once

#include <optional>
#include <vector>

#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/sentences.h"

namespace ltac {

class FileReader {
 public:
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;
  virtual ~FileReader() = default;

 protected:
  /// A sentence after which a proof comes.
  struct Opening {
    Prefix prefix;
    Tokens keyword;
    Offset end = 0;
    /// Whether it is a `Lemma` or its kin. Any other has been read as a command by now.
    bool is_statement = false;
  };

  FileReader(Arena& arena, std::string_view text, const Signature& signature)
      : arena_(arena), tokens_(text), signature_(&signature) {}

  void read_sentences();
  bool in_proof() const { return !proofs_.empty(); }

  /// Asked first of each command, after its prefix. False, having taken nothing, declines.
  virtual bool own_command(const Prefix& prefix) = 0;
  /// Reads a declaration with the language's terms; see `read_declaration`.
  virtual const Signature* declaration(const Prefix& prefix) = 0;
  /// Whether the next word starts a step of a proof, though it is the keyword of a command.
  virtual bool at_own_tactic() const { return false; }

  /// The next three are called with the tokens after the opening, at a step, and after the end.
  /// Proofs may nest.
  virtual void open_proof(const Opening& /*opening*/) {}
  /// Reads one bullet, brace or sentence.
  virtual void proof_step() { skip_proof_step(tokens_); }
  /// `ending` is at `Qed` or its kin, or at the end of the text.
  virtual void close_proof(const Opening& opening, Tokens ending, Offset ending_at) = 0;

  /// Told of a wrong sentence. Unless it throws, the sentence is left out and the rest is read.
  virtual void refuse(const Prefix& prefix, const ReadError& error) = 0;

  Arena& arena_;
  Tokens tokens_;
  const Signature* signature_;

 private:
  void sentence(const Tokens& start, const Prefix& prefix);
  void command(const Prefix& prefix);
  bool starts_proof(const Prefix& prefix);
  void open(const Opening& opening);
  void close(const Tokens& ending, Offset ending_at);

  std::vector<Opening> proofs_;
  /// The last command that may open a proof. Whether it does shows in what follows it.
  std::optional<Opening> candidate_;
};

}  // namespace ltac
