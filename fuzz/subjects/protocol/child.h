#pragma once

#include <memory>
#include <string>
#include <vector>

#include "fuzz/subjects/process/process.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

struct ChildOptions {
  std::vector<std::string> command;
  Dialect dialect = kDefaultDialect;  ///< Named in each request.
  Seconds timeout{10};
  /// After this many hangs in one `ask`, the lemmas that are left are `unsupported`, so that a
  /// campaign need not sit through a hang for each before it reports the first. 0 for no limit.
  std::size_t patience = 0;
};

/// A child process that speaks the protocol. It is restarted after each fault, and the fault is
/// laid on the lemma that causes it. Throws RunError.
std::unique_ptr<Subject> child_subject(ChildOptions options);

}  // namespace ltac::fuzz
