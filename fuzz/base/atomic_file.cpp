#include "fuzz/base/atomic_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "fuzz/base/files.h"

namespace ltac::fuzz {
namespace {

namespace fs = std::filesystem;

// Each function here gives an `errno`, or 0.

int write_and_close(int file, std::string_view bytes, Durability durability) {
  int error = 0;
  while (!bytes.empty() && error == 0) {
    ssize_t written = write(file, bytes.data(), bytes.size());
    if (written >= 0) bytes.remove_prefix(written);
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && durability == Durability::Machine && fsync(file) != 0) error = errno;
  return close(file) != 0 && error == 0 ? errno : error;
}

int append(const std::string& path, std::string_view bytes) {
  int file = open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  return file < 0 ? errno : write_and_close(file, bytes, Durability::Process);
}

int overwrite(const std::string& path, std::string_view bytes, off_t old_size) {
  int file = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (file < 0) return errno;
  auto size = static_cast<off_t>(bytes.size());
  int error = size > old_size ? posix_fallocate(file, old_size, size - old_size) : 0;
  if (error == 0) error = write_and_close(dup(file), bytes, Durability::Machine);
  if (ftruncate(file, error == 0 ? size : old_size) != 0 && error == 0) error = errno;
  close(file);
  return error;
}

int replace(const std::string& path, std::string_view bytes, Durability durability,
            const struct stat* old) {
  std::string unfinished;
  int file = -1;
  for (int number = 0; file < 0; ++number) {
    unfinished = fmt::format("{}{}{}", path, number == 0 ? "" : fmt::format(".{}", number),
                             kUnfinishedSuffix);
    file = open(unfinished.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                old == nullptr ? 0666 : 0600);
    if (file < 0 && errno != EEXIST) return errno;
  }
  if (old != nullptr) {
    // Only root may give a file away, and some file systems have no permissions.
    [[maybe_unused]] bool is_owned = fchown(file, old->st_uid, old->st_gid) == 0 ||
                                     fchown(file, static_cast<uid_t>(-1), old->st_gid) == 0;
    fchmod(file, old->st_mode & ACCESSPERMS);
  }
  int error = write_and_close(file, bytes, durability);
  if (error == 0 && std::rename(unfinished.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) unlink(unfinished.c_str());
  return error;
}

/// Where the links from `path` end, even at no file. Nothing if one of them is a descriptor.
std::optional<fs::path> follow_links(fs::path path) {
  for (std::error_code error; fs::is_symlink(path, error);) {
    fs::path folder = fs::canonical(fs::absolute(path).parent_path(), error);
    if (folder.string().starts_with("/proc/")) return std::nullopt;
    path = folder / fs::read_symlink(path, error);
  }
  return path;
}

int write_to(const std::string& path, std::string_view bytes, Durability durability) {
  struct stat old = {};
  bool exists = stat(path.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) return errno;
  std::optional<fs::path> target = follow_links(path);
  if (!target || (exists && !S_ISREG(old.st_mode))) return append(path, bytes);
  if (exists && access(path.c_str(), W_OK) != 0) return errno;
  int error = replace(*target, bytes, durability, exists ? &old : nullptr);
  // The folder is read-only or sticky, or the file is mounted into a container.
  bool is_fixed = error == EACCES || error == EPERM || error == EBUSY || error == EROFS;
  return exists && is_fixed ? overwrite(path, bytes, old.st_size) : error;
}

}  // namespace

void write_atomically(const std::string& path, std::string_view bytes, Durability durability) {
  if (int error = write_to(path, bytes, durability)) {
    throw RunError(fmt::format("cannot write {}: {}", path, std::strerror(error)));
  }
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
