#include "cli/commands.h"

namespace ltac::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> table = {
      run_command(),         fuzz_command(),     recheck_command(), gen_command(),
      reduce_command(),      conform_command(),  record_command(),  replay_command(),
      serve_command(),       mutants_command(),  merge_command(),   report_command(),
      trace_command(),       explain_command(),  equiv_command(),   ucc_run_command(),
      ucc_compile_command(), mtac_run_command(),
  };
  return table;
}

}  // namespace ltac::cli
