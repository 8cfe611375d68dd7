#include "fuzz/subjects/process/command.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <climits>
#include <cstdlib>

#include "fuzz/base/files.h"

namespace ltac::fuzz {
namespace {

std::string shell_word(const std::string& word) {
  auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("_-+./,:@%").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return word;
  std::string quoted = "'";
  for (char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

bool is_one_of(char byte, std::string_view bytes) {
  return bytes.find(byte) != std::string_view::npos;
}

std::string absolute(const std::string& path) {
  char folder[PATH_MAX];
  if (path.starts_with('/') || getcwd(folder, sizeof folder) == nullptr) return path;
  return folder + ("/" + path);
}

bool is_program(const std::string& path) {
  struct stat info {};
  return stat(path.c_str(), &info) == 0 && S_ISREG(info.st_mode) && access(path.c_str(), X_OK) == 0;
}

}  // namespace

std::vector<std::string> split_command(std::string_view command) {
  std::vector<std::string> words;
  bool in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < command.size(); ++i) {
    char byte = command[i];
    if (quote == 0 && is_one_of(byte, " \t\n")) {
      in_word = false;
      continue;
    }
    if (!in_word) words.emplace_back();
    in_word = true;
    bool escapes = byte == '\\' && i + 1 < command.size() &&
                   (quote == 0 || (quote == '"' && is_one_of(command[i + 1], "\"\\$`")));
    if (escapes) {
      words.back() += command[++i];
    } else if (quote == 0 ? is_one_of(byte, "'\"") : byte == quote) {
      quote = quote == 0 ? byte : '\0';
    } else {
      words.back() += byte;
    }
  }
  if (quote != 0) throw InputError("a quote is not closed in the command: " + std::string(command));
  if (words.empty()) throw InputError("the command is empty");
  return words;
}

std::string shell_words(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) line += (line.empty() ? "" : " ") + shell_word(word);
  return line;
}

std::string find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) return absolute(name);
  const char* variable = std::getenv("PATH");
  std::string_view folders = variable != nullptr ? variable : "/usr/bin:/bin";
  for (std::size_t start = 0; start <= folders.size();) {
    std::size_t end = std::min(folders.find(':', start), folders.size());
    std::string path(start == end ? "." : folders.substr(start, end - start));
    path.append("/").append(name);
    if (is_program(path)) return absolute(path);
    start = end + 1;
  }
  throw RunError("cannot start `" + name + "`: no such program in PATH");
}

std::string own_path() {
  char path[PATH_MAX];
  ssize_t size = readlink("/proc/self/exe", path, sizeof path);
  if (size < 0) throw RunError("cannot tell where this program is installed");
  return {path, static_cast<std::size_t>(size)};
}

}  // namespace ltac::fuzz
