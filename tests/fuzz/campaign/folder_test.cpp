#include "fuzz/campaign/folder.h"

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <csignal>
#include <filesystem>

#include "fuzz/base/atomic_file.h"
#include "fuzz/base/files.h"
#include "fuzz/campaign/runner.h"
#include "fuzz/report/page.h"
#include "fuzz/report/summary.h"
#include "tests/fuzz/campaign/toy_language.h"

namespace ltac::fuzz {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;
using testing::Not;
using testing::ThrowsMessage;

Campaign campaign_of(std::uint64_t cases) {
  Campaign campaign = new_campaign();
  run_campaign(toy_language(three_faults), {.cases = cases}, {}, campaign);
  return campaign;
}

class CampaignFolder : public testing::Test {
 protected:
  ~CampaignFolder() override { fs::remove_all(path_); }

  std::string finding(const Campaign& campaign, std::size_t number) const {
    return path_ + "/findings/" + campaign.findings()[number].shown->id;
  }

  std::string path_ = Folder::make_fresh(testing::TempDir() + "campaign");
};

TEST_F(CampaignFolder, HoldsEachFindingAndReadsBack) {
  Campaign campaign = campaign_of(1'000);
  campaign.tally.features[7] = std::make_shared<const Specimen>(Specimen{UINT64_MAX, 4, "kept"});
  Folder(path_).save(campaign, Listing::All);
  EXPECT_EQ(campaign_to_json(load_campaign(path_)), campaign_to_json(campaign));
  EXPECT_EQ(read_bytes(finding(campaign, 1) + "/original.toy"), "case 499\n");
  EXPECT_THAT(*read_bytes(finding(campaign, 1) + "/reduced.toy"), HasSubstr("1 form"));
  EXPECT_THAT(*read_bytes(finding(campaign, 1) + "/answers.txt"), HasSubstr("== ours\nright\n"));
  EXPECT_THAT(*read_bytes(finding(campaign, 1) + "/reproduce.sh"), HasSubstr(R"(say 'it'\''s')"));
  EXPECT_EQ(read_bytes(path_ + "/corpus/seed_18446744073709551615_case_5.toy"), "kept");
}

TEST_F(CampaignFolder, MendsWhatADeadRunLeftAndKeepsUsersNotes) {
  Campaign campaign = campaign_of(1'000);
  Folder(path_).save(campaign, Listing::All);
  fs::remove(finding(campaign, 0) + "/reduced.toy");
  write_atomically(finding(campaign, 1) + "/notes.md", "mine");
  Folder(path_).save(campaign_of(100), Listing::All);
  EXPECT_TRUE(fs::exists(finding(campaign, 0) + "/reduced.toy"));
  EXPECT_FALSE(fs::exists(finding(campaign, 1) + "/reduced.toy"));
  EXPECT_EQ(read_bytes(finding(campaign, 1) + "/notes.md"), "mine");
}

TEST_F(CampaignFolder, IsNotShared) {
  Folder first(path_);
  EXPECT_THAT([&] { Folder second(path_); }, ThrowsMessage<InputError>(HasSubstr("another run")));
}

TEST_F(CampaignFolder, LeavesOtherFilesAlone) {
  for (const char* name : {"thesis.tex", "campaign.json"}) {
    write_atomically(path_ + "/" + name, "{}");
    EXPECT_THROW(Folder{path_}, InputError) << name;
    EXPECT_EQ(read_bytes(path_ + "/" + name), "{}");
    fs::remove(path_ + "/" + name);
    EXPECT_TRUE(fs::is_empty(path_));
  }
}

TEST_F(CampaignFolder, KeepsTheLastStateWhenTheDiskIsFull) {
  Folder folder(path_);
  folder.save(campaign_of(10), Listing::All);
  Campaign longer = campaign_of(1'000);
  rlimit earlier = {};
  getrlimit(RLIMIT_FSIZE, &earlier);
  rlimit small = {100, earlier.rlim_max};
  std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(folder.save(longer, Listing::All), RunError);
  setrlimit(RLIMIT_FSIZE, &earlier);
  EXPECT_EQ(folder.load()->tally.cases, 10U);
}

TEST(CampaignFile, RefusesAnotherVersionAndDamage) {
  std::string text = campaign_to_json(campaign_of(10));
  std::string newer = text;
  newer.replace(newer.find("\"version\":1"), 11, "\"version\":2");
  EXPECT_THAT([&] { campaign_from_json(newer, "f"); },
              ThrowsMessage<InputError>(HasSubstr("version 2")));
  EXPECT_THAT([&] { campaign_from_json(text.substr(0, text.size() / 2), "f"); },
              ThrowsMessage<InputError>(HasSubstr("damaged")));
}

TEST(Report, ShowsEachSideAndKeepsTheirTextAsText) {
  Campaign campaign = campaign_of(1'000);
  campaign.subject = "<img src=x>";
  campaign.tally.rules["ours"] = {{"USED", 3}, {"UNUSED", 0}};
  std::string page = report_page(campaign, "out");
  EXPECT_THAT(page, HasSubstr("<mark>&lt;script&gt;wrong&lt;/script&gt;</mark>"));
  EXPECT_THAT(page, HasSubstr("UNUSED</th><td>never"));
  for (const char* text : {"<script", "<img", "<theirs", "nan", "http:"}) {
    EXPECT_THAT(page, Not(HasSubstr(text)));
  }
  EXPECT_THAT(report_page(new_campaign(), "out"), HasSubstr("nothing was checked"));
}

TEST(Summary, CountsCasesFromOne) {
  Campaign campaign = campaign_of(3);
  std::string id = campaign.findings()[0].shown->id;
  EXPECT_THAT(summary_json(campaign, "out", false),
              HasSubstr(R"("findings":[{"kind":"result","file":"findings/)" + id +
                        R"(/reduced.toy","first_case":3,"count":1)"));
}

}  // namespace
}  // namespace ltac::fuzz
