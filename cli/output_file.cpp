#include "cli/output_file.h"

#include <cerrno>
#include <cstdio>
#include <cstring>

#include "cli/terminal.h"
#include "fuzz/base/files.h"

namespace ltac::cli {

void write_output(const std::string& path, std::string_view text) {
  if (path == "-") return print(text);
  if (std::FILE* file = std::fopen(path.c_str(), "wbe")) {
    bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
    if (std::fclose(file) == 0 && written) return;
  }
  throw fuzz::RunError("cannot write " + path + ": " + std::strerror(errno));
}

}  // namespace ltac::cli
