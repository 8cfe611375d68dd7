#include "fuzz/subjects/only_lemma.h"

namespace ltac::fuzz {

Lemma read_only_lemma(Arena& arena, const Source& source, Dialect dialect) {
  std::vector<Lemma> lemmas = read_script(arena, source, dialect);
  if (lemmas.size() > 1) throw source.error(lemmas[1].at, "the script may have only one lemma");
  return lemmas.front();
}

}  // namespace ltac::fuzz
