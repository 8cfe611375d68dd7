// The bytes drive the generator, and printing and reading the lemma must change nothing.
#include "fuzz/targets/target.h"
#include "generators/ltac/programs/lemma.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  constexpr Profile kProfiles[] = {Profile::Core, Profile::Ltac, Profile::Terms, Profile::All};
  gen::Choices choices(bytes);
  Profile profile = choices.pick(kProfiles);
  check_round_trip(arena, gen::generate_lemma(arena, choices, profile),
                   profile == Profile::All ? kNewestDialect : kDefaultDialect);
}
