// The real Mtac2, in a `coqtop`, and how its answers are held against the oracle's.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fuzz/mtac/judge.h"
#include "fuzz/subjects/coq/session.h"

namespace ltac::fuzz {

/// What Mtac2 made of one definition. A text that Coq refuses is Unsupported, with its error.
struct Mtac2Reply {
  mtac::Answer answer;
  std::optional<FindingKind> fault;  ///< Crash or Hang; `answer.reason` then says what happened.
};

/// What the model of Mtac2 expects it to answer.
struct Prediction {
  mtac::Answer answer;
  std::string_view departure;  ///< The first documented difference from the paper that it met.

  /// If not, Mtac2 would loop or lacks an operation, and must not be asked.
  bool is_verdict() const { return answer.ending <= mtac::Ending::Raise; }
};

Prediction predict_mtac2(const mtac::Definition& definition, Fuel fuel);

struct Mtac2Trial {
  Prediction prediction;
  Mtac2Reply reply;
};

class Mtac2 {
 public:
  /// `setup` comes before every text. Throws RunError when first asked, if Coq refuses it.
  Mtac2(const Coq& coq, std::string setup, Seconds timeout);

  /// `sentence`, which defines `name`, with what it takes to hear Mtac2's answer to it.
  static std::string question(std::string_view sentence, Name name);

  /// For each text, a reply to each of the `question`s in it that Coq reached.
  std::vector<std::vector<Mtac2Reply>> ask(const std::vector<std::string>& texts);

  /// Runs the file that `script` was read from. A definition that Mtac2 must not be asked, or
  /// that it did not reach, has no trial.
  std::vector<std::optional<Mtac2Trial>> try_script(std::string_view text,
                                                    const mtac::Script& script, Fuel fuel);

 private:
  CoqSession session_;
};

/// Mtac2 must do as predicted, to the letter, and the prediction may differ from the paper's
/// answer only after a departure. Records in `verdict` whatever is left unexplained.
void compare_with_mtac2(MtacVerdict& verdict, const Prediction& prediction,
                        const Mtac2Reply& reply);

/// Equal but for the names of unification variables and their substitutions.
bool same_answer(const mtac::Answer& a, const mtac::Answer& b);

}  // namespace ltac::fuzz
