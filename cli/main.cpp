#include <fmt/format.h>

#include <csignal>
#include <new>

#include "cli/commands.h"
#include "cli/help.h"
#include "cli/terminal.h"
#include "oracle/base/deep_stack.h"
#include "oracle/base/suggest.h"

namespace ltac::cli {
namespace {

using Words = std::vector<std::string>;

/// The commands of two words whose first is `word`.
std::vector<Command> family_of(const std::string& word) {
  std::vector<Command> family;
  for (const Command& command : commands()) {
    if (command.name.starts_with(word + " ")) family.push_back(command);
  }
  return family;
}

/// Finds the command that `words` start with, and takes its name off them.
const Command& take_command(Words& words) {
  std::string two_words = words.size() > 1 ? words[0] + " " + words[1] : words[0];
  Words names;
  for (const Command& command : commands()) {
    if (command.name == words[0] || command.name == two_words) {
      words.erase(words.begin(), words.begin() + (command.name == words[0] ? 1 : 2));
      return command;
    }
    names.push_back(command.name);
  }
  const std::string& typed = family_of(words[0]).empty() ? words[0] : two_words;
  std::string hint = suggestion(typed, names);
  throw UsageError(fmt::format("there is no command `{}`{}", typed,
                               hint.empty() ? suggestion(two_words, names) : hint));
}

bool asks_for_help(const std::string& word) {
  return word == "help" || word == "--help" || word == "-h";
}

/// Adds the command's name to `program`, for error messages.
Status dispatch(Words words, std::string& program) {
  if (words.empty()) {
    note(program_help(commands()));
    return Status::BadInput;
  }
  if (asks_for_help(words[0])) {
    words.erase(words.begin());
    if (words.empty()) {
      print(program_help(commands()));
      return Status::Agreed;
    }
    words.emplace_back("--help");
  }
  if (words[0] == "--version") {
    print("ltac-oracle " LTAC_VERSION "\n");
    return Status::Agreed;
  }
  if (words.size() == 2 && asks_for_help(words[1]) && !family_of(words[0]).empty()) {
    for (const Command& command : family_of(words[0])) print(command_help(command) + "\n");
    return Status::Agreed;
  }
  const Command& command = take_command(words);
  program += " " + command.name;
  Arguments arguments = parse_arguments(command, words);
  if (!arguments.has("help")) return command.run(arguments);
  print(command_help(command));
  return Status::Agreed;
}

Status run_program(const Words& words) {
  std::string program = "ltac-oracle";
  try {
    Status status = Status::NotDone;
    on_deep_stack([&] { status = dispatch(words, program); });
    flush();
    return status;
  } catch (const ClosedPipe&) {
    // Now that children and files are dealt with, end as the signal would have.
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  } catch (const UsageError& error) {
    note(fmt::format("{0}: {1}\nSee `{0} --help`.", program, error.what()));
    return Status::BadInput;
  } catch (const InputError& error) {
    note(error.what());
    return Status::BadInput;
  } catch (const std::bad_alloc&) {
    note(program + ": out of memory; lower --fuel");
  } catch (const std::exception& error) {
    note(program + ": " + error.what());
  }
  return Status::NotDone;
}

}  // namespace
}  // namespace ltac::cli

int main(int argc, char** argv) {
  std::signal(SIGPIPE, SIG_IGN);
  // A limit on file sizes is then an error like a full disk.
  std::signal(SIGXFSZ, [](int) {});
  return static_cast<int>(ltac::cli::run_program({argv + 1, argv + argc}));
}
