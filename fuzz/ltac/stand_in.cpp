#include "fuzz/ltac/stand_in.h"

#include <algorithm>

namespace ltac::fuzz {

std::unique_ptr<LtacJudge> stand_in_for(LtacJudge& judge, Fuel fuel, const Lemma& lemma) {
  if (judge.subject() == nullptr || !includes(widest_profile(Dialect::Paper), profile_of(lemma))) {
    return nullptr;
  }
  const Engine* reference = judge.engines().front();
  Dialect dialect = counterpart_of(reference->dialect);
  const Engine& other = *engines_of(dialect).front();
  auto model = std::make_unique<LtacJudge>(std::vector{reference}, fuel,
                                           engine_subject(other, other.allowance(fuel)));
  if (!model->judge(lemma).disagreement) return nullptr;
  Reply real = judge.subject()->ask({&lemma, 1}).front();
  Reply modelled = model->subject()->ask({&lemma, 1}).front();
  if (real.fault || difference(modelled.answer, real.answer)) return nullptr;
  return model;
}

bool follows_other_dialect(LtacJudge& judge, Fuel fuel) {
  Source source("probes.v", R"(Parameters A B C : Prop.
Lemma t1 : A. Proof. let x := match goal with | _ => idtac end in idtac. Abort.
Lemma t2 : A. Proof. first [ let x := idtac in fail x | idtac ]. Abort.
Lemma t3 : A. Proof. cut A; (intro; fail 1). Abort.
)");
  Arena arena;
  std::vector<Lemma> probes = read_script(arena, source, Dialect::Paper);
  return std::all_of(probes.begin(), probes.end(), [&](const Lemma& probe) {
    return stand_in_for(judge, fuel, probe) != nullptr;
  });
}

}  // namespace ltac::fuzz
