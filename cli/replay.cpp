#include "fuzz/replay/replay.h"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <filesystem>

#include "cli/borrowing.h"
#include "cli/options.h"
#include "cli/output_file.h"
#include "cli/signals.h"
#include "cli/subject_options.h"
#include "cli/terminal.h"
#include "fuzz/base/atomic_file.h"
#include "fuzz/base/files.h"
#include "fuzz/base/interrupt.h"
#include "fuzz/replay/summary.h"
#include "fuzz/report/words.h"

namespace ltac::cli {
namespace {

namespace fs = std::filesystem;
using replay::Results;

/// Prints findings as they come, keeps them in `--out`, and shows progress: on a terminal as one
/// live line, and in a log as a line now and then.
class Output final : public replay::Listener {
 public:
  explicit Output(const Arguments& arguments)
      : json_(arguments.has("json")), out_(arguments.text("out")) {
    if (!out_) return;
    if (fs::exists(fs::path(*out_) / kSummary)) {
      throw InputError(*out_ + ": the folder already holds a replay; name another folder");
    }
    make_folder(*out_);
  }

  void progressed(const Results& results) override {
    if (results.time - shown_ < fuzz::Seconds(live_ ? 0.2 : 10)) return;
    shown_ = results.time;
    auto done = std::count_if(results.files.begin(), results.files.end(),
                              [](const replay::FileResult& file) { return file.is_done; });
    std::string line =
        fmt::format("{} of {}, {}, {}", done, fuzz::counted(results.files.size(), "file"),
                    fuzz::counted(results.tally.sentences.total, "sentence"),
                    fuzz::counted(results.findings, "finding"));
    live_ ? show(line) : note(line);
  }

  void found(const Results& results, const replay::FileResult& file) override {
    const replay::Finding& finding = file.findings.back();
    std::string text = finding_text(finding, results.engine->name);
    if (out_) {
      std::string folder = *out_ + "/" + folder_of(finding);
      make_folder(folder);
      fuzz::write_atomically(folder + "/reduced.v", finding.script);
      fuzz::write_atomically(folder + "/finding.txt", text);
    }
    show("");
    if (json_) return;
    print(text + "\n");
    flush();
  }

  void troubled(const replay::Trouble& trouble) override {
    show("");
    note(trouble.message);
  }

  void finish(const Results& results) {
    show("");
    std::string summary = summary_json(results, out_.has_value()) + "\n";
    print(json_ ? summary : summary_text(results));
    if (out_) fuzz::write_atomically(fs::path(*out_) / kSummary, summary);
  }

 private:
  static constexpr std::string_view kSummary = "replay.json";

  static void make_folder(const std::string& path) {
    std::error_code error;
    fs::create_directories(path, error);
    if (error)
      throw fuzz::RunError(fmt::format("cannot make the folder {}: {}", path, error.message()));
  }
  void show(std::string_view line) const {
    if (live_) fmt::print(stderr, "\r\x1b[K{}", line);
  }

  bool json_;
  std::optional<std::string> out_;
  bool live_ = is_terminal(Stream::Error);
  fuzz::Seconds shown_{};
};

std::size_t usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

const Engine* engine_from(const Arguments& arguments, Dialect dialect) {
  const Engine* mutant = mutant_from(arguments);
  if (mutant == nullptr) {
    if (arguments.text("engine") == "all") throw UsageError("one engine is replayed at a time");
    return engines_from(arguments, dialect, "engine").front();
  }
  if (arguments.has("engine")) throw UsageError("give only one of --engine and --mutant");
  if (mutant->start != nullptr) return mutant;
  throw UsageError(fmt::format("`{}` is a fault of the dialect {}, which cannot borrow Coq's logic",
                               mutant->name, name_of(mutant->dialect)));
}

Status status_of(const Results& results) {
  if (results.findings != 0) return Status::Disagreed;
  Status status = results.interrupted ? Status::NotDone : Status::Agreed;
  for (const replay::FileResult& file : results.files) {
    if (file.trouble)
      status = std::max(status, file.trouble->is_rejection ? Status::BadInput : Status::NotDone);
  }
  if (status == Status::Agreed && results.tally.sentences.compared == 0) {
    throw fuzz::RunError("no sentence could be compared");
  }
  return status;
}

Status replay_files(const Arguments& arguments) {
  std::size_t jobs = arguments.number("jobs", 1, 1024).value_or(usable_cores());
  std::size_t most_findings = arguments.number("max-findings", 1).value_or(SIZE_MAX);
  replay::Plan plan{.mutants = arguments.number("mutate").value_or(0),
                    .seed = arguments.number("seed").value_or(0),
                    .fuel = fuel_from(arguments, kDefaultFuel)};
  Borrowing borrowing = borrowing_from(arguments);
  plan.coq = borrowing.coq;
  plan.engine = engine_from(arguments, plan.coq.dialect);
  plan.patience = borrowing.patience;
  if (fs::path junit = arguments.text("junit").value_or("");
      !fs::is_directory(junit.parent_path() / ".")) {
    throw InputError(junit.string() + ": there is no such folder");
  }
  Output output(arguments);
  catch_signals();
  Results results = replay::replay_files(plan, borrowing.files, jobs, most_findings, output);
  output.finish(results);
  if (results.interrupted) note("Interrupted. The summary is of what was replayed until then.");
  if (auto path = arguments.text("junit")) write_output(*path, junit_of(results));
  return status_of(results);
}

}  // namespace

Command replay_command() {
  return {
      "replay",
      "FILE...",
      "Run real proofs on our engine over Coq's own logic, and compare with Coq",
      "Has Coq compile each file, or each file of a folder, under the options of its _CoqProject "
      "or _RocqProject. Every tactic sentence is run a second time, with our engine doing all "
      "the control and Coq the leaves. Success or level, goals, the shelf, the proof term and "
      "messages are compared. Nothing is written beside the files.",
      "ltac-oracle replay --mutate 10 examples/real.v",
      borrowing_options("The coqc, or a coqtop beside it (default: the one on PATH)") +
          std::vector<Option>{
              {"mutate", "N", "Also try N mutants of each sentence on its goal"},
              {"seed", "N", "The seed of the mutants (default: 0)"},
              {"engine", "NAME", "natural (default) or machine"},
              {"mutant", "NAME", "Replay on a seeded fault, as listed by `mutants`"},
              {"jobs", "N", "How many files to replay at once (default: one for each core)"},
              {"max-findings", "N", "Stop after this many findings"},
              {"out", "DIR", "Keep the findings and the summary in this folder"},
              {"junit", "FILE", "Write a JUnit report, with a test for each file"},
              dialect_option(),
              fuel_option(kDefaultFuel),
              json_option()},
      replay_files};
}

}  // namespace ltac::cli
