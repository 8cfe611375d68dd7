#include "fuzz/replay/installation.h"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <set>

#include "fuzz/base/atomic_file.h"
#include "fuzz/base/files.h"
#include "fuzz/replay/temporary_folder.h"
#include "fuzz/subjects/coq/version.h"
#include "fuzz/subjects/process/command.h"
#include "fuzz/subjects/process/process.h"
#include "oracle/base/hash.h"

namespace ltac::replay {
namespace {

namespace fs = std::filesystem;
using fuzz::RunError;

struct Printed {
  bool succeeded;
  std::string text;
};

Printed output_of(std::vector<std::string> command) {
  fuzz::Process process({.command = std::move(command), .merge_errors = true});
  process.close_input();
  const fuzz::Deadline deadline = fuzz::after(fuzz::Seconds(600));
  while (process.wait(deadline) == fuzz::Process::Event::Output) {
  }
  std::string text = process.output();
  if (text.ends_with('\n')) text.pop_back();
  return {process.stop(fuzz::Seconds(10)).succeeded, text};
}

std::string compiler_for(const std::optional<std::string>& path) {
  try {
    fs::path program = fuzz::find_program(path.value_or("coqc"));
    std::string name = program.filename();
    if (!name.starts_with("coqtop")) return program;
    std::string compiler = "coqc" + name.substr(name.find("top") + 3);
    bool is_beside = fs::exists(program.parent_path() / compiler);
    return fuzz::find_program((is_beside ? program : fs::canonical(program)).parent_path() /
                              compiler);
  } catch (const RunError& error) {
    throw RunError(fmt::format(
        "{}; give --coq PATH, or on Debian or Ubuntu install the package coq", error.what()));
  }
}

fs::path plugin_source() {
  fs::path installed = fs::path(fuzz::own_path()).parent_path() / "../share/ltac-oracle/plugin";
  // A build has no installed plugin, and takes that of its source tree.
  for (const fs::path& folder : {installed, fs::path(LTAC_PLUGIN_DIR)}) {
    if (fs::exists(folder / "build.sh")) return folder;
  }
  throw RunError("the plugin's source is not installed at " +
                 installed.lexically_normal().string());
}

/// It changes with the plugin's source, and with the build of Coq.
Hash fingerprint(const fs::path& source, const std::string& compiler, const std::string& settings) {
  std::set<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source)) {
    if (entry.is_regular_file()) files.insert(entry);
  }
  Hash hash = mix(hash_text(settings), fs::last_write_time(compiler).time_since_epoch().count());
  for (const fs::path& file : files)
    hash = mix(hash, hash_text(fuzz::read_bytes(file).value_or("")));
  return hash;
}

/// The first folder for caches that can be written.
fs::path cache_folder() {
  std::vector<fs::path> choices;
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache == '/') {
    choices.push_back(fs::path(cache) / "ltac-oracle");
  }
  if (const char* home = std::getenv("HOME"); home != nullptr && *home == '/') {
    choices.push_back(fs::path(home) / ".cache/ltac-oracle");
  }
  for (const fs::path& folder : choices) {
    std::error_code ignored;
    fs::create_directories(folder, ignored);
    if (access(folder.c_str(), W_OK) == 0) return folder;
  }
  // Coq loads code from here, so it must be a folder that nobody else could have filled.
  static const TemporaryFolder kTemporary;
  return kTemporary.path();
}

/// Several programs may build at once: each does so apart, and the first to finish is kept.
void build(const fs::path& source, const std::string& compiler, const std::string& series,
           const fs::path& folder) {
  const TemporaryFolder unfinished(folder.parent_path());
  Printed log = output_of({"bash", source / "build.sh", compiler, series, unfinished.path()});
  if (!log.succeeded) throw RunError("cannot build the plugin for Coq: " + log.text);
  std::error_code ignored;
  if (!fs::exists(folder / "ltac_oracle.cmxs")) fs::remove_all(folder, ignored);
  fs::rename(unfinished.path(), folder, ignored);
}

}  // namespace

Installation install(const std::optional<std::string>& path, void (*note)(std::string_view)) {
  std::string compiler = compiler_for(path);
  fuzz::Coq coq = fuzz::identify_coq(compiler);
  fs::path source = plugin_source();
  std::string series = fmt::format("{}.{}", coq.major, coq.minor);
  if (!fs::exists(source / "versions" / (series + ".ml"))) {
    std::set<std::string> known;
    for (const fs::path& file : fs::directory_iterator(source / "versions"))
      known.insert(file.stem());
    throw RunError(fmt::format("`{}` is Coq {}, and the plugin is written for {}", compiler,
                               coq.version, fmt::join(known, ", ")));
  }
  std::string settings = output_of({compiler, "-config"}).text;
  fs::path folder = cache_folder() / fmt::format("plugin-{}-{:016x}", coq.version,
                                                 fingerprint(source, compiler, settings));
  if (!fs::exists(folder / "ltac_oracle.cmxs")) {
    note(fmt::format("Building the plugin for Coq {}, once, in {}", coq.version, folder.string()));
    build(source, compiler, series, folder);
  }
  return {compiler, coq.version, coq.nearest_dialect(), output_of({compiler, "-where"}).text,
          folder};
}

}  // namespace ltac::replay
