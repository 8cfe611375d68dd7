#include "fuzz/subjects/only_lemma.h"

namespace ltac::fuzz {

Lemma read_only_lemma(Arena& arena, const Source& source, Dialect dialect) {
  std::vector<Lemma> lemmas = read_script(arena, source, dialect);
  if (lemmas.size() > 1) throw source.error(lemmas[1].at, "the script may have only one lemma");
  return lemmas.front();
}

std::vector<Lemma> read_in_some_dialect(Arena& arena, const Source& source, Dialect preferred) {
  try {
    return read_script(arena, source, preferred);
  } catch (const InputError& error) {
    try {
      return read_script(arena, source, counterpart_of(preferred));
    } catch (const InputError&) {
      throw error;
    }
  }
}

Dialect dialect_for(const Lemma& lemma) {
  return includes(widest_profile(kDefaultDialect), profile_of(lemma)) ? kDefaultDialect
                                                                      : kNewestDialect;
}

}  // namespace ltac::fuzz
