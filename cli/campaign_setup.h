// From the options of `fuzz` to what is generated and compared.
#pragma once

#include <string>
#include <vector>

#include "cli/command.h"
#include "fuzz/campaign/campaign.h"

namespace ltac::cli {

/// The options that decide the cases and their verdicts. A campaign keeps them for life.
std::vector<Option> setting_options();

struct Setup {
  fuzz::Language language;
  std::uint64_t seed = 0;
  std::string subject;
  std::string generator;
  fuzz::Settings
      settings;  ///< With the defaults filled in, so that equal campaigns have equal ones.
};

/// Settings that `arguments` leaves out are taken from `earlier`. Starts the subject, if there is
/// one. Throws InputError and RunError.
Setup setup_from(const Arguments& arguments, const fuzz::Settings& earlier);

}  // namespace ltac::cli
