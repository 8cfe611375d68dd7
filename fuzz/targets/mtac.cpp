// The bytes drive the generator of Mtac, and are also read as an Mtac2 file. On every program the
// engines must agree, and progress and type preservation must hold at each step.
#include "fuzz/mtac/judge.h"
#include "fuzz/mtac/language.h"
#include "fuzz/targets/target.h"
#include "generators/mtac/programs.h"
#include "generators/mtac/vocabulary.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  static MtacJudge judge(mtac_engines_named({}), kMtacCampaignFuel, true);
  gen::Choices choices(bytes);
  mtac::Program program = generate_mtac(arena, choices, gen::MtacProfile::Paper);
  if (auto kind = judge.check(*gen::mtac_vocabulary().signature, program).disagreement) {
    report(name_of(*kind), gen::mtac_file(program));
  }
  for (const mtac::Definition& definition :
       mtac::read_script(arena, text_of(bytes), kMtacCampaignFuel).definitions) {
    if (auto kind = judge.explain(definition).disagreement) report(name_of(*kind), text_of(bytes));
  }
}
