// The user's Coq, and the plugin built for it.
#pragma once

#include <optional>
#include <string>

#include "oracle/proof/dialect.h"

namespace ltac::replay {

struct Installation {
  std::string compiler;  ///< The path of `coqc`.
  std::string version;
  Dialect dialect;
  std::string library;  ///< The folder that holds `theories` and `user-contrib`.
  std::string plugin;   ///< The folder of the built plugin.
};

/// `path` names any of Coq's programs; without one, the `coqc` on PATH is taken. The plugin is
/// built into the user's cache if it is not there, and `note` is told of that. Throws
/// fuzz::RunError, which names what is missing.
Installation install(const std::optional<std::string>& path, void (*note)(std::string_view));

}  // namespace ltac::replay
