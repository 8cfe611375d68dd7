// Writes the man page and the shell completions into a folder, from the table of commands.
#include <fmt/format.h>
#include <fmt/os.h>

#include <map>

#include "cli/commands.h"

namespace ltac::cli {
namespace {

std::string escape(std::string_view text, const std::map<char, std::string_view>& escapes) {
  std::string out;
  for (const char& c : text) out += escapes.contains(c) ? escapes.at(c) : std::string_view(&c, 1);
  return out;
}

/// Safe at the start of a line too.
std::string roff(std::string_view text) {
  return "\\&" + escape(text, {{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}, {'`', "\\(ga"}});
}

std::string man_section(const Command& command) {
  std::string out =
      fmt::format(".SS {}\n{}.\n", roff(command.name + " [options] " + command.operands),
                  roff(command.summary));
  if (!command.details.empty()) out += roff(command.details) + "\n";
  for (const Option& option : command.options) {
    out += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff("--" + option.name),
                       roff(option.value), roff(option.help));
    if (option.choices.empty()) continue;
    out += roff(fmt::format("[{}]", fmt::join(option.choices, ", "))) + "\n";
  }
  return out + fmt::format(".PP\nExample:\n.B {}\n", roff(command.example));
}

std::string man_page() {
  std::string out = R"(.TH LTAC\-ORACLE 1 "" "ltac\-oracle )" LTAC_VERSION R"("
.SH NAME
ltac\-oracle \- test oracle and differential fuzzer for Coq's tactic language
.SH SYNOPSIS
.B ltac\-oracle
.I command
.RI [ options ]
.RI [ operands ]
.SH DESCRIPTION
.B ltac\-oracle
runs Ltac on several independent semantics, generates programs on which they or another
implementation might disagree, and reduces each disagreement to a small Coq file.
A file named \- is standard input.
.SH COMMANDS
)";
  for (const Command& command : commands()) out += man_section(command);
  return out + R"(.SH EXIT STATUS
.TP
0
All agreed. A tactic that fails is a result.
.TP
1
A disagreement.
.TP
2
A wrong call or bad input.
.TP
3
The run could not be done, or no case could be compared.
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off.
.SH SEE ALSO
.BR coqtop (1),
and the manual in
.IR share/doc/ltac\-oracle .
)";
}

/// The words that may follow each start of a command: "" has `ucc`, and "ucc" has `run`.
std::map<std::string, std::string> command_words() {
  std::map<std::string, std::string> words = {{"", "--help --version"}};
  for (const Command& command : commands()) {
    std::size_t space = command.name.find(' ');
    std::string first = command.name.substr(0, space);
    if (space == std::string::npos || !words.contains(first)) words[""] += " " + first;
    if (space != std::string::npos) words[first] += command.name.substr(space);
  }
  return words;
}

/// Each arm matches "the words so far". Where it offers nothing, the shell offers files.
std::string bash_completion() {
  std::string arms;
  for (const auto& [start, words] : command_words()) {
    arms += fmt::format("    '{}') words='{}' ;;\n", start, words);
  }
  for (const Command& command : commands()) {
    std::string names = "--help";
    for (const Option& option : command.options) {
      names += " --" + option.name;
      if (option.choices.empty()) continue;
      arms += fmt::format("    '{} '*'--{}') words='{}' ;;\n", command.name, option.name,
                          fmt::join(option.choices, " "));
    }
    arms += fmt::format("    '{}'*) [[ $current == -* ]] && words='{}' ;;\n", command.name, names);
  }
  return R"sh(_ltac_oracle() {
  local current=${COMP_WORDS[COMP_CWORD]} words=
  case ${COMP_WORDS[*]:1:COMP_CWORD-1} in
)sh" + arms +
         R"sh(  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _ltac_oracle ltac-oracle
)sh";
}

std::string zsh_completion() {
  std::string out = "#compdef ltac-oracle\n\ncase ${words[2,CURRENT-1]} in\n";
  for (const auto& [start, words] : command_words()) {
    out += fmt::format("  '{}') compadd -- {} ;;\n", start, words);
  }
  for (const Command& command : commands()) {
    out += fmt::format("  '{0}'*)\n    shift {1} words; ((CURRENT -= {1}))\n    _arguments",
                       command.name, command.name.find(' ') == std::string::npos ? 1 : 2);
    for (const Option& option : command.options) {
      std::string help = escape(option.help, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}});
      std::string values =
          option.choices.empty() ? "_files" : fmt::format("({})", fmt::join(option.choices, " "));
      out += fmt::format(" \\\n      '--{}[{}]{}'", option.name, help,
                         option.value.empty() ? "" : ":value:" + values);
    }
    out += " \\\n      '--help[Print the help]' '*:file:_files' ;;\n";
  }
  return out + "esac\n";
}

}  // namespace
}  // namespace ltac::cli

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw std::invalid_argument("usage: ltac-describe FOLDER");
    auto write = [&](std::string_view name, const std::string& text) {
      fmt::output_file(fmt::format("{}/{}", argv[1], name)).print("{}", text);
    };
    write("ltac-oracle.1", ltac::cli::man_page());
    write("ltac-oracle.bash", ltac::cli::bash_completion());
    write("_ltac-oracle", ltac::cli::zsh_completion());
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
