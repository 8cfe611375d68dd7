#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

#include "fuzz/base/files.h"

namespace ltac::replay {

/// A new folder that only this user can write to. It is removed with all that it holds.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path())
      : path_(std::filesystem::absolute(parent) / "ltac-oracle-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr)
      throw fuzz::RunError("cannot make a folder in " + parent.string());
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace ltac::replay
