// Users' files, each with the options under which Coq compiles it.
#pragma once

#include <string>
#include <vector>

namespace ltac::replay {

struct ProjectFile {
  std::string name;                  ///< As the user would write it.
  std::string path;                  ///< Absolute, as is every path among the options.
  std::vector<std::string> options;  ///< Those of its project file, and then the user's.
  std::string module_prefix;         ///< Such as "Coq.Lists"; empty if its folder has no name.
};

/// The files that `operands` name. A folder stands for the `.v` files in it and below it, or for
/// those of them that its project file lists. Each takes the options of the nearest `_RocqProject`
/// or `_CoqProject` at or above it. `library` is Coq's own folder. Throws InputError.
std::vector<ProjectFile> find_files(const std::vector<std::string>& operands,
                                    const std::vector<std::string>& options,
                                    const std::string& library);

}  // namespace ltac::replay
