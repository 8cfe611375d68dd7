// The table of commands. Each is defined in the file of its name.
#pragma once

#include <vector>

#include "cli/command.h"

namespace ltac::cli {

Command run_command();
Command fuzz_command();
Command recheck_command();
Command gen_command();
Command reduce_command();
Command conform_command();
Command record_command();
Command replay_command();
Command serve_command();
Command mutants_command();
Command merge_command();
Command report_command();
Command trace_command();
Command explain_command();
Command equiv_command();
Command ucc_run_command();
Command ucc_compile_command();
Command mtac_run_command();

/// In the order of the help.
const std::vector<Command>& commands();

}  // namespace ltac::cli
