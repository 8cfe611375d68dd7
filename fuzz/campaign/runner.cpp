// Jobs check blocks of cases in any order, but blocks enter the campaign in the order of their
// cases: first a block's samples, which any job may then reduce, and when they are done its counts.
#include "fuzz/campaign/runner.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "fuzz/base/interrupt.h"
#include "fuzz/campaign/job.h"
#include "oracle/base/deep_stack.h"

namespace ltac::fuzz {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;
using Lock = std::unique_lock<std::mutex>;

constexpr std::size_t kBlocksAheadPerJob = 4;
constexpr double kHistoryGrowth = 1.08;

struct Block {
  enum class Stage : std::uint8_t { Checking, Checked, Sampled };

  Range range;
  Stage stage = Stage::Checking;
  Tally tally;
  std::vector<Suspect> suspects;
  std::vector<Sample> candidates;  ///< The suspects that the ledger wanted when they were found.
};

class Runner {
 public:
  Runner(const Language& language, const Plan& plan, Campaign& campaign)
      : language_(language),
        plan_(plan),
        campaign_(campaign),
        part_(campaign.series.front().parts.front()),
        ledger_(campaign.series.front().ledger),
        earlier_millis_(campaign.millis),
        to_issue_{part_.next, std::min(plan.cases.value_or(language.cases), language.cases)} {
    for (Series& series : campaign.series) {
      for (const Sample& sample : series.ledger.samples()) {
        if (!sample.reduced) to_reduce_.push_back({&series.ledger, sample});
      }
    }
    note_findings();
  }

  StopReason run(const Watcher& watcher) {
    std::vector<std::thread> threads;
    keep_error([&] {
      for (unsigned i = 0; i < plan_.jobs; ++i) {
        threads.emplace_back([this] { keep_error([this] { on_deep_stack([this] { work(); }); }); });
      }
      supervise(watcher);
    });
    bool interrupted = interrupting.exchange(true);
    {
      Lock lock(mutex_);
      stopped_ = true;
      if (!blocks_.empty() && blocks_.front()->stage == Block::Stage::Sampled) commit_front();
      update_age();
      if (error_) keep_last_faults();
    }
    wake_jobs_.notify_all();
    for (std::thread& thread : threads) thread.join();
    interrupting = false;

    if (error_) std::rethrow_exception(error_);
    if (enough_findings_) return StopReason::Findings;
    if (part_.shard.first_in({part_.next, to_issue_.last}).empty()) return StopReason::Cases;
    return interrupted ? StopReason::Interrupted : StopReason::Seconds;
  }

 private:
  void keep_error(const std::function<void()>& action) {
    try {
      action();
    } catch (const Interrupted&) {
      // The campaign is over, and what was under way is not part of it.
    } catch (...) {
      Lock lock(mutex_);
      if (!error_ && !stopped_) error_ = std::current_exception();
      wake_supervisor_.notify_one();
    }
  }

  Seconds elapsed() const { return Clock::now() - start_; }
  void update_age() {
    campaign_.millis = earlier_millis_ + static_cast<std::uint64_t>(elapsed() / 1ms);
  }
  bool out_of_time() const { return plan_.seconds && elapsed().count() >= *plan_.seconds; }
  /// Work that is under way when the time is up gets a little longer.
  bool out_of_grace() const {
    return plan_.seconds &&
           elapsed().count() >= *plan_.seconds + std::clamp(*plan_.seconds / 10, 1.0, 5.0);
  }
  bool has_cases_to_issue() const {
    return !out_of_time() && !part_.shard.first_in(to_issue_).empty();
  }
  bool reducing() const { return !to_reduce_.empty() || under_reduction_ > 0; }
  bool finished() const {
    return blocks_.empty() && !has_cases_to_issue() && (enough_findings_ || !reducing());
  }

  void supervise(const Watcher& watcher) {
    Seconds last_checkpoint = 0s;
    Seconds checkpoint_cost = 0s;
    std::size_t saved_findings = 0;
    Lock lock(mutex_);
    while (!wake_supervisor_.wait_for(lock, 100ms, [&] { return error_ || finished(); })) {
      if (interrupting || out_of_grace()) return;
      update_age();
      watcher.progress(campaign_);

      Seconds pause = std::min<Seconds>(elapsed() / 4, 10s);
      if (findings_ > saved_findings) pause = 0s;
      if (elapsed() - last_checkpoint < std::max(pause, 20 * checkpoint_cost)) continue;
      Campaign copy = campaign_;
      saved_findings = findings_;
      lock.unlock();
      last_checkpoint = elapsed();
      watcher.checkpoint(copy);
      checkpoint_cost = std::min<Seconds>(elapsed() - last_checkpoint, 500ms);
      lock.lock();
    }
  }

  void work() {
    Job job(language_.make_checker(plan_.seed));
    Lock lock(mutex_);
    while (!stopped_) {
      if (!to_reduce_.empty()) {
        reduce_next(job, lock);
      } else if (blocks_.size() < kBlocksAheadPerJob * plan_.jobs && has_cases_to_issue()) {
        check_next(job, lock);
      } else {
        wake_jobs_.wait(lock);
        continue;
      }
      advance();
      wake_jobs_.notify_all();
      if (finished()) wake_supervisor_.notify_one();
    }
  }

  /// Does slow work while the others go on. A signal that stops us may have hit the subject too,
  /// so a result that comes after one is dropped.
  static void unlocked(Lock& lock, const std::function<void()>& action) {
    lock.unlock();
    action();
    lock.lock();
    check_interrupt();
  }

  void check_next(Job& job, Lock& lock) {
    auto block = std::make_shared<Block>();
    block->range = part_.shard.first_in(to_issue_);
    block->range.last =
        std::min(block->range.last, block->range.first + std::min(job.appetite(), language_.batch));
    to_issue_.first = block->range.last;
    blocks_.push_back(block);

    unlocked(lock, [&] { block->suspects = job.check(block->range, block->tally); });
    for (const Suspect& suspect : block->suspects) {
      if (ledger_.wants(suspect)) block->candidates.push_back({.suspect = suspect});
    }
    unlocked(lock, [&] {
      for (Sample& sample : block->candidates) sample.original = job.text(sample.suspect.index);
    });
    block->stage = Block::Stage::Checked;
  }

  void reduce_next(Job& job, Lock& lock) {
    Ledger& ledger = *to_reduce_.front().first;
    Sample sample = std::move(to_reduce_.front().second);
    to_reduce_.pop_front();
    ++under_reduction_;
    std::shared_ptr<const Reduced> reduced;
    unlocked(lock, [&] { reduced = job.investigate(sample.suspect, sample.original); });
    --under_reduction_;
    ledger.settle(sample.suspect.index, std::move(reduced));
    note_findings();
  }

  /// Counts the findings. With enough of them, the campaign ends at the first case of the last, and
  /// the block of that case is checked again up to there, so that every count is reproducible.
  void note_findings() {
    std::vector<Group> groups = campaign_.findings(Listing::Settled);
    findings_ = groups.size();
    if (enough_findings_ || !plan_.findings || findings_ < *plan_.findings) return;
    enough_findings_ = true;
    std::uint64_t end = groups[*plan_.findings - 1].first->suspect.index + 1;
    to_issue_ = {part_.next, std::max(end, part_.next)};
    ledger_.drop_from(to_issue_.last);
    to_reduce_.clear();
    blocks_.clear();
  }

  void advance() {
    while (!blocks_.empty() && (enough_findings_ || !reducing())) {
      Block& block = *blocks_.front();
      if (block.stage == Block::Stage::Checking) return;
      update_age();
      if (block.stage == Block::Stage::Sampled) {
        commit_front();
        continue;
      }
      block.stage = Block::Stage::Sampled;
      for (Sample& sample : block.candidates) add_sample(sample);
    }
  }

  void add_sample(Sample& sample) {
    if (enough_findings_ || !ledger_.wants(sample.suspect)) return;
    sample.millis = campaign_.millis;
    to_reduce_.emplace_back(&ledger_, sample);
    ledger_.add(std::move(sample));
  }

  /// A subject that cannot be started again ends the run, but what killed it is kept, even from a
  /// block whose turn had not come.
  void keep_last_faults() {
    for (const std::shared_ptr<Block>& block : blocks_) {
      if (block->stage != Block::Stage::Checked) continue;
      for (Sample& sample : block->candidates) {
        if (sample.suspect.kind >= FindingKind::Crash) add_sample(sample);
      }
    }
  }

  void commit_front() {
    const Block& block = *blocks_.front();
    for (const Suspect& suspect : block.suspects) ledger_.count(suspect);
    campaign_.tally.add(block.tally);
    part_.next = block.range.last;
    blocks_.pop_front();

    std::vector<Moment>& history = campaign_.history;
    if (history.empty() || campaign_.tally.cases >= history.back().cases * kHistoryGrowth) {
      history.push_back(campaign_.now());
    }
  }

  const Language& language_;
  const Plan& plan_;
  const Clock::time_point start_ = Clock::now();

  std::mutex mutex_;  // Guards all below.
  std::condition_variable wake_jobs_;
  std::condition_variable wake_supervisor_;
  Campaign& campaign_;
  Part& part_;
  Ledger& ledger_;
  std::uint64_t earlier_millis_;
  Range to_issue_;
  std::deque<std::shared_ptr<Block>> blocks_;
  std::deque<std::pair<Ledger*, Sample>> to_reduce_;
  std::size_t under_reduction_ = 0;
  std::size_t findings_ = 0;
  bool enough_findings_ = false;
  bool stopped_ = false;
  std::exception_ptr error_;
};

}  // namespace

StopReason run_campaign(const Language& language, const Plan& plan, const Watcher& watcher,
                        Campaign& campaign) {
  return Runner(language, plan, campaign).run(watcher);
}

}  // namespace ltac::fuzz
