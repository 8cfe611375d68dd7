#include "fuzz/targets/lemmas.h"

#include <cstdlib>
#include <optional>
#include <string>

#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/ltac/judge.h"
#include "fuzz/subjects/only_lemma.h"
#include "fuzz/targets/target.h"
#include "generators/ltac/mutators/mutate.h"
#include "generators/ltac/programs/lemma.h"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

namespace ltac::fuzz {
namespace {

constexpr std::string_view kScriptMark = "(* mutated *)\n";
constexpr std::uint32_t kByteMutationPercent = 70;

/// LTAC_MUTANT names a seeded fault to look for instead, which measures the target.
const Mutant* hunted() {
  static const Mutant* mutant = []() -> const Mutant* {
    const char* name = std::getenv("LTAC_MUTANT");
    if (name != nullptr && find_mutant(name) == nullptr) report("no such seeded fault", name);
    return name == nullptr ? nullptr : find_mutant(name);
  }();
  return mutant;
}

bool is_script(Bytes bytes) { return text_of(bytes).starts_with(kScriptMark); }

/// The lemma that some bytes stand for.
class Input {
 public:
  Input(Arena& arena, Bytes bytes) {
    if (is_script(bytes) && read(arena, bytes)) return;
    gen::Choices choices(bytes);
    profile = choices.pick(lemma_target().profiles);
    if (hunted() != nullptr) profile = hunted()->profile;
    lemma = gen::generate_lemma(arena, choices, profile);
  }

  Lemma lemma;
  Profile profile = Profile::Core;

 private:
  bool read(Arena& arena, Bytes bytes) {
    try {
      lemma = read_only_lemma(arena, source_.emplace("input.v", text_of(bytes)),
                              lemma_target().dialect);
    } catch (const InputError&) {
      return false;
    }
    profile = profile_of(lemma);
    return lemma.unsupported.empty();
  }

  std::optional<Source> source_;
};

/// Writes a mutant of the tree of `bytes` to `out`, and gives its size, or 0 if it does not fit.
std::size_t mutate_tree(Bytes bytes, Bytes donor, std::span<std::uint8_t> out,
                        gen::Choices& choices) {
  static Arena arena;
  arena.reset();
  Input input(arena, bytes);
  Input other(arena, donor);
  bool fits = includes(input.profile, other.profile);
  Lemma mutant = gen::mutate(arena, choices, input.profile, {arena, input.lemma},
                             {arena, (fits ? other : input).lemma});
  std::string text = std::string(kScriptMark) + print_script(mutant);
  if (text.size() > out.size()) return 0;
  std::copy(text.begin(), text.end(), out.begin());
  return text.size();
}

}  // namespace

void test_input(Arena& arena, Bytes bytes) {
  Input input(arena, bytes);
  if (hunted() == nullptr) return check_engines(input.lemma, lemma_target().dialect);
  static LtacJudge judge({engines_of(lemma_target().dialect).front()}, kCampaignFuel,
                         engine_subject(hunted()->engine, kCampaignFuel));
  if (judge.judge(input.lemma).disagreement) {
    report("the seeded fault shows", print_script(input.lemma));
  }
}

}  // namespace ltac::fuzz

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t most, unsigned seed) {
  using namespace ltac::fuzz;
  ltac::gen::Choices choices(seed, 0);
  Bytes bytes(data, size);
  if (!is_script(bytes) && choices.chance(kByteMutationPercent)) {
    return LLVMFuzzerMutate(data, size, most);
  }
  std::size_t written = mutate_tree(bytes, bytes, {data, most}, choices);
  return written > 0 ? written : LLVMFuzzerMutate(data, size, most);
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* data, std::size_t size,
                                                 const std::uint8_t* donor, std::size_t donor_size,
                                                 std::uint8_t* out, std::size_t most,
                                                 unsigned seed) {
  ltac::gen::Choices choices(seed, 0);
  return ltac::fuzz::mutate_tree({data, size}, {donor, donor_size}, {out, most}, choices);
}
