#include "fuzz/campaign/guard.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <csetjmp>
#include <csignal>
#include <cstring>
#include <ctime>
#include <mutex>
#include <vector>

#include "fuzz/base/files.h"

#ifdef LTAC_ASAN
#include <pthread.h>
#include <sanitizer/asan_interface.h>
#endif

namespace ltac::fuzz {
namespace {

constexpr int kOverdue = SIGVTALRM;
constexpr std::array kSignals = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, kOverdue};

struct Landing {
  sigjmp_buf place;
  Landing* outer;
  volatile std::sig_atomic_t signal;
};

thread_local Landing* innermost = nullptr;
std::array<struct sigaction, NSIG> earlier_actions;

void on_signal(int signal, siginfo_t* info, void* /*context*/) {
  Landing* landing = innermost;
  if (signal == kOverdue) {
    if (landing == nullptr) return;
    while (landing->outer != nullptr) landing = landing->outer;
  } else if (landing == nullptr || info->si_code == SI_USER) {
    // It came from outside a case, or from `kill`.
    sigaction(signal, &earlier_actions[signal], nullptr);
    raise(signal);
    return;
  }
  landing->signal = signal;
  siglongjmp(landing->place, 1);
}

/// After a jump from the signal stack, AddressSanitizer leaves the abandoned frames of a stack as
/// large as ours poisoned.
[[gnu::noinline, gnu::no_sanitize_address]] void forget_abandoned_frames() {
#ifdef LTAC_ASAN
  pthread_attr_t attributes;
  void* bottom = nullptr;
  std::size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  ASAN_UNPOISON_MEMORY_REGION(
      bottom, static_cast<char*>(__builtin_frame_address(0)) - static_cast<char*>(bottom));
#endif
}

void install_handlers() {
  struct sigaction action = {};
  action.sa_sigaction = on_signal;
  // With SA_NODEFER a jump need not restore the mask, which would cost a system call a guard.
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER | SA_RESTART;
  for (int signal : kSignals) sigaction(signal, &action, &earlier_actions[signal]);
}

/// What a guarded thread needs: a stack on which to handle an overflow of its own, and a timer.
class Equipment {
 public:
  Equipment() {
    static std::once_flag once;
    std::call_once(once, install_handlers);
    stack_t stack = {.ss_sp = stack_.data(), .ss_size = stack_.size()};
    sigaltstack(&stack, &earlier_stack_);
    sigevent event = {};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = kOverdue;
    event._sigev_un._tid = gettid();
    has_timer_ = timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer_) == 0;
  }
  Equipment(const Equipment&) = delete;
  Equipment& operator=(const Equipment&) = delete;
  ~Equipment() {
    if (has_timer_) timer_delete(timer_);
    sigaltstack(&earlier_stack_, nullptr);
  }

  /// Zero stops the timer.
  void set_timer(std::chrono::seconds limit) {
    itimerspec time = {.it_value = {.tv_sec = limit.count()}};
    if (has_timer_) timer_settime(timer_, 0, &time, nullptr);
  }

 private:
  std::vector<char> stack_ = std::vector<char>(std::size_t{1} << 17);
  stack_t earlier_stack_ = {};
  timer_t timer_ = {};
  bool has_timer_ = false;
};

class Scope {
 public:
  Scope(Landing& landing, std::chrono::seconds limit)
      : outer_(innermost), timed_(outer_ == nullptr && limit.count() > 0) {
    landing.outer = outer_;
    Equipment& own = equipment();
    if (timed_) own.set_timer(limit);
  }
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    innermost = outer_;
    if (timed_) equipment().set_timer({});
  }

 private:
  static Equipment& equipment() {
    thread_local Equipment equipment;
    return equipment;
  }

  Landing* outer_;
  bool timed_;
};

}  // namespace

std::optional<Mishap> guarded(const std::function<void()>& work, std::chrono::seconds limit) {
  Landing landing;
  Scope scope(landing, limit);
  if (sigsetjmp(landing.place, 0) != 0) {
    forget_abandoned_frames();
    int signal = landing.signal;
    if (signal == kOverdue) {
      return Mishap{FindingKind::Hang,
                    fmt::format("still running after {} s of processor time", limit.count())};
    }
    return Mishap{FindingKind::Crash, fmt::format("signal {} ({})", signal, strsignal(signal))};
  }
  innermost = &landing;
  try {
    work();
  } catch (const RunError&) {
    throw;
  } catch (const std::exception& error) {
    return Mishap{FindingKind::Crash, fmt::format("uncaught exception: {}", error.what())};
  }
  return std::nullopt;
}

}  // namespace ltac::fuzz
