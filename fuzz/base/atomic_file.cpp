#include "fuzz/base/atomic_file.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "fuzz/base/files.h"

namespace ltac::fuzz {

void write_atomically(const std::string& path, std::string_view bytes, Durability durability) {
  std::string unfinished = path + std::string(kUnfinishedSuffix);
  int error = 0;
  auto require = [&](bool done) {
    if (!done && error == 0) error = errno;
  };
  std::FILE* file = std::fopen(unfinished.c_str(), "wbe");
  require(file != nullptr);
  if (file != nullptr) {
    require(std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size());
    require(std::fflush(file) == 0);
    require(durability == Durability::Process || fsync(fileno(file)) == 0);
    require(std::fclose(file) == 0);
  }
  require(error != 0 || std::rename(unfinished.c_str(), path.c_str()) == 0);
  if (error == 0) return;
  unlink(unfinished.c_str());
  throw RunError(fmt::format("cannot write {}: {}", path, std::strerror(error)));
}

std::optional<std::string> read_bytes(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "rbe");
  if (file == nullptr) return std::nullopt;
  std::string bytes;
  std::array<char, 1 << 14> buffer;
  while (std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
    bytes.append(buffer.data(), count);
  }
  bool failed = std::ferror(file) != 0;
  std::fclose(file);
  if (failed) return std::nullopt;
  return bytes;
}

}  // namespace ltac::fuzz
