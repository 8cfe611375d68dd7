#include "cli/command.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>

#include "oracle/base/suggest.h"

namespace ltac::cli {
namespace {

namespace po = boost::program_options;

template <class Number>
std::optional<Number> parse_number(const std::string& text) {
  Number number{};
  auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::vector<po::option> split_words(const Command& command, const std::vector<std::string>& words) {
  po::options_description known;
  known.add_options()("help,h", "");
  for (const Option& option : command.options) {
    if (option.value.empty()) {
      known.add_options()(option.name.c_str(), "");
    } else {
      known.add_options()(option.name.c_str(), po::value<std::string>(), "");
    }
  }
  // An abbreviation would stop working when a later release adds an option.
  int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(known).style(style).run().options;
  } catch (const po::unknown_option& error) {
    std::vector<std::string> names = {"--help"};
    for (const Option& option : command.options) names.push_back("--" + option.name);
    std::string typed = error.get_option_name();
    typed = typed.substr(0, typed.find('='));
    throw UsageError(fmt::format("there is no option `{}`{}", typed, suggestion(typed, names)));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

void check_value(const Command& command, const std::string& name, const std::string& value) {
  for (const Option& option : command.options) {
    const std::vector<std::string>& choices = option.choices;
    if (option.name != name || choices.empty()) continue;
    if (std::find(choices.begin(), choices.end(), value) != choices.end()) continue;
    throw UsageError(fmt::format("--{} takes one of {}, not `{}`{}", name, fmt::join(choices, ", "),
                                 value, suggestion(value, choices)));
  }
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  const std::string& form = command.operands;
  std::size_t named = form.empty() ? 0 : 1 + std::count(form.begin(), form.end(), ' ');
  std::size_t optional = std::count(form.begin(), form.end(), '[');
  if (operands.size() + optional < named) throw UsageError(fmt::format("expected {}", form));
  if (operands.size() > named && form.find("...") == std::string::npos) {
    throw UsageError(fmt::format("`{}` is one argument too many", operands[named]));
  }
}

}  // namespace

std::optional<std::string> Arguments::text(const std::string& option) const {
  auto found = options_.find(option);
  if (found == options_.end()) return std::nullopt;
  return found->second;
}

std::optional<std::uint64_t> Arguments::number(const std::string& option, std::uint64_t least,
                                               std::uint64_t most) const {
  std::optional<std::string> value = text(option);
  if (!value) return std::nullopt;
  std::optional<std::uint64_t> number = parse_number<std::uint64_t>(*value);
  if (number && *number >= least && *number <= most) return number;
  throw UsageError(fmt::format("--{} takes a whole number from {} to {}, not `{}`", option, least,
                               most, *value));
}

std::optional<double> Arguments::seconds(const std::string& option) const {
  constexpr double kThirtyYears = 1e9;
  std::optional<std::string> value = text(option);
  if (!value) return std::nullopt;
  std::optional<double> seconds = parse_number<double>(*value);
  if (seconds && *seconds > 0 && *seconds <= kThirtyYears) return seconds;
  throw UsageError(
      fmt::format("--{} takes a positive number of seconds, not `{}`", option, *value));
}

std::vector<std::string> Arguments::list(const std::string& option) const {
  std::optional<std::string> value = text(option);
  if (!value) return {};
  std::vector<std::string> items(1);
  for (char c : *value) {
    if (c == ',') {
      items.emplace_back();
    } else if (c != ' ') {
      items.back() += c;
    }
  }
  return items;
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  std::map<std::string, std::string> options;
  std::vector<std::string> operands;
  for (const po::option& word : split_words(command, words)) {
    std::string value = word.value.empty() ? "" : word.value.front();
    if (word.string_key.empty()) {
      operands.push_back(value);
      continue;
    }
    check_value(command, word.string_key, value);
    // The last one counts, so that a script's options can be overridden.
    options[word.string_key] = value;
  }
  if (!options.contains("help")) check_operands(command, operands);
  return {std::move(options), std::move(operands)};
}

}  // namespace ltac::cli
