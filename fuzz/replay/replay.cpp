#include "fuzz/replay/replay.h"

#include <atomic>
#include <mutex>
#include <thread>

#include "fuzz/base/interrupt.h"
#include "oracle/base/deep_stack.h"

namespace ltac::replay {

Results replay_files(const Plan& plan, const std::vector<ProjectFile>& files, std::size_t jobs,
                     std::size_t most_findings, Listener& listener) {
  const fuzz::Deadline started = fuzz::after({});
  Results results{plan.engine, plan.coq.version};
  results.tally.rules.resize(plan.engine->rules.size());
  for (const ProjectFile& file : files) results.files.push_back({file.name});
  std::mutex mutex;
  std::exception_ptr error;
  auto goes_on = [&] { return results.findings < most_findings && error == nullptr; };

  auto replay_file = [&](const ProjectFile& file, FileResult& result) {
    auto checked = [&](const Tally& added, std::optional<Finding> finding) {
      std::scoped_lock lock(mutex);
      if (!goes_on()) return false;
      results.tally += added;
      results.time = fuzz::after({}) - started;
      result.sentences += added.sentences;
      if (finding) {
        ++results.findings;
        result.findings.push_back(*std::move(finding));
        listener.found(results, result);
      }
      listener.progressed(results);
      return goes_on();
    };
    std::optional<Trouble> trouble = check_file(plan, file, checked);
    std::scoped_lock lock(mutex);
    result.is_done = goes_on();
    result.trouble = trouble;
    if (trouble) listener.troubled(*trouble);
    listener.progressed(results);
  };
  std::size_t taken = 0;
  auto take = [&]() -> std::optional<std::size_t> {
    std::scoped_lock lock(mutex);
    if (taken == files.size() || !goes_on()) return std::nullopt;
    results.files[taken].is_begun = true;
    return taken++;
  };
  auto work = [&] {
    try {
      on_deep_stack([&] {
        while (std::optional<std::size_t> index = take())
          replay_file(files[*index], results.files[*index]);
      });
    } catch (const fuzz::Interrupted&) {
      std::scoped_lock lock(mutex);
      results.interrupted = true;
    } catch (...) {
      std::scoped_lock lock(mutex);
      error = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads(std::min(jobs, files.size()));
    for (std::jthread& thread : threads) thread = std::jthread(work);
  }
  if (error != nullptr) std::rethrow_exception(error);
  results.time = fuzz::after({}) - started;
  return results;
}

}  // namespace ltac::replay
