#include "fuzz/ltac/faults/hunt.h"

#include <ctime>

#include "fuzz/ltac/investigate.h"
#include "generators/ltac/case_stream.h"

namespace ltac::fuzz {

std::optional<Catch> hunt(const Mutant& mutant, const gen::CaseOptions& options, std::uint64_t seed,
                          std::uint64_t cases) {
  LtacJudge judge({engines_of(mutant.engine.dialect).front()}, kCampaignFuel,
                  engine_subject(mutant.engine, kCampaignFuel));
  gen::CaseStream stream(options, seed);
  Arena arena;
  std::clock_t start = std::clock();
  for (std::uint64_t index = 0; index < cases; ++index) {
    arena.reset();
    Lemma lemma = stream.make(arena, index);
    if (std::optional<FindingKind> kind = judge.judge(lemma).disagreement) {
      double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
      return Catch{index + 1, seconds, investigate(judge, lemma, *kind)};
    }
  }
  return std::nullopt;
}

}  // namespace ltac::fuzz
