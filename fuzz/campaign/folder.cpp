#include "fuzz/campaign/folder.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <thread>

#include "fuzz/base/atomic_file.h"
#include "fuzz/base/files.h"
#include "fuzz/campaign/finding_files.h"

namespace ltac::fuzz {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;

const std::string kState = "campaign.json";
const std::string kLock = "campaign.lock";
/// Where a finding is put together, so that `findings` never has half of one.
const std::string kStaging = "finding.tmp";

std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, absent)) {
    names.push_back(entry.path().filename());
  }
  return names;
}

void require_ours(const fs::path& folder) {
  std::error_code error;
  if (fs::exists(folder, error) && !fs::is_directory(folder, error)) {
    throw InputError(fmt::format("{}: not a folder", folder.string()));
  }
  if (fs::exists(folder / kState, error)) return;
  for (const std::string& name : names_in(folder)) {
    if (name == kLock || name == kState + std::string(kUnfinishedSuffix)) continue;
    if (name == "lost+found") continue;
    throw InputError(
        fmt::format("{}: the folder is not a campaign and holds other files, such as {}; name a "
                    "new or empty one",
                    folder.string(), name));
  }
}

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw RunError(fmt::format("cannot make {}: {}", folder.string(), error.message()));
}

/// Under the folder's lock, an unfinished file can only be that of a run that died.
void replace_file(const std::string& path, std::string_view bytes,
                  Durability durability = Durability::Process) {
  unlink((path + std::string(kUnfinishedSuffix)).c_str());
  write_atomically(path, bytes, durability);
}

/// False if another process has the lock. One that was just killed gets a moment to let go.
bool take_lock(int file) {
  for (int attempt = 0; flock(file, LOCK_EX | LOCK_NB) != 0; ++attempt) {
    // Some cluster file systems have no locks at all.
    if (errno != EWOULDBLOCK) return true;
    if (attempt == 10) return false;
    std::this_thread::sleep_for(20ms);
  }
  return true;
}

/// Removes what we wrote of a finding that the campaign no longer lists, and nothing else.
void remove_finding(const fs::path& folder, const std::string& extension) {
  std::error_code kept;
  if (!fs::exists(folder / kFindingRecord, kept)) return;
  fs::remove_all(folder / kVariantsFolder, kept);
  for (const std::string& name : finding_file_names(extension)) fs::remove(folder / name, kept);
  fs::remove(folder, kept);
}

}  // namespace

Campaign load_campaign(const std::string& path) {
  std::string state = fs::path(path) / kState;
  std::optional<std::string> text = read_bytes(state);
  if (!text) {
    throw InputError(fmt::format("{}: not a campaign folder: cannot read {}: {}", path, kState,
                                 std::strerror(errno)));
  }
  return campaign_from_json(*text, state);
}

Folder::Folder(std::string path) : path_(std::move(path)) {
  if (path_.empty()) throw InputError("the name of a campaign's folder cannot be empty");
  require_ours(path_);
  std::error_code error;
  // Someone else's file of our name is refused before anything is added to its folder.
  fs::path lock = fs::path(path_) / kLock;
  if (!fs::exists(lock, error)) load();
  make_folder(path_);
  lock_ = open(lock.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (lock_ < 0) throw RunError(fmt::format("cannot write in {}: {}", path_, std::strerror(errno)));
  if (!take_lock(lock_)) {
    close(lock_);
    throw InputError(fmt::format("{}: another run is using this folder", path_));
  }
  for (const std::string& name : names_in(fs::path(path_) / "corpus")) corpus_.insert(name);
}

Folder::~Folder() { close(lock_); }

std::string Folder::make_fresh(const std::string& stem) {
  for (int number = 1;; ++number) {
    std::string path = fmt::format("{}-{}", stem, number);
    std::error_code error;
    if (fs::create_directory(path, error)) return path;
    if (error && error != std::errc::file_exists) {
      throw RunError(fmt::format("cannot make {}: {}", path, error.message()));
    }
  }
}

std::optional<Campaign> Folder::load() const {
  std::error_code error;
  if (!fs::exists(fs::path(path_) / kState, error)) return std::nullopt;
  return load_campaign(path_);
}

void Folder::save(const Campaign& campaign, Listing listing) {
  replace_file(fs::path(path_) / kState, campaign_to_json(campaign), Durability::Machine);

  std::set<std::string> listed;
  for (const Group& group : campaign.findings(listing)) {
    listed.insert(group.shown->id);
    save_finding(campaign, group);
  }
  fs::path findings = fs::path(path_) / "findings";
  for (const std::string& id : names_in(findings)) {
    if (listed.contains(id)) continue;
    remove_finding(findings / id, campaign.extension);
    written_.erase(id);
  }
  save_corpus(campaign);
}

void Folder::save_finding(const Campaign& campaign, const Group& group) {
  Hash content = mix(group.first->suspect.index, group.variants.size());
  const std::string& id = group.shown->id;
  if (auto known = written_.find(id); known != written_.end() && known->second == content) return;

  std::error_code error;
  fs::path folder = fs::path(path_) / finding_folder(group);
  fs::path target = fs::exists(folder, error) ? folder : fs::path(path_) / kStaging;
  fs::remove_all(fs::path(path_) / kStaging, error);
  for (const auto& [name, bytes] : finding_files(campaign, group)) {
    fs::path file = target / name;
    if (read_bytes(file) != bytes) {
      make_folder(file.parent_path());
      replace_file(file, bytes);
    }
    if (file.extension() == ".sh") {
      fs::permissions(file, fs::perms::owner_exec, fs::perm_options::add, error);
    }
  }
  if (target != folder) {
    make_folder(folder.parent_path());
    fs::rename(target, folder, error);
    if (error) throw RunError(fmt::format("cannot make {}: {}", folder.string(), error.message()));
  }
  written_[id] = content;
}

void Folder::save_corpus(const Campaign& campaign) {
  fs::path folder = fs::path(path_) / "corpus";
  for (const auto& [name, specimen] : campaign.tally.corpus()) {
    std::string file = name + campaign.extension;
    if (corpus_.contains(file)) continue;
    if (corpus_.empty()) make_folder(folder);
    replace_file(folder / file, specimen->text);
    corpus_.insert(file);
  }
}

}  // namespace ltac::fuzz
