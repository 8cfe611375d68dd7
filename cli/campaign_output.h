// What `fuzz` and `merge` print.
#pragma once

#include <string>

#include "cli/command.h"
#include "fuzz/campaign/campaign.h"

namespace ltac::cli {

/// Progress on standard error: one live line on a terminal, and in a log a line now and then.
class Progress {
 public:
  explicit Progress(const fuzz::Campaign& campaign);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(const fuzz::Campaign& campaign);

 private:
  bool live_;
  std::uint64_t start_millis_;
  std::size_t announced_;  ///< Findings.
  fuzz::Moment measured_;  ///< When the speed was last taken.
  std::uint64_t speed_ = 0;
};

/// Prints the findings and the totals. `folder` is empty if nothing was saved.
void print_summary(const fuzz::Campaign& campaign, const std::string& folder, bool json,
                   bool interrupted = false);

/// Throws RunError if there is no finding and no case could be compared.
Status status_of(const fuzz::Campaign& campaign);

}  // namespace ltac::cli
