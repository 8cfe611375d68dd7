#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/judge/reply.h"
#include "oracle/ltac/run/outcome.h"

namespace ltac::fuzz {

inline constexpr std::string_view kNotAsked = "not asked, as ";

inline Reply not_asked(const std::string& why) {
  return {.answer = {.kind = OutcomeKind::Unsupported, .reason = std::string(kNotAsked) + why}};
}

/// An implementation under test: an engine, a seeded fault, a child process, Coq or a callback.
/// One thread uses it at a time.
class Subject {
 public:
  virtual ~Subject() = default;

  virtual std::string name() const = 0;

  /// Whether it claims this part of the language.
  virtual bool claims(Profile /*profile*/) const { return true; }

  /// One reply for each lemma, in order, with terms as the oracle would print them.
  /// Throws RunError if the subject cannot be run at all.
  virtual std::vector<Reply> ask(Span<Lemma> lemmas) = 0;

  /// The reply to `lemma` when it comes straight after these scripts, or else the first fault.
  virtual Reply ask_after(Span<std::string> /*earlier*/, const Lemma& lemma) {
    return ask({&lemma, 1}).front();
  }
  /// Makes it forget all that it was asked: a process is ended, and the next question starts one.
  virtual void restart() {}
  /// Whether its reply is known to depend on the lemma alone.
  virtual bool is_pure() const { return false; }
};

std::unique_ptr<Subject> engine_subject(const Engine& engine, Fuel fuel);

}  // namespace ltac::fuzz
