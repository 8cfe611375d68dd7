// Reading what `coqtop -emacs` prints: for each sentence some output, then a prompt.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ltac::fuzz {

/// What Coq made of one sentence.
struct CoqStep {
  std::vector<std::string> messages;  ///< Those between `<infomsg>` tags, as `idtac` prints.
  std::string output;                 ///< The rest up to the error, as `Check` prints.
  std::optional<std::string> error;   ///< On one line, without "Error:".
  long state = 0;                     ///< Afterwards: the number that `BackTo` takes.
  bool in_proof = false;              ///< Afterwards.
};

/// The steps whose prompt is complete.
std::vector<CoqStep> read_steps(std::string_view transcript);

/// Just after the first prompt from `from` on, or `npos`.
std::size_t end_of_step(std::string_view transcript, std::size_t from);

/// The end of what follows the last prompt.
std::string unfinished_step(std::string_view transcript);

/// Whether Coq could be made to print something that reads as one of its own tags.
bool imitates_tags(std::string_view text);
/// The same, or as the level of a failure.
bool imitates_output(std::string_view text);

/// `text` without blanks at its ends, and with a space for each line break and its indentation.
std::string unwrap_lines(std::string_view text);

}  // namespace ltac::fuzz
