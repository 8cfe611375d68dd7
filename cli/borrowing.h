// The options of the commands that borrow Coq's own logic: `replay`, `trace` and `explain`.
#pragma once

#include <vector>

#include "cli/command.h"
#include "fuzz/replay/story/stories.h"

namespace ltac::cli {

/// `--coq`, with `purpose` for its help; `--coq-args` and `--case-timeout`.
std::vector<Option> borrowing_options(const std::string& purpose);

struct Borrowing {
  replay::Installation coq;
  std::vector<replay::ProjectFile> files;
  fuzz::Seconds patience;
};

/// Builds the plugin if it must.
Borrowing borrowing_from(const Arguments& arguments);

/// Those of `trace` and `explain`: the same, and `--at`.
std::vector<Option> story_options();
/// Whether `--coq` is given. Throws UsageError if an option needs it and it is not.
bool borrows(const Arguments& arguments);
/// Tells the sentences that `--at` and `--lemma` choose, and says how many those were.
std::size_t tell_stories(const Arguments& arguments, replay::Choice choice,
                         const std::function<void(const replay::Told&)>& tell);
/// Says on standard error that `--coq` would do what the built-in logic cannot.
void suggest_coq(std::string_view command);

}  // namespace ltac::cli
