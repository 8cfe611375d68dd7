// The bytes drive the generator, and the five engines of the paper must agree.
#include "fuzz/targets/target.h"
#include "generators/lemma.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  constexpr Profile kProfiles[] = {Profile::Core, Profile::Ltac, Profile::Terms};
  gen::Choices choices(bytes);
  Profile profile = choices.pick(kProfiles);
  check_engines(gen::generate_lemma(arena, choices, profile), Dialect::Paper);
}
