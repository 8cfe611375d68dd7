// Options that several commands share: how each is declared, and how it is read.
#pragma once

#include <vector>

#include "cli/command.h"
#include "generators/ltac/cases.h"
#include "oracle/ltac/run/engine.h"

namespace ltac::cli {

Option json_option();

Option dialect_option();
Dialect dialect_from(const Arguments& arguments);

Option fuel_option(Fuel standard);
Fuel fuel_from(const Arguments& arguments, Fuel standard);

/// `--engines A,B`.
Option engines_option();
/// The engines that `option` names; all of the dialect if it is absent or says `all`.
std::vector<const Engine*> engines_from(const Arguments& arguments, Dialect dialect,
                                        const std::string& option = "engines");

Option without_option();
gen::Forms forms_from(const Arguments& arguments);

/// `--profile`, `--without` and the strategies.
std::vector<Option> case_options();
/// `all` becomes all that the dialect has; a profile that it lacks is refused.
gen::CaseOptions case_options_from(const Arguments& arguments, Dialect dialect);

/// Joins groups of options.
std::vector<Option> operator+(std::vector<Option> front, const std::vector<Option>& back);

}  // namespace ltac::cli
