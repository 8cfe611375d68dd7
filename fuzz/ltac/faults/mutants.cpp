#include "fuzz/ltac/faults/mutants.h"

#include <utility>
#include <vector>

#include "fuzz/ltac/faults/deep.h"
#include "fuzz/ltac/faults/faulty.h"
#include "fuzz/ltac/faults/modern.h"

namespace ltac::fuzz {
namespace {

template <RuleId Fault>
Result run_faulty(Run& run, Goals focus, Expr tactic) {
  return Faulty(run, Fault, focus.only()).run(focus.only(), tactic, nullptr);
}

template <RuleId... Faults>
Span<Mutant> seeded(std::integer_sequence<RuleId, Faults...> /*faults*/) {
  static constexpr Mutant kAll[] = {
      {{.name = kFaults[Faults].name, .dialect = Dialect::Paper, .run = run_faulty<Faults>},
       kFaults[Faults].profile,
       kFaults[Faults].description}...};
  return kAll;
}

/// With the faultless one first.
Span<Mutant> paper_mutants() {
  return seeded(std::make_integer_sequence<RuleId, std::size(kFaults)>());
}

}  // namespace

Span<Mutant> mutants() {
  static const std::vector<Mutant> all = [] {
    std::vector<Mutant> list;
    for (Span<Mutant> part : {paper_mutants().subspan(1), modern_mutants()}) {
      list.insert(list.end(), part.begin(), part.end());
    }
    return list;
  }();
  return all;
}

const Mutant* find_mutant(std::string_view name) {
  for (Span<Mutant> list : {mutants(), deep_mutants()}) {
    for (const Mutant& mutant : list) {
      if (mutant.engine.name == name) return &mutant;
    }
  }
  return nullptr;
}

const Engine& faultless_engine() { return paper_mutants().front().engine; }

}  // namespace ltac::fuzz
