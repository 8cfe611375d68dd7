#include "generators/ltac/cases.h"

#include <array>
#include <charconv>

#include "generators/ltac/enumerate.h"
#include "generators/ltac/programs/lemma.h"
#include "generators/ltac/terms/terms.h"
#include "oracle/base/hash.h"
#include "oracle/ltac/syntax/spelling.h"

namespace ltac::gen {

std::string_view case_name(Arena& arena, std::uint64_t index) {
  constexpr std::size_t kPrefix = 5;
  std::array<char, 32> name = {"case_"};
  char* end = std::to_chars(name.data() + kPrefix, name.data() + name.size(), index + 1).ptr;
  return arena.text({name.data(), end});
}

Lemma as_case(Arena& arena, Lemma lemma, const CaseOptions& options, std::uint64_t seed,
              std::uint64_t index) {
  lemma.name = case_name(arena, index);
  if (options.strategy == Strategy::Exhaustive) return lemma;
  lemma.spelling =
      mix(seed, index) & (options.profile == Profile::Core ? kCoreHabits : kDrawnHabits);
  return lemma;
}

Lemma make_case(Arena& arena, const CaseOptions& options, std::uint64_t seed, std::uint64_t index) {
  Choices choices(seed, index);
  Lemma lemma = options.strategy == Strategy::Exhaustive
                    ? enumerated_lemma(arena, options.profile, index)
                : options.strategy == Strategy::Atomic
                    ? generate_atomic_lemma(arena, choices)
                    : generate_lemma(arena, choices, options.profile, options.dialect);
  return as_case(arena, lemma, options, seed, index);
}

}  // namespace ltac::gen
