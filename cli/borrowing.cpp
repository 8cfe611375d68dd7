#include "cli/borrowing.h"

#include <fmt/core.h>

#include <filesystem>

#include "cli/options.h"
#include "cli/signals.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/base/interrupt.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::cli {
namespace {

constexpr double kPatience = 300;

}  // namespace

std::vector<Option> borrowing_options(const std::string& purpose) {
  return {{"coq", "PATH", purpose},
          {"coq-args", "'ARGS'", "More options for Coq, as in --coq-args='-Q src Lib'"},
          {"case-timeout", "SECONDS",
           fmt::format("How long Coq may take over one sentence (default: {})", kPatience)}};
}

Borrowing borrowing_from(const Arguments& arguments) {
  std::string written = arguments.text("coq-args").value_or("");
  std::vector<std::string> options;
  if (written.find_first_not_of(' ') != std::string::npos) options = fuzz::split_command(written);
  fuzz::Seconds patience(arguments.seconds("case-timeout").value_or(kPatience));
  replay::Installation coq = replay::install(arguments.text("coq"), note);
  if (auto dialect = arguments.text("dialect"); dialect && *dialect != name_of(coq.dialect)) {
    throw UsageError(fmt::format("the dialect of Coq {} is {}, not {}", coq.version,
                                 name_of(coq.dialect), *dialect));
  }
  return {coq, replay::find_files(arguments.operands(), options, coq.library), patience};
}

std::vector<Option> story_options() {
  return borrowing_options("Use the logic of this coqc or coqtop, so that any file will do") +
         std::vector<Option>{{"at", "LINE", "With --coq: only the sentences on this line"}};
}

bool borrows(const Arguments& arguments) {
  for (const Option& option : story_options()) {
    if (arguments.has(option.name) && !arguments.has("coq"))
      throw UsageError(fmt::format("--{} needs --coq", option.name));
  }
  return arguments.has("coq");
}

std::size_t tell_stories(const Arguments& arguments, replay::Choice choice,
                         const std::function<void(const replay::Told&)>& tell) {
  choice.line = arguments.number("at", 1);
  choice.lemma = arguments.text("lemma");
  choice.fuel = fuel_from(arguments, kDefaultFuel);
  const std::string& path = arguments.operands()[0];
  if (std::filesystem::is_directory(path))
    throw InputError(path + ": this is a folder; name a file");
  Borrowing borrowing = borrowing_from(arguments);
  catch_signals();
  try {
    return replay::tell_stories(borrowing.coq, borrowing.files.front(), borrowing.patience, choice,
                                tell);
  } catch (const fuzz::Interrupted&) {
    throw fuzz::RunError("interrupted");
  }
}

void suggest_coq(std::string_view command) {
  flush();
  note(
      fmt::format("note: what is unsupported here needs Coq's own logic; `ltac-oracle {} --coq "
                  "coqc FILE` would do",
                  command));
}

}  // namespace ltac::cli
