#pragma once

#include <deque>
#include <string>

#include "fuzz/subjects/only_lemma.h"

namespace ltac::fuzz {

/// Keeps alive the lemmas that it reads.
class Lemmas {
 public:
  Lemma script(const std::string& text) {
    return read_only_lemma(arena, sources_.emplace_back("test.v", text), Dialect::Coq816);
  }
  /// A proof of `A /\ C` from `A` and `B`.
  Lemma proof(const std::string& sentences, const std::string& preamble = "") {
    return script("Parameters A B C : Prop.\n" + preamble +
                  "\nLemma t (H1 : A) (H2 : B) : A /\\ C.\nProof.\n" + sentences + "\nAbort.\n");
  }

  Arena arena;

 private:
  std::deque<Source> sources_;
};

}  // namespace ltac::fuzz
