#include "fuzz/subjects/coq/version.h"

#include <cstdio>
#include <optional>
#include <utility>

#include "fuzz/base/files.h"
#include "fuzz/subjects/coq/transcript.h"
#include "fuzz/subjects/process/process.h"

namespace ltac::fuzz {
namespace {

using Version = std::pair<int, int>;

/// The version in a name such as "coq-8.16".
std::optional<Version> version_of(Dialect dialect) {
  Version version;
  std::string name(name_of(dialect));
  if (std::sscanf(name.c_str(), "%*[a-z]-%4d.%4d", &version.first, &version.second) != 2) return {};
  return version;
}

}  // namespace

Dialect Coq::nearest_dialect() const {
  std::optional<Dialect> nearest;
  for (const DialectRow& row : kDialects) {
    std::optional<Version> own = version_of(row.dialect);
    if (own && (!nearest || *own <= Version(major, minor))) nearest = row.dialect;
  }
  return nearest.value_or(kNewestDialect);
}

bool Coq::has_exact_dialect() const {
  return version_of(nearest_dialect()) == Version(major, minor);
}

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
    if (std::sscanf(coq.version.c_str(), "%4d.%4d", &coq.major, &coq.minor) != 2) continue;
    if (Version(coq.major, coq.minor) >= Version(8, 5)) return coq;
    throw RunError("Coq " + coq.version +
                   " is not supported: before 8.5 it wraps long lines and cannot show all goals, "
                   "so its answers cannot be read back; use Coq 8.5 or later");
  }
  throw RunError("`" + path + " --version` names no version of Coq or Rocq; it printed: " +
                 unwrap_lines(text.substr(0, kEnoughBytes)));
}

}  // namespace ltac::fuzz
