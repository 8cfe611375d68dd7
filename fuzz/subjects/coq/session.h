// A long-lived `coqtop` that runs independent pieces of text, many at a time. It knows nothing of
// what they mean.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "fuzz/subjects/coq/outline.h"
#include "fuzz/subjects/coq/transcript.h"
#include "fuzz/subjects/coq/version.h"
#include "fuzz/subjects/process/process.h"
#include "oracle/base/span.h"

namespace ltac::fuzz {

/// Whole sentences. Each job starts from the state after the session's setup.
struct CoqJob {
  std::string text;  ///< It may leave a proof open.
  /// What comes before it. A part that neighbouring jobs share is run only once.
  const CoqContext* context = nullptr;
};

struct CoqRun {
  enum class End { Finished, ContextRefused, Hung, Crashed };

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
  std::optional<CoqRun> enter(const CoqContext* context);
  std::optional<CoqRun> load(const CoqContext& part);
  bool has_entered(const CoqContext* context) const;
  void send(const std::string& text);
  CoqRun receive(Seconds timeout);
  CoqRun abandon(CoqRun::End end, const std::string& what);

  Coq coq_;
  std::string setup_;
  Seconds timeout_;
  std::unique_ptr<Process> process_;
  std::size_t age_ = 0;  ///< In jobs.
  struct Entered {
    Hash context;
    long state;
    bool in_proof = false;
  };
  std::vector<Entered> entered_;  ///< By depth, from the state after the setup on.
  std::unordered_set<Hash> failed_proofs_;
  std::unordered_map<Hash, CoqRun> failed_parts_;
  long last_state_ = 0;
};

}  // namespace ltac::fuzz
