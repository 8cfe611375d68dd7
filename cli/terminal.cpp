#include "cli/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "fuzz/base/files.h"

namespace ltac::cli {
namespace {

[[noreturn]] void fail_to_write() {
  if (errno == EPIPE) throw ClosedPipe{};
  throw fuzz::RunError(fmt::format("cannot write the output: {}", std::strerror(errno)));
}

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

void print(std::string_view text) {
  if (text.empty()) return;
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_write();
}

void flush() {
  if (std::fflush(stdout) != 0) fail_to_write();
}

void note(std::string_view line) {
  std::string text = std::string(line) + '\n';
  std::fwrite(text.data(), 1, text.size(), stderr);
}

bool is_terminal(Stream stream) {
  static const bool out = isatty(STDOUT_FILENO) != 0;
  static const bool error = isatty(STDERR_FILENO) != 0;
  return (stream == Stream::Out ? out : error) && variable("TERM") != "dumb";
}

std::string paint(Colour colour, std::string_view text, Stream stream) {
  if (!is_terminal(stream) || !variable("NO_COLOR").empty()) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(colour), text);
}

std::string indent(std::string_view lines, std::size_t spaces) {
  std::string out;
  bool at_start = true;
  for (char c : lines) {
    if (at_start && c != '\n') out.append(spaces, ' ');
    out += c;
    at_start = c == '\n';
  }
  return out;
}

}  // namespace ltac::cli
