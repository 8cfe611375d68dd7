#include "fuzz/replay/project.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <set>

#include "fuzz/base/files.h"
#include "fuzz/subjects/process/command.h"

namespace ltac::replay {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

fs::path real(const fs::path& path) { return fs::weakly_canonical(fs::absolute(path)); }

bool binds_name(std::string_view option) { return option == "-Q" || option == "-R"; }

/// Coq runs in a scratch folder, so a path must not depend on where it was written.
void add_options(Words& options, const Words& written, const fs::path& base) {
  static const std::set<std::string, std::less<>> kTakePaths = {"-Q",
                                                                "-R",
                                                                "-I",
                                                                "-include",
                                                                "-nI",
                                                                "-coqlib",
                                                                "-l",
                                                                "-lv",
                                                                "-load-vernac-source",
                                                                "-load-vernac-source-verbose",
                                                                "-init-file"};
  for (std::size_t i = 0; i < written.size(); ++i) {
    bool is_path = i > 0 && kTakePaths.contains(written[i - 1]);
    options.push_back(is_path ? real(base / written[i]).string() : written[i]);
  }
}

struct Project {
  Words options;
  std::set<fs::path> listed;  ///< Files and folders.
};

struct Word {
  std::string text;
  Offset at;
};

std::vector<Word> words_of(const Source& source) {
  constexpr std::string_view kBlanks = " \t\n";
  std::string_view text = source.text();
  std::vector<Word> words;
  for (std::size_t at = text.find_first_not_of(kBlanks); at < text.size();) {
    std::size_t end = 0;
    if (text[at] == '#') {
      end = text.find('\n', at);
    } else if (text[at] == '"') {
      end = text.find('"', at + 1);
      if (end == std::string_view::npos) throw source.error(at, "this quote is never closed");
      words.push_back({std::string(text.substr(at + 1, end++ - at - 1)), static_cast<Offset>(at)});
    } else {
      end = text.find_first_of(" \t\n#", at);
      words.push_back({std::string(text.substr(at, end - at)), static_cast<Offset>(at)});
    }
    at = text.find_first_not_of(kBlanks, end);
  }
  return words;
}

Project read_project(const fs::path& file) {
  const Source source = fuzz::read_source(file);
  const std::vector<Word> words = words_of(source);
  Words written;
  Project project;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const Word& word = words[i];
    auto operand = [&]() -> const std::string& {
      if (++i == words.size())
        throw source.error(word.at, fmt::format("`{}` lacks an operand", word.text));
      return words[i].text;
    };
    if (binds_name(word.text)) {
      written.insert(written.end(), {word.text, operand(), operand()});
    } else if (word.text == "-I") {
      written.insert(written.end(), {word.text, operand()});
    } else if (word.text == "-arg") {
      if (operand().find_first_not_of(' ') == std::string::npos) continue;
      try {
        for (std::string& part : fuzz::split_command(words[i].text))
          written.push_back(std::move(part));
      } catch (const InputError& error) {
        throw source.error(words[i].at, error.what());
      }
    } else if (word.text.starts_with('-') || word.text == "=") {
      operand();  // The rest is for the Makefile, such as `-docroot DIR` and `NAME = VALUE`.
    } else if (fs::path path = real(file.parent_path() / word.text);
               path.extension() == ".v" || fs::is_directory(path)) {
      project.listed.insert(path);
    }
  }
  add_options(project.options, written, file.parent_path());
  return project;
}

class Projects {
 public:
  const Project& of(const fs::path& folder) {
    if (auto known = known_.find(folder); known != known_.end()) return known->second;
    for (const char* name : {"_RocqProject", "_CoqProject"}) {
      if (fs::is_regular_file(folder / name)) return known_[folder] = read_project(folder / name);
    }
    return folder.has_relative_path() ? of(folder.parent_path()) : known_[folder];
  }

 private:
  std::map<fs::path, Project> known_;
};

bool is_within(const fs::path& path, const fs::path& folder) {
  return !path.lexically_relative(folder).string().starts_with("..");
}

/// The last `-Q` or `-R` that covers a folder gives it its name.
std::string module_prefix(const fs::path& folder, Words options, const fs::path& library) {
  options.insert(options.begin(), {"-R", real(library / "theories"), "Coq", "-Q",
                                   real(library / "user-contrib"), ""});
  std::string prefix;
  for (std::size_t i = 0; i + 2 < options.size(); ++i) {
    if (!binds_name(options[i]) || !is_within(folder, options[i + 1])) continue;
    prefix = options[i + 2] == "<>" ? "" : options[i + 2];
    for (const fs::path& part : folder.lexically_relative(options[i + 1])) {
      if (part != ".") prefix += (prefix.empty() ? "" : ".") + part.string();
    }
    // Coq passes over a folder whose name is no identifier.
    if (prefix.find_first_of("- ") != std::string::npos) prefix.clear();
  }
  return prefix;
}

/// Hidden folders, and those such as `_build` and `_opam`, hold copies and other people's files.
std::set<fs::path> sources_below(const fs::path& folder) {
  std::set<fs::path> files;
  using Walk = fs::recursive_directory_iterator;
  for (Walk walk(folder, fs::directory_options::skip_permission_denied); walk != Walk(); ++walk) {
    char first = walk->path().filename().string().front();
    if (first == '.' || first == '_') walk.disable_recursion_pending();
    if (first != '.' && walk->path().extension() == ".v" && walk->is_regular_file())
      files.insert(*walk);
  }
  return files;
}

}  // namespace

std::vector<ProjectFile> find_files(const Words& operands, const Words& options,
                                    const std::string& library) {
  Projects projects;
  std::vector<ProjectFile> files;
  std::set<fs::path> seen;
  auto add = [&](const fs::path& name, bool is_named) {
    fs::path path = real(fs::absolute(name).parent_path()) / name.filename();
    const Project& project = projects.of(path.parent_path());
    bool is_listed =
        project.listed.empty() ||
        std::any_of(project.listed.begin(), project.listed.end(),
                    [&](const fs::path& entry) { return is_within(real(path), entry); });
    if (!(is_named || is_listed) || !seen.insert(path).second) return;
    ProjectFile& file =
        files.emplace_back(ProjectFile{name.lexically_normal(), path, project.options});
    add_options(file.options, options, fs::current_path());
    file.module_prefix = module_prefix(path.parent_path(), file.options, library);
  };
  for (const std::string& operand : operands) {
    std::error_code error;
    fs::file_status status = fs::status(operand, error);
    if (fs::is_directory(status)) {
      for (const fs::path& file : sources_below(operand)) add(file, false);
    } else if (operand == "-") {
      throw InputError("-: Coq compiles files by name, and cannot read standard input");
    } else if (error) {
      throw InputError(fmt::format("{}: {}", operand, error.message()));
    } else if (!operand.ends_with(".v")) {
      throw InputError(operand + ": the name of a Coq file ends in .v");
    } else {
      add(operand, true);
    }
  }
  if (files.empty()) throw InputError(operands.front() + ": there is no Coq file here");
  return files;
}

}  // namespace ltac::replay
