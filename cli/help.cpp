#include "cli/help.h"

#include <fmt/format.h>

#include "cli/terminal.h"

namespace ltac::cli {
namespace {

constexpr std::size_t kWidth = 80;

/// Breaks `text` into lines that start at column `margin`; the first one is already there.
std::string wrap(std::string_view text, std::size_t margin) {
  std::string out;
  for (std::size_t column = margin; !text.empty();) {
    std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (column > margin) {
      bool fits = column + 1 + word.size() <= kWidth;
      out += fits ? " " : "\n" + std::string(margin, ' ');
      column = fits ? column + 1 : margin;
    }
    out += word;
    column += word.size();
  }
  return out + '\n';
}

std::string row(std::string_view term, std::string_view text, std::size_t margin) {
  std::string start = fmt::format("  {}  ", term);
  if (start.size() > margin)
    return fmt::format("  {}\n{:{}}{}", term, "", margin, wrap(text, margin));
  return fmt::format("{:{}}{}", start, margin, wrap(text, margin));
}

std::string heading(std::string_view text) { return "\n" + paint(Colour::Bold, text) + "\n"; }

}  // namespace

std::string program_help(const std::vector<Command>& commands) {
  std::string out =
      "Usage: ltac-oracle COMMAND [options]\n\n"
      "A test oracle and differential fuzzer for Coq's tactic language.\n";
  out += heading("Commands:");
  for (const Command& command : commands) out += row(command.name, command.summary, 15);
  out += heading("Example:") + "  ltac-oracle fuzz --seconds 10\n\n";
  return out + wrap(
                   "`ltac-oracle COMMAND --help` lists a command's options. The exit status is 0 "
                   "if all agreed, 1 for a disagreement, 2 for a wrong call or bad input, and 3 "
                   "if the run could not be done.",
                   0);
}

std::string command_help(const Command& command) {
  std::string out =
      fmt::format("Usage: ltac-oracle {} [options]{}{}\n\n{}", command.name,
                  command.operands.empty() ? "" : " ", command.operands, wrap(command.summary, 0));
  if (!command.details.empty()) out += "\n" + wrap(command.details, 0);
  out += heading("Options:");
  for (const Option& option : command.options) {
    std::string term = "--" + option.name + (option.value.empty() ? "" : " " + option.value);
    std::string choices =
        option.choices.empty() ? "" : fmt::format(" [{}]", fmt::join(option.choices, ", "));
    out += row(term, option.help + choices, 26);
  }
  out += row("--help", "Print this help", 26);
  return out + heading("Example:") + indent(command.example + "\n", 2);
}

}  // namespace ltac::cli
