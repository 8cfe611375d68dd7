// The first line of the protocol.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/proof/dialect.h"

namespace ltac::fuzz {

struct Greeting {
  std::string name;
  std::vector<Dialect> dialects;
  std::vector<Profile> profiles;
  bool wants_tree = false;
  std::vector<std::string> without;  ///< The keywords of forms that it lacks.

  bool speaks(Dialect dialect) const;
  bool claims(Profile profile) const;
};

/// Skips dialects and profiles that it does not know, if one of each is left. Throws JsonError.
Greeting read_greeting(std::string_view line);
std::string greeting_line(const Greeting& greeting);

}  // namespace ltac::fuzz
