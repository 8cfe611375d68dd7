// A long-lived `coqtop` that runs independent pieces of text, many at a time. It knows nothing of
// what they mean.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/subjects/coq/transcript.h"
#include "fuzz/subjects/coq/version.h"
#include "fuzz/subjects/process/process.h"
#include "oracle/base/span.h"

namespace ltac::fuzz {

/// Whole sentences. Each job starts from the state after the session's setup.
struct CoqJob {
  std::string preamble;  ///< Run only once for neighbouring jobs that have the same.
  std::string text;      ///< It may leave a proof open.
};

struct CoqRun {
  enum class End { Finished, PreambleRefused, Hung, Crashed };

  End end = End::Finished;
  std::vector<CoqStep> steps;  ///< One for each sentence of the text that Coq got through.
  std::string detail;          ///< What happened, unless it finished.
};

class CoqSession {
 public:
  /// `setup` is run once in each new `coqtop`, and must not fail. `timeout` bounds each job.
  CoqSession(Coq coq, std::string setup, Seconds timeout)
      : coq_(std::move(coq)), setup_(std::move(setup)), timeout_(timeout) {}

  /// One run for each job. `coqtop` is replaced when it hangs, crashes or has grown old.
  /// Throws RunError if it cannot be started.
  std::vector<CoqRun> run(Span<CoqJob> jobs);

  /// Ends `coqtop`, so that the next job gets a new one.
  void restart() { process_.reset(); }

  const Coq& coq() const { return coq_; }

 private:
  void start();
  std::optional<CoqRun> enter(const std::string& preamble);
  void send(const std::string& text);
  CoqRun receive(Seconds timeout);
  CoqRun abandon(CoqRun::End end, const std::string& what);

  Coq coq_;
  std::string setup_;
  Seconds timeout_;
  std::unique_ptr<Process> process_;
  std::size_t age_ = 0;  ///< In jobs.
  std::optional<std::string> preamble_;
  long setup_state_ = 0;
  long preamble_state_ = 0;
  long last_state_ = 0;
};

}  // namespace ltac::fuzz
