#include "fuzz/base/atomic_file.h"

#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <filesystem>

#include "fuzz/base/files.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/subjects/process/descriptor.h"

namespace ltac::fuzz {
namespace {

namespace fs = std::filesystem;

class AtomicFile : public testing::Test {
 protected:
  ~AtomicFile() override { fs::remove_all(folder_); }

  std::ptrdiff_t files() const { return std::distance(fs::directory_iterator(folder_), {}); }

  std::string folder_ = Folder::make_fresh(testing::TempDir() + "atomic");
  std::string file_ = folder_ + "/file";
};

TEST_F(AtomicFile, AFailedWriteLeavesTheOldFileAndNothingElse) {
  write_atomically(file_, "old");
  rlimit earlier = {};
  getrlimit(RLIMIT_FSIZE, &earlier);
  rlimit small = {100, earlier.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(write_atomically(file_, std::string(200, 'x')), RunError);
  setrlimit(RLIMIT_FSIZE, &earlier);
  EXPECT_EQ(read_bytes(file_), "old");
  EXPECT_EQ(files(), 1);
}

TEST_F(AtomicFile, KeepsLinksPermissionsAndNeighbours) {
  constexpr fs::perms kMode = fs::perms::owner_all | fs::perms::group_read;
  std::string link = folder_ + "/link";
  fs::create_symlink("file", link);
  write_atomically(link, "old");
  write_atomically(file_ + ".tmp", "mine");
  fs::permissions(file_, kMode);
  write_atomically(link, "new");
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_EQ(read_bytes(file_), "new");
  EXPECT_EQ(fs::status(file_).permissions(), kMode);
  EXPECT_EQ(read_bytes(file_ + ".tmp"), "mine");
  EXPECT_EQ(files(), 3);

  fs::create_symlink("loop", folder_ + "/loop");
  EXPECT_THROW(write_atomically(folder_ + "/loop", "new"), RunError);
  EXPECT_THROW(write_atomically(folder_, "new"), RunError);
}

TEST_F(AtomicFile, WritesIntoPipesAndDescriptors) {
  std::string fifo = folder_ + "/fifo";
  ASSERT_EQ(mkfifo(fifo.c_str(), 0600), 0);
  Descriptor reader(open(fifo.c_str(), O_RDONLY | O_NONBLOCK));
  write_atomically(fifo, "new");
  char bytes[8];
  EXPECT_EQ(read(reader.number(), bytes, sizeof bytes), 3);
  EXPECT_TRUE(fs::is_fifo(fifo));

  write_atomically(file_, "a log, ");
  Descriptor log(open(file_.c_str(), O_WRONLY | O_APPEND));
  write_atomically("/dev/fd/" + std::to_string(log.number()), "and more");
  EXPECT_EQ(read_bytes(file_), "a log, and more");
}

}  // namespace
}  // namespace ltac::fuzz
