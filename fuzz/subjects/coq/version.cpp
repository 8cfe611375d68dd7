#include "fuzz/subjects/coq/version.h"

#include <cstdio>

#include "fuzz/base/files.h"
#include "fuzz/subjects/coq/transcript.h"
#include "fuzz/subjects/process/process.h"

namespace ltac::fuzz {

Coq identify_coq(const std::string& path) {
  constexpr std::size_t kEnoughBytes = 1000;
  Process process({.command = {path, "--version"}, .merge_errors = true});
  process.close_input();
  const Deadline deadline = after(Seconds(60));
  std::string& text = process.output();
  while (text.size() < kEnoughBytes && process.wait(deadline) == Process::Event::Output) {
  }
  const Ending& ending = process.stop();
  if (!ending.started) throw RunError("cannot start `" + path + "`: " + ending.text);

  Coq coq{.command = {path}};
  if (path == "rocq" || path.ends_with("/rocq")) coq.command.emplace_back("repl");
  for (std::string_view label : {"Coq Proof Assistant, version ", "Rocq Prover, version "}) {
    std::size_t start = text.find(label);
    if (start == std::string::npos) continue;
    start += label.size();
    coq.version = text.substr(start, text.find_first_of(" \n", start) - start);
    if (std::sscanf(coq.version.c_str(), "%4d.%4d", &coq.major, &coq.minor) == 2) return coq;
  }
  throw RunError("`" + path + " --version` names no version of Coq or Rocq; it printed: " +
                 unwrap_lines(text.substr(0, kEnoughBytes)));
}

}  // namespace ltac::fuzz
