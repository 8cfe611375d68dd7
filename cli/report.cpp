#include "cli/options.h"
#include "cli/terminal.h"
#include "fuzz/base/atomic_file.h"
#include "fuzz/base/json_text.h"
#include "fuzz/campaign/folder.h"
#include "fuzz/report/page.h"

namespace ltac::cli {
namespace {

Status run_report(const Arguments& arguments) {
  const std::string& folder = arguments.operands().front();
  fuzz::Campaign campaign = fuzz::load_campaign(folder);
  std::string path = folder + (folder.ends_with('/') ? "" : "/") + "report.html";
  fuzz::write_atomically(path, fuzz::report_page(campaign, folder));
  print((arguments.has("json") ? fuzz::JsonObject().text("report", path).json() : path) + "\n");
  return Status::Agreed;
}

}  // namespace

Command report_command() {
  return {
      .name = "report",
      .operands = "DIR",
      .summary = "Write DIR/report.html, one page on a campaign",
      .details = "The page needs no other file and no network. The campaign may still be running.",
      .example = "ltac-oracle report campaign",
      .options = {json_option()},
      .run = run_report};
}

}  // namespace ltac::cli
