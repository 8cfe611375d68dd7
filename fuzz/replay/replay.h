// Many files, on several cores.
#pragma once

#include "fuzz/replay/check.h"

namespace ltac::replay {

struct FileResult {
  std::string name;
  bool is_begun = false;
  bool is_done = false;  ///< Coq has read it to its end, or to its trouble.
  Counts sentences;
  std::vector<Finding> findings;
  std::optional<Trouble> trouble;
};

struct Results {
  const Engine* engine = nullptr;
  std::string coq;  ///< Its version.
  std::vector<FileResult> files;
  Tally tally;
  std::size_t findings = 0;
  fuzz::Seconds time{};
  bool interrupted = false;
};

/// Its methods are called one at a time, on any thread.
class Listener {
 public:
  virtual void progressed(const Results& results) = 0;
  /// The last finding of `file` is new.
  virtual void found(const Results& results, const FileResult& file) = 0;
  virtual void troubled(const Trouble& trouble) = 0;

 protected:
  ~Listener() = default;
};

/// Stops early after `most_findings`, or when `fuzz::interrupting` is set.
Results replay_files(const Plan& plan, const std::vector<ProjectFile>& files, std::size_t jobs,
                     std::size_t most_findings, Listener& listener);

}  // namespace ltac::replay
