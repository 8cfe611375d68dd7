// One life of a child that speaks the protocol.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "fuzz/subjects/process/process.h"
#include "fuzz/subjects/protocol/greeting.h"
#include "fuzz/subjects/subject.h"

namespace ltac::fuzz {

class Connection {
 public:
  /// Starts the child and reads its greeting. `timeout` bounds each answer. Throws RunError.
  Connection(const std::vector<std::string>& command, Seconds timeout);
  /// Closes the child's input, and gives it a moment to exit.
  ~Connection();

  const Greeting& greeting() const { return greeting_; }

  void send(const Lemma& lemma, Dialect dialect);
  /// The same for a file with one lemma. Throws InputError.
  void send(const std::string& script, Dialect dialect);
  /// The reply to the oldest request under way. After a fault the child is gone.
  Reply receive();

  std::int64_t answered() const { return answered_; }

 private:
  /// The line, or else the fault.
  std::optional<Reply> read_line(std::string& line, Seconds timeout);
  Reply fault(FindingKind kind, std::string what);
  void request(std::string script, const Lemma* tree, Dialect dialect);
  Reply read_reply();

  Process process_;
  Seconds timeout_;
  Greeting greeting_;
  std::int64_t sent_ = 0;
  std::int64_t answered_ = 0;
  std::shared_ptr<RequestLog> log_ = std::make_shared<RequestLog>();
  std::string raw_errors_;  ///< What `errors_` was made from.
  std::shared_ptr<const std::string> errors_;
};

}  // namespace ltac::fuzz
