// What is kept of the run in which a subject went wrong, since it may never do so again.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "fuzz/judge/finding.h"

namespace ltac::fuzz {

/// The latest scripts that one process was sent. Any thread may read it.
class RequestLog {
 public:
  static constexpr std::size_t kRemembered = 16'384;

  void add(std::string script);
  /// Up to `most` of those just before request `number`, which counts from 0. Oldest first.
  std::vector<std::string> before(std::uint64_t number, std::size_t most) const;

 private:
  mutable std::mutex mutex_;
  std::deque<std::string> scripts_;
  std::uint64_t forgotten_ = 0;
};

/// What a process had been through when it replied. It is cheap to copy.
struct History {
  std::shared_ptr<const RequestLog> log;
  std::uint64_t requests = 0;
  std::shared_ptr<const std::string> errors;  ///< The end of its standard error, or null.

  static History of(const std::vector<std::string>& scripts);
  std::vector<std::string> scripts(std::size_t most = RequestLog::kRemembered) const;
};

struct Evidence {
  std::vector<Side> sides;  ///< The subject's is the last.
  History history;

  /// The sides, with the subject's standard error.
  std::vector<Side> full_sides() const;
};

}  // namespace ltac::fuzz
