// A command is data: the table of commands gives the parser, the help, the man page and the shell
// completion. Commands throw InputError (status 2) and fuzz::RunError (status 3).
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/base/source.h"

namespace ltac::cli {

enum class Status { Agreed = 0, Disagreed = 1, BadInput = 2, NotDone = 3 };

struct Option {
  std::string name;   ///< Without the dashes.
  std::string value;  ///< What the help calls its value, such as "N"; empty for a switch.
  std::string help;
  std::vector<std::string> choices;  ///< If any, the only values that it takes.
};

/// A wrong call. It is reported with the command's name and a pointer to its help.
struct UsageError : InputError {
  using InputError::InputError;
};

/// What a command was called with. A value that does not fit throws a UsageError.
class Arguments {
 public:
  Arguments(std::map<std::string, std::string> options, std::vector<std::string> operands)
      : options_(std::move(options)), operands_(std::move(operands)) {}

  bool has(const std::string& option) const { return options_.contains(option); }
  std::optional<std::string> text(const std::string& option) const;
  std::optional<std::uint64_t> number(
      const std::string& option, std::uint64_t least = 0,
      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;
  /// A positive number, which may have a fraction.
  std::optional<double> seconds(const std::string& option) const;
  /// A value split at its commas; nothing if the option is absent.
  std::vector<std::string> list(const std::string& option) const;

  /// Gives an option a value, unless it has one.
  void set_default(const std::string& option, const std::string& value) {
    options_.try_emplace(option, value);
  }

  const std::vector<std::string>& operands() const { return operands_; }

 private:
  std::map<std::string, std::string> options_;
  std::vector<std::string> operands_;
};

struct Command {
  std::string name;  ///< One word, or two as in "ucc run".
  /// As in "FILE", "FILE...", "[CORPUS...]" or "E1 E2". The parser checks their number by it.
  std::string operands;
  std::string summary;  ///< One line.
  std::string details;  ///< A paragraph for the help, or empty.
  std::string example;  ///< A whole command line.
  std::vector<Option> options;
  Status (*run)(const Arguments&);
};

/// Reads the words that follow the command's name. `--help` is an option of every command.
Arguments parse_arguments(const Command& command, const std::vector<std::string>& words);

}  // namespace ltac::cli
