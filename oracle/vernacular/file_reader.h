// The loop over the sentences of a Coq file. A language derives from it, and adds its own.
#pragma once

#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/sentences.h"

namespace ltac {

class FileReader {
 public:
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;
  virtual ~FileReader() = default;

 protected:
  FileReader(Arena& arena, std::string_view text, const Signature& signature)
      : arena_(arena), tokens_(text), signature_(&signature) {}

  void read_sentences();
  /// Reads a sentence that opens no proof, if one is next.
  bool command(const Prefix& prefix);

  /// Asked first of each sentence, after its prefix. False, having taken nothing, declines.
  virtual bool own_command(const Prefix& prefix) = 0;
  /// Reads a declaration with the language's terms; see `read_declaration`.
  virtual const Signature* declaration() = 0;
  /// Reads a statement and its proof.
  virtual void lemma(const Prefix& prefix) = 0;
  /// Told of a wrong sentence. Unless it throws, the sentence is left out and the rest is read.
  virtual void refuse(const Prefix& prefix, const ReadError& error) = 0;

  Arena& arena_;
  Tokens tokens_;
  const Signature* signature_;

 private:
  void sentence(const Prefix& prefix);
};

}  // namespace ltac
