#pragma once

#include "oracle/ltac/run/outcome.h"
#include "oracle/ltac/trace/notation.h"

namespace ltac::trace {

/// A Tracer of one engine on one lemma, which also sees each sentence begin and end.
class LemmaTracer : public Tracer {
 public:
  LemmaTracer(const Engine& engine, const Lemma& lemma, std::size_t width);

  Answer run(Fuel fuel);

 protected:
  virtual void begin_sentence(Goals /*focus*/, Expr /*tactic*/) {}
  virtual void end_sentence(Result /*result*/) {}

  /// Once it is true, what the engine tells means nothing.
  bool halted() const { return run_->halted(); }

  const Engine& engine_;
  const Lemma& lemma_;
  Notation notation_;

 private:
  static Result run_sentence(Run& run, Goals focus, Expr tactic);

  const Run* run_ = nullptr;
};

}  // namespace ltac::trace
