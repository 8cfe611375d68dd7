// The stories of a file's sentences, for `trace` and `explain`.
#pragma once

#include "fuzz/replay/story/narrator.h"

namespace ltac::replay {

struct Choice {
  std::optional<std::uint64_t> line;  ///< The sentences that have a part on this line.
  std::optional<std::string> lemma;
  bool only_failing = false;
  Fuel fuel = kDefaultFuel;
  std::size_t width = 0;
};

struct Told {
  const Sentence& sentence;
  const Engine& engine;
  Sources& sources;
  Narrator& narrator;
  Account account;     ///< Of Coq's own run.
  const Story* story;  ///< Null if our engine could not run it.
  std::string caveat;  ///< Why the story is missing, cut short or not to be trusted; or empty.
};

/// Gives `tell` each sentence that is chosen, and says how many there were. Throws InputError if
/// Coq rejects the file anywhere but at one of those, or if the line or the lemma has no sentence;
/// and fuzz::RunError if Coq dies or hangs.
std::size_t tell_stories(const Installation& coq, const ProjectFile& file, fuzz::Seconds patience,
                         const Choice& choice, const std::function<void(const Told&)>& tell);

}  // namespace ltac::replay
