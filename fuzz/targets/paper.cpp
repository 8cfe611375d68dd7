// The five engines of the paper must agree.
#include "fuzz/targets/lemmas.h"

ltac::fuzz::LemmaTarget ltac::fuzz::lemma_target() {
  static constexpr Profile kProfiles[] = {Profile::Core, Profile::Ltac, Profile::Terms};
  return {Dialect::Paper, kProfiles};
}
