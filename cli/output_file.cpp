#include "cli/output_file.h"

#include "cli/terminal.h"
#include "fuzz/base/atomic_file.h"

namespace ltac::cli {

void write_output(const std::string& path, std::string_view text) {
  if (path == "-" || path == "/dev/stdout") return print(text);
  flush();
  fuzz::write_atomically(path, text, fuzz::Durability::Machine);
}

}  // namespace ltac::cli
