#include "fuzz/campaign/language.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/campaign/job.h"
#include "oracle/base/hash.h"

namespace ltac::fuzz {

std::string generator_digest(const Language& language, std::uint64_t seed) {
  constexpr std::uint64_t kCases = 500;
  Job job(language.make_checker(seed));
  Hash digest = 0;
  for (std::uint64_t index = 0; index < std::min(kCases, language.cases); ++index) {
    digest = mix(digest, hash_text(job.text(index)));
  }
  return fmt::format("{:016x}", digest);
}

}  // namespace ltac::fuzz
