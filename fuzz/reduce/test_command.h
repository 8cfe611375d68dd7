#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "fuzz/subjects/process/process.h"

namespace ltac::fuzz {

/// A user's judge of what is interesting. It gets the path of a Coq file as its last argument, or
/// in place of each word `{}`. Status 0 says yes.
class TestCommand {
 public:
  TestCommand(std::vector<std::string> words, Seconds patience);
  TestCommand(const TestCommand&) = delete;
  TestCommand& operator=(const TestCommand&) = delete;
  ~TestCommand();

  /// One that runs out of time says no. Throws RunError if the command cannot be started.
  bool operator()(std::string_view script);

 private:
  std::vector<std::string> words_;
  Seconds patience_;
  std::string folder_;
};

}  // namespace ltac::fuzz
