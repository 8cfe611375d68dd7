#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "fuzz/campaign/guard.h"
#include "fuzz/ltac/faults/mutants.h"
#include "fuzz/ltac/random_edits.h"

namespace ltac::fuzz {
namespace {

RC_GTEST_PROP(Edits, CrashNoEngine, ()) {
  gen::Choices choices(
      *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())), 0);
  Arena arena;
  const Engine* running = &choices.pick(mutants()).engine;
  Lemma last;
  std::optional<Mishap> mishap = guarded([&] {
    run_random_edits(arena, choices, *running, [&](const Engine& engine, const Lemma& lemma) {
      running = &engine;
      last = lemma;
    });
  });
  if (mishap) {
    RC_FAIL(std::string(running->name) + " of " + std::string(name_of(running->dialect)) + ": " +
            mishap->detail + "\n" + print_script(last));
  }
}

}  // namespace
}  // namespace ltac::fuzz
