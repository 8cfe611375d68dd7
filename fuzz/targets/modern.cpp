// The engines of coq-8.16 must agree.
#include "fuzz/targets/lemmas.h"

ltac::fuzz::LemmaTarget ltac::fuzz::lemma_target() {
  static constexpr Profile kProfiles[] = {Profile::Backtracking, Profile::All};
  return {kNewestDialect, kProfiles};
}
