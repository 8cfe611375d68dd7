#include "fuzz/subjects/process/keeper.h"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <string_view>

namespace ltac::fuzz {
namespace {

constexpr int kLifeline = 3;

void send_report(const KeeperReport& report) {
  send(kLifeline, &report, sizeof report, MSG_NOSIGNAL);
}

// Leaves the child's three streams and the lifeline, and nothing of any other child.
void arrange_descriptors(const KeeperPlan& plan) {
  int kept[] = {plan.input, plan.output, plan.errors, plan.lifeline};
  for (int& descriptor : kept) descriptor = fcntl(descriptor, F_DUPFD, kLifeline + 1);
  for (int target = 0; target <= kLifeline; ++target) dup2(kept[target], target);
  fcntl(kLifeline, F_SETFD, FD_CLOEXEC);
  if (close_range(kLifeline + 1, ~0U, 0) == 0) return;
  for (int descriptor = kLifeline + 1; descriptor < 4096; ++descriptor) close(descriptor);
}

[[noreturn]] void become_child(const KeeperPlan& plan) {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core_files{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
  for (int number : {SIGPIPE, SIGINT, SIGTERM}) signal(number, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (plan.scratch == nullptr || chdir(plan.scratch) == 0) {
    execve(plan.program, plan.arguments, plan.environment);
  }
  send_report({.start_error = errno});
  _exit(127);
}

// False if the lifeline closed first. The child stays a zombie, so that its number stays ours.
bool await_exit(pid_t child) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  pollfd watched[] = {{kLifeline, POLLIN, 0}, {signalfd(-1, &signals, SFD_NONBLOCK), POLLIN, 0}};
  for (;;) {
    siginfo_t ended{};
    waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT);
    if (ended.si_pid == child) return true;
    if (ended.si_pid != 0) {
      waitpid(ended.si_pid, nullptr, 0);
      continue;
    }
    if (watched[0].revents != 0) return false;
    poll(watched, 2, -1);
    signalfd_siginfo info;
    [[maybe_unused]] ssize_t drained = read(watched[1].fd, &info, sizeof info);
  }
}

pid_t leading_number(std::string_view text) {
  pid_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

// The line in /proc reads "pid (name) state parent ...".
pid_t parent_of(int proc, const char* pid) {
  int folder = openat(proc, pid, O_RDONLY | O_DIRECTORY);
  int file = openat(folder, "stat", O_RDONLY);
  char bytes[256];
  ssize_t size = read(file, bytes, sizeof bytes);
  close(file);
  close(folder);
  std::string_view line(bytes, size > 0 ? size : 0);
  std::size_t name_end = line.rfind(')');
  if (name_end == std::string_view::npos || name_end + 4 > line.size()) return 0;
  return leading_number(line.substr(name_end + 4));
}

// Kills the keeper's own children, and says whether there were any that it could kill.
bool kill_adopted() {
  int proc = open("/proc", O_RDONLY | O_DIRECTORY);
  bool any = false;
  alignas(dirent64) char entries[4096];
  for (ssize_t size = 0; (size = getdents64(proc, entries, sizeof entries)) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries + at);
      pid_t pid = leading_number(entry->d_name);
      if (pid > 0 && parent_of(proc, entry->d_name) == getpid()) any |= kill(pid, SIGKILL) == 0;
      at += entry->d_reclen;
    }
  }
  close(proc);
  return any;
}

// Those that left the child's group are adopted as their parents die, a generation at a time.
void end_descendants() {
  for (pid_t ended = 0; (ended = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (ended > 0) continue;
    if (!kill_adopted()) return;
    waitpid(-1, nullptr, 0);
  }
}

}  // namespace

void keep(const KeeperPlan& plan) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  signal(SIGCHLD, SIG_DFL);
  // Outside the terminal's session, Ctrl-C does not look like a crash of the child.
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  arrange_descriptors(plan);

  KeeperReport report;
  pid_t child = _Fork();
  if (child == 0) become_child(plan);
  if (child < 0) {
    report.start_error = errno;
  } else {
    for (int stream = 0; stream < kLifeline; ++stream) close(stream);
    report.killed = !await_exit(child);
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
    waitpid(child, &report.status, 0);
    end_descendants();
  }
  if (plan.scratch != nullptr) rmdir(plan.scratch);
  send_report(report);
  _exit(0);
}

}  // namespace ltac::fuzz
