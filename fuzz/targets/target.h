// What a libFuzzer target defines, and the checks that targets share.
#pragma once

#include <cstdint>
#include <string_view>

#include "oracle/ltac/syntax/script.h"

namespace ltac::fuzz {

using Bytes = Span<std::uint8_t>;

/// Each target defines this. It runs on a deep stack, and `arena` is empty.
void test_input(Arena& arena, Bytes bytes);

inline std::string_view text_of(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

/// Prints both and aborts, which libFuzzer saves as a finding.
[[noreturn]] void report(std::string_view problem, std::string_view evidence);

/// The engines of the dialect agree on the lemma.
void check_engines(const Lemma& lemma, Dialect dialect);

/// The printed lemma reads back as one that prints the same and has the same outcome.
void check_round_trip(Arena& arena, const Lemma& lemma, Dialect dialect);

}  // namespace ltac::fuzz
