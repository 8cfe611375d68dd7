// The bytes drive the generator, and the engines of coq-8.16 must agree.
#include "fuzz/targets/target.h"
#include "generators/lemma.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  constexpr Profile kProfiles[] = {Profile::Backtracking, Profile::All};
  gen::Choices choices(bytes);
  Profile profile = choices.pick(kProfiles);
  check_engines(gen::generate_lemma(arena, choices, profile), Dialect::Coq816);
}
