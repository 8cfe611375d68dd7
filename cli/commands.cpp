#include "cli/commands.h"

namespace ltac::cli {

// Each line that is commented out below waits for its command: remove the slashes in both lists.

Command run_command();

Command fuzz_command();

Command gen_command();

Command reduce_command();

Command conform_command();

Command record_command();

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

const std::vector<Command>& commands() {
  // clang-format off
  static const std::vector<Command> table = {
      run_command(),

      fuzz_command(),

      gen_command(),

      reduce_command(),

      conform_command(),

      record_command(),

      serve_command(),

      mutants_command(),

      merge_command(),

      report_command(),

      trace_command(),

      explain_command(),

      equiv_command(),

      ucc_run_command(),

      ucc_compile_command(),

      mtac_run_command(),
  };
  // clang-format on
  return table;
}

}  // namespace ltac::cli
