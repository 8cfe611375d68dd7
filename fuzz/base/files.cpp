#include "fuzz/base/files.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "oracle/base/limits.h"

namespace ltac::fuzz {

Source read_source(const std::string& path) {
  bool is_stdin = path == "-";
  auto unreadable = [&] {
    return InputError(
        fmt::format("{}: error: cannot read the file: {}", path, std::strerror(errno)));
  };
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> owned(
      is_stdin ? nullptr : std::fopen(path.c_str(), "rbe"), std::fclose);
  std::FILE* file = is_stdin ? stdin : owned.get();
  if (file == nullptr) throw unreadable();

  // Reading stops just past the limit, so that an endless input is refused too.
  std::string bytes;
  std::array<char, 1 << 16> buffer{};
  while (bytes.size() <= kMaxFileBytes) {
    std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file);
    if (count == 0) break;
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(file) != 0) throw unreadable();
  return {is_stdin ? "<stdin>" : path, bytes};
}

}  // namespace ltac::fuzz
