#pragma once

#include <stdexcept>
#include <string>

#include "oracle/base/source.h"

namespace ltac::fuzz {

/// The run could not be done. The program exits with status 3.
struct RunError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Reads a user's file, or standard input for "-". Throws InputError.
Source read_source(const std::string& path);

}  // namespace ltac::fuzz
