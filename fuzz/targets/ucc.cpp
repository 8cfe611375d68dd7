// The bytes drive the generator of UCC, and are also read as a UCC file. On either program the
// evaluators must agree, and the theorems must hold on the stack that it leaves.
#include "fuzz/targets/target.h"
#include "fuzz/ucc/judge.h"
#include "fuzz/ucc/language.h"
#include "generators/ucc/programs.h"
#include "oracle/ucc/printer.h"
#include "oracle/ucc/reader.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  static UccJudge judge(ucc_engines(), kUccCampaignFuel);
  auto check = [](ucc::Term program) {
    UccVerdict verdict = judge.check(program);
    if (verdict.disagreement) report(name_of(*verdict.disagreement), ucc::source_of(program));
  };
  gen::Choices choices(bytes);
  check(gen::generate_ucc(arena, choices));
  try {
    check(ucc::read_file(arena, Source("input.ucc", text_of(bytes))).main);
  } catch (const InputError&) {
  }
}
