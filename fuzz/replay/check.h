// One file: each sentence, and its mutants, on our engine and on Coq's interpreter.
#pragma once

#include <map>
#include <vector>

#include "fuzz/judge/finding.h"
#include "fuzz/replay/session.h"

namespace ltac::replay {

struct Plan {
  Installation coq;
  const Engine* engine = nullptr;
  std::uint64_t mutants = 0;  ///< Of each sentence.
  std::uint64_t seed = 0;
  Fuel fuel = kDefaultFuel;
  fuzz::Seconds patience;
};

struct Finding {
  fuzz::FindingKind kind;
  std::string aspect;  ///< The first thing that differs; see Sentence::difference.
  std::string source;  ///< "List.v:219:5"
  std::string lemma;
  std::string sentence;
  std::string mutant;  ///< Empty if the sentence itself shows it.
  std::string reduced;
  Account engine;  ///< Of the reduced tactic, as is the next.
  Account coq;
  std::string script;  ///< The file up to the sentence, and the reduced tactic in its place.
};

/// Sentences, or mutants.
struct Counts {
  std::uint64_t total = 0;
  std::uint64_t compared = 0;
  std::map<std::string, std::uint64_t> unsupported;  ///< By reason.
  std::map<std::string, std::string> examples;       ///< A place for each reason.

  /// An empty reason counts as compared.
  void count(std::string_view reason, const std::string& source);
  Counts& operator+=(const Counts& other);
};

struct Tally {
  Counts sentences;
  Counts mutants;
  std::uint64_t leaves = 0;  ///< Those of the sentences, as is the next.
  std::uint64_t reentrant = 0;
  std::vector<std::uint64_t> rules;

  Tally& operator+=(const Tally& other);
};

/// Calls `checked` after each sentence, with what it added; that gives false to stop.
std::optional<Trouble> check_file(
    const Plan& plan, const ProjectFile& file,
    const std::function<bool(const Tally&, std::optional<Finding>)>& checked);

}  // namespace ltac::replay
