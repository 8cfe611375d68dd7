#pragma once

#include <functional>

#include "generators/choices.h"
#include "oracle/ltac/run/engine.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

/// Generates a lemma, mutates it, and reduces it under a test that says yes at random. Each tree on
/// the way is run by each engine that has its forms, and by `faulty` if that has them. A crash is
/// the only finding. `announce` is told of each run first.
void run_random_edits(Arena& arena, gen::Choices& choices, const Engine& faulty,
                      const std::function<void(const Engine&, const Lemma&)>& announce);

}  // namespace ltac::fuzz
