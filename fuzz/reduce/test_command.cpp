#include "fuzz/reduce/test_command.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "fuzz/base/files.h"

namespace ltac::fuzz {
namespace {

constexpr std::string_view kFile = "/candidate.v";

}  // namespace

TestCommand::TestCommand(std::vector<std::string> words, Seconds patience)
    : words_(std::move(words)),
      patience_(patience),
      folder_(std::filesystem::temp_directory_path() / "ltac-oracle-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw RunError("cannot make the folder " + folder_);
  if (std::find(words_.begin(), words_.end(), "{}") == words_.end()) words_.emplace_back("{}");
  std::replace(words_.begin(), words_.end(), std::string("{}"), folder_ + std::string(kFile));
}

TestCommand::~TestCommand() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

bool TestCommand::operator()(std::string_view script) {
  std::string path = folder_ + std::string(kFile);
  if (!(std::ofstream(path) << script << std::flush)) throw RunError("cannot write " + path);
  Process process({.command = words_, .merge_errors = true});
  process.close_input();
  Deadline deadline = after(patience_);
  while (process.wait(deadline) == Process::Event::Output) process.output().clear();
  const Ending& ending = process.stop(std::max(Seconds(0), deadline - after({})));
  if (!ending.started) throw RunError("the test command " + ending.text);
  return ending.succeeded;
}

}  // namespace ltac::fuzz
