// A campaign on disk. `campaign.json` is the whole truth and is replaced atomically; the findings
// and the corpus beside it are written from it, so a run that dies anywhere leaves nothing to mend.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "fuzz/campaign/campaign.h"
#include "oracle/base/hash.h"

namespace ltac::fuzz {

/// Reads the campaign in a folder, which may be in use. Throws InputError.
Campaign load_campaign(const std::string& path);

/// The sole right to write in a campaign's folder. It ends with the process, however that ends.
class Folder {
 public:
  /// Makes the folder if need be. Throws InputError if it holds other files or is in use, and
  /// RunError if it cannot be written.
  explicit Folder(std::string path);
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  /// Makes an empty folder with a name like `stem-1` that nothing had. Throws RunError.
  static std::string make_fresh(const std::string& stem);

  const std::string& path() const { return path_; }

  /// The campaign that is in it, if there is one. Throws InputError.
  std::optional<Campaign> load() const;

  /// Throws RunError, and then the last campaign that was saved whole is still there.
  void save(const Campaign& campaign, Listing listing);

 private:
  void save_finding(const Campaign& campaign, const Group& group);
  void save_corpus(const Campaign& campaign);

  std::string path_;
  int lock_ = -1;
  std::map<std::string, Hash> written_;  ///< By finding, what its folder holds.
  std::set<std::string> corpus_;         ///< The files in the corpus folder.
};

}  // namespace ltac::fuzz
