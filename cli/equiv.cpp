#include <fmt/core.h>

#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/files.h"
#include "fuzz/ltac/laws/search.h"
#include "fuzz/ltac/laws/theorems.h"
#include "fuzz/subjects/json/answer.h"

namespace ltac::cli {
namespace {

constexpr std::uint64_t kCases = 100'000;

using Theorem = std::optional<std::string>;

std::string describe(const fuzz::Equation& equation, const fuzz::Counterexample& example) {
  std::string out = paint(Colour::Red, "They differ") + (example.values.empty() ? ".\n" : " for\n");
  for (std::size_t i = 0; i < example.values.size(); ++i) {
    out += fmt::format("  {} := {}\n", equation.variables[i].name.text(),
                       print_expr(example.values[i]));
  }
  Lemma goal = example.lemmas[0];
  goal.name = "example";
  out += "\n" + print_preamble(goal) + print_statement(goal) + "\n";
  for (std::size_t side = 0; side < 2; ++side) {
    out += "\n" + paint(Colour::Bold, print_sentence(example.lemmas[side].sentences[0])) + "\n";
    out += indent(print_answer(example.answers[side]), 2);
  }
  return out;
}

std::string describe(const fuzz::Equation& equation, const fuzz::SearchResult& result,
                     std::size_t goals, const Theorem& theorem) {
  std::string variables;
  for (const fuzz::Variable& variable : equation.variables) {
    variables += (variables.empty() ? "" : ", ") + variable.name.text();
  }
  std::string out = theorem
                        ? fmt::format("No difference found, and the law is proved: {}\n", *theorem)
                        : "No difference found, which is no proof.\n";
  if (!variables.empty()) {
    variables = fmt::format("the {} smallest values for {}, on ", result.small_tactics, variables);
  }
  out += fmt::format("  {} cases in order: {}{} goals\n", result.enumerated, variables, goals);
  out += fmt::format("  {} cases at random\n", result.drawn);
  if (std::uint64_t apart = result.enumerated + result.drawn - result.compared) {
    out += fmt::format("  {} of all these timed out or are not modelled\n", apart);
  }
  return out;
}

std::string to_json(const fuzz::Equation& equation, const fuzz::SearchResult& result,
                    const Theorem& theorem) {
  std::string out =
      fmt::format(R"({{"differ":{},"cases":{},"compared":{},"enumerated":{},"small_tactics":{})",
                  result.counterexample.has_value(), result.enumerated + result.drawn,
                  result.compared, result.enumerated, result.small_tactics);
  out += fmt::format(R"(,"proved":{})", theorem.has_value());
  if (theorem) out += R"(,"theorem":)" + fuzz::json_string(*theorem);
  if (const std::optional<fuzz::Counterexample>& example = result.counterexample) {
    out += R"(,"values":{)";
    for (std::size_t i = 0; i < example->values.size(); ++i) {
      out += fmt::format("{}{}:{}", i == 0 ? "" : ",",
                         fuzz::json_string(equation.variables[i].name.text()),
                         fuzz::json_string(print_expr(example->values[i])));
    }
    out += fmt::format(R"(}},"script":{},"left":{},"right":{})",
                       fuzz::json_string(fuzz::print_both(example->lemmas)),
                       fuzz::answer_to_json(example->answers[0]),
                       fuzz::answer_to_json(example->answers[1]));
  }
  return out + "}\n";
}

Status equiv(const Arguments& arguments) {
  const fuzz::SearchOptions options{.dialect = dialect_from(arguments),
                                    .fuel = fuel_from(arguments, fuzz::kCampaignFuel),
                                    .seed = arguments.number("seed").value_or(1),
                                    .cases = arguments.number("cases", 1).value_or(kCases),
                                    .ignore_messages = arguments.has("ignore-messages")};
  Arena arena;
  Source left("E1", arguments.operands()[0]);
  Source right("E2", arguments.operands()[1]);
  fuzz::Equation equation = fuzz::read_equation(arena, left, right, options.dialect);
  if (arguments.has("alone")) equation.in_context = false;
  Profile profile = options.dialect == Dialect::Paper ? Profile::Core : Profile::Backtracking;
  fuzz::Instances instances(arguments.has("profile")
                                ? case_options_from(arguments, options.dialect).profile
                                : profile | fuzz::profile_of(equation));

  fuzz::SearchResult result = fuzz::search(arena, equation, instances, options);
  if (result.compared == 0) {
    throw fuzz::RunError("no case could be compared: each timed out or is not modelled");
  }
  // The theorem is about the semantics. The search still runs, since it is about the engines.
  Theorem theorem =
      result.counterexample ? Theorem() : fuzz::theorem_for(equation, options.dialect);
  if (arguments.has("json")) {
    print(to_json(equation, result, theorem));
  } else if (result.counterexample) {
    print(describe(equation, *result.counterexample));
  } else {
    print(describe(equation, result, instances.small_goals(), theorem));
  }
  return result.counterexample ? Status::Disagreed : Status::Agreed;
}

}  // namespace

Command equiv_command() {
  return {.name = "equiv",
          .operands = "E1 E2",
          .summary = "Search for a goal on which two tactics differ",
          .details =
              "A name that is not bound stands for any tactic, or for any number after `fail` and "
              "`do`. The search goes through small cases in order, and then draws at random. If "
              "the question is an instance of a law that is proved in Coq, the theorem is named.",
          .example = "ltac-oracle equiv 'try (try t)' 'try t'",
          .options = {{"cases", "N", fmt::format("How many cases to try (default: {})", kCases)},
                      {"seed", "N", "Of the random cases (default: 1)"},
                      {"profile",
                       "P",
                       "Of the goals and tactics to try (default: what E1 and E2 need)",
                       {"core", "ltac", "terms", "backtracking", "all"}},
                      {"ignore-messages", "", "Compare only goals and failure levels"},
                      {"alone", "", "In coq-8.16, do not also try them between other tactics"},
                      dialect_option(),
                      fuel_option(fuzz::kCampaignFuel),
                      json_option()},
          .run = equiv};
}

}  // namespace ltac::cli
