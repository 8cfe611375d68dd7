// Our end of the protocol when we are the child.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "oracle/ltac/run/engine.h"

namespace ltac::fuzz {

struct ServerOptions {
  std::string_view name;
  std::vector<const Engine*> engines;  ///< One for each dialect to offer.
  Fuel fuel = 0;
};

/// Answers the requests on standard input until it closes. `write` gets whole lines, and must
/// flush them. A script that cannot be read is `unsupported`; a line that is no request throws
/// InputError, once those before it are answered.
void serve(const ServerOptions& options, const std::function<void(std::string_view)>& write);

}  // namespace ltac::fuzz
