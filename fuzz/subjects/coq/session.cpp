#include "fuzz/subjects/coq/session.h"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "fuzz/base/files.h"
#include "oracle/base/limits.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kLifetime = 20'000;
constexpr std::size_t kJobsUnderWay = 64;
constexpr Seconds kLoadingTime{60};

// The answer to this query repeats the name, and so marks the end of a job's output.
constexpr std::string_view kMarker = "ltac_oracle_end_of_job";

constexpr std::string_view kPrintingOptions =
    "\nSet Silent.\nSet Printing Width 100000000.\nSet Printing Depth 100000000.\n";
// Not every version has this one, so its error is ignored.
constexpr std::string_view kNoWarnings = "Set Warnings \"-all\".\n";

// Coq's default, a minor heap of 256 MB, misses the cache and costs more than most jobs.
constexpr std::string_view kCollector = "OCAMLRUNPARAM=s=1M,o=200";

// Unlike `Abort`, this drops the job from Coq's document, which would slow down as it grew.
std::string back_to(long state) { return fmt::format("BackTo {}.\n", state); }

Hash hash_of(const CoqContext* context) { return context == nullptr ? 0 : context->hash; }

const std::string* first_error(const CoqRun& run) {
  for (const CoqStep& step : run.steps) {
    if (step.error) return &*step.error;
  }
  return nullptr;
}

}  // namespace

void CoqSession::send(const std::string& text) {
  process_->send(fmt::format("{}\nLocate {}.\n", text, kMarker));
}

CoqRun CoqSession::abandon(CoqRun::End end, const std::string& what) {
  std::string_view output = process_->output();
  CoqRun run{.end = end, .steps = read_steps(output), .detail = "coqtop " + what};
  std::string last_words = unfinished_step(output);
  if (!last_words.empty()) run.detail += ", after printing:\n" + last_words;
  process_.reset();
  return run;
}

CoqRun CoqSession::receive(Seconds timeout) {
  std::string& output = process_->output();
  const Deadline deadline = after(timeout);
  std::size_t searched = 0;
  std::size_t end = std::string::npos;
  for (bool late = false;;) {
    std::size_t marker = output.find(kMarker, searched);
    if (marker != std::string::npos) end = end_of_step(output, marker);
    if (end != std::string::npos) break;
    searched = std::min(marker, output.size() - std::min(output.size(), kMarker.size()));
    if (late) return abandon(CoqRun::End::Hung, fmt::format("took over {} s", timeout.count()));
    if (output.size() > kMaxProtocolLineBytes) {
      return abandon(CoqRun::End::Hung, "printed over 16 MiB for one case");
    }
    std::size_t before = output.size();
    if (process_->wait(deadline) == Process::Event::Closed) {
      return abandon(CoqRun::End::Crashed, process_->stop(Seconds(1)).text);
    }
    late = after({}) > deadline && output.size() - before < 4096;
    // Coq flushes many times a sentence. Waking up for each would cost as much as its work.
    if (output.size() - before < 256) std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  CoqRun run{.steps = read_steps(std::string_view(output).substr(0, end))};
  output.erase(0, end);
  last_state_ = run.steps.back().state;
  run.steps.pop_back();
  return run;
}

void CoqSession::start() {
  ProcessOptions options{.command = coq_.command,
                         .default_variables = {std::string(kCollector)},
                         .merge_errors = true,
                         .in_scratch_folder = true};
  options.command.insert(options.command.end(), {"-q", "-emacs"});
  process_ = std::make_unique<Process>(options);
  age_ = 0;
  auto set_up = [&](const std::string& text) {
    send(text);
    CoqRun run = receive(kLoadingTime);
    if (run.end != CoqRun::End::Finished) throw RunError("cannot start Coq: " + run.detail);
    return run;
  };
  set_up(std::string(kPrintingOptions).append(kNoWarnings));
  CoqRun setup = set_up(setup_);
  if (const std::string* error = first_error(setup)) {
    process_.reset();
    throw RunError("cannot set Coq up: " + *error);
  }
  entered_ = {{0, last_state_}};
}

bool CoqSession::has_entered(const CoqContext* context) const {
  return context == nullptr ||
         (context->depth < entered_.size() && entered_[context->depth].context == context->hash);
}

// Nothing if all went well.
std::optional<CoqRun> CoqSession::load(const CoqContext& part) {
  bool falls_back = failed_proofs_.contains(part.hash);
  std::string text = back_to(entered_.back().state).append(falls_back ? part.fallback : part.text);
  // The file may have changed one of those that the adapter relies on.
  for (std::string_view word : {"Silent", "Width", "Depth"}) {
    if (part.text.find(word) != std::string_view::npos) text += kPrintingOptions;
  }
  send(text);
  CoqRun run = receive(std::max(timeout_, kLoadingTime));
  if (run.end != CoqRun::End::Finished) return CoqRun{.end = run.end, .detail = run.detail};
  const std::string* error = first_error(run);
  // A command splits a proof into parts. Only the one with the ending must see that it is closed.
  const bool in_proof = run.steps.back().in_proof;
  bool is_excused = part.fallback.empty() ? in_proof : falls_back && entered_.back().in_proof;
  if (error != nullptr && !is_excused) {
    return CoqRun{.end = CoqRun::End::ContextRefused, .detail = *error};
  }
  entered_.push_back({part.hash, last_state_, in_proof});
  return std::nullopt;
}

// The same. A proof that fails is admitted, as the oracle does.
std::optional<CoqRun> CoqSession::enter(const CoqContext* context) {
  for (;;) {
    if (process_ == nullptr || age_ >= kLifetime) start();
    std::vector<const CoqContext*> missing;
    const CoqContext* shared = context;
    for (; !has_entered(shared); shared = shared->older) missing.push_back(shared);
    entered_.resize(1 + (shared == nullptr ? 0 : shared->depth));
    for (; !missing.empty(); missing.pop_back()) {
      const CoqContext& part = *missing.back();
      if (auto known = failed_parts_.find(part.hash); known != failed_parts_.end()) {
        return known->second;
      }
      std::optional<CoqRun> failure = load(part);
      if (!failure) continue;
      if (!part.fallback.empty() && failed_proofs_.insert(part.hash).second) break;
      return failed_parts_[part.hash] = *failure;
    }
    if (missing.empty()) return std::nullopt;
  }
}

std::vector<CoqRun> CoqSession::run(Span<CoqJob> jobs) {
  std::vector<CoqRun> runs;
  runs.reserve(jobs.size());
  for (std::size_t sent = 0; runs.size() < jobs.size();) {
    if (process_ == nullptr || sent <= runs.size()) {
      sent = runs.size();
      if (std::optional<CoqRun> failed = enter(jobs[sent].context)) {
        runs.push_back(*std::move(failed));
        continue;
      }
    }
    while (sent < jobs.size() && sent < runs.size() + kJobsUnderWay && age_ < kLifetime &&
           hash_of(jobs[sent].context) == entered_.back().context) {
      send(back_to(entered_.back().state) + jobs[sent++].text);
      ++age_;
    }
    CoqRun& run = runs.emplace_back(receive(timeout_));
    if (run.steps.empty()) continue;
    if (const std::optional<std::string>& error = run.steps.front().error) {
      throw RunError("Coq cannot go back to an earlier state: " + *error);
    }
    run.steps.erase(run.steps.begin());
  }
  return runs;
}

}  // namespace ltac::fuzz
