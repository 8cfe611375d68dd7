#include "oracle/ltac/trace/lemma_tracer.h"

#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/kernel/signature.h"

namespace ltac::trace {
namespace {

bool substitutes(const Engine& engine) {
  return semantics_of(engine.dialect) == Semantics::Paper &&
         (engine.name == "natural" || engine.name == "machine" || engine.name == "reduction");
}

}  // namespace

LemmaTracer::LemmaTracer(const Engine& engine, const Lemma& lemma, std::size_t width)
    : engine_(engine),
      lemma_(lemma),
      notation_(lemma.signature != nullptr ? *lemma.signature : prelude(), substitutes(engine),
                width) {}

Answer LemmaTracer::run(Fuel fuel) {
  Engine watched = engine_;
  watched.run = run_sentence;
  Arena arena;
  return answer_of(lemma_, run_lemma(arena, watched, lemma_, {.fuel = fuel, .observer = this}));
}

Result LemmaTracer::run_sentence(Run& run, Goals focus, Expr tactic) {
  auto& self = static_cast<LemmaTracer&>(*run.tracer());
  self.run_ = &run;
  self.begin_sentence(focus, tactic);
  Result result = self.engine_.run(run, focus, tactic);
  self.end_sentence(result);
  return result;
}

}  // namespace ltac::trace
