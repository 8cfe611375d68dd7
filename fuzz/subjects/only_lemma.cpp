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

Lemma as_written(Lemma lemma, Spelling habits) {
  if (!lemma.unsupported.empty() || !lemma.text.ends_with("\nAbort.")) return lemma;
  // The subsets of `habits`, in rising order.
  Lemma spelled = lemma;
  spelled.spelling = 0;
  do {
    std::string text = print_lemma(spelled);
    if (text.starts_with(lemma.text) &&
        (lemma.definitions == nullptr || print_preamble(spelled) == lemma.before))
      return spelled;
    spelled.spelling = (spelled.spelling - habits) & habits;
  } while (spelled.spelling != 0);
  return lemma;
}

Dialect dialect_for(const Lemma& lemma) {
  return includes(widest_profile(kDefaultDialect), profile_of(lemma)) ? kDefaultDialect
                                                                      : kNewestDialect;
}

}  // namespace ltac::fuzz
