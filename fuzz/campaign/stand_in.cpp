#include "fuzz/campaign/stand_in.h"

namespace ltac::fuzz {

std::unique_ptr<Judge> stand_in_for(Judge& judge, Fuel fuel, const Lemma& lemma) {
  if (judge.subject() == nullptr || !includes(widest_profile(Dialect::Paper), profile_of(lemma))) {
    return nullptr;
  }
  const Engine* reference = judge.engines().front();
  Dialect dialect = reference->dialect == Dialect::Paper ? Dialect::Coq816 : Dialect::Paper;
  const Engine& other = *engines_of(dialect).front();
  auto model = std::make_unique<Judge>(std::vector{reference}, fuel,
                                       engine_subject(other, other.allowance(fuel)));
  if (!model->judge(lemma).disagreement) return nullptr;
  Reply real = judge.subject()->ask({&lemma, 1}).front();
  Reply modelled = model->subject()->ask({&lemma, 1}).front();
  if (real.fault || difference(modelled.answer, real.answer)) return nullptr;
  return model;
}

}  // namespace ltac::fuzz
