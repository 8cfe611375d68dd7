#include "fuzz/subjects/process/process.h"

#include <fcntl.h>
#include <ftw.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "fuzz/base/files.h"
#include "fuzz/base/interrupt.h"
#include "fuzz/subjects/process/command.h"
#include "fuzz/subjects/process/keeper.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kErrorBytes = 4096;

[[noreturn]] void cannot(const std::string& what) {
  throw RunError("cannot " + what + ": " + std::generic_category().message(errno));
}

void open_pipe(Descriptor& reader, Descriptor& writer) {
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) cannot("open a pipe");
  reader = Descriptor(ends[0]);
  writer = Descriptor(ends[1]);
}

std::string make_scratch_folder() {
  const char* parent = std::getenv("TMPDIR");
  std::string path = parent != nullptr && *parent != 0 ? parent : "/tmp";
  path += "/ltac-oracle-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) cannot("make the scratch folder " + path);
  return path;
}

void remove_folder(const std::string& path) {
  auto remove_one = [](const char* file, const struct stat*, int, FTW*) { return remove(file); };
  nftw(path.c_str(), remove_one, 16, FTW_DEPTH | FTW_PHYS);
}

std::vector<std::string> environment_with(const std::vector<std::string>& defaults) {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    variables.emplace_back(*variable);
  }
  for (const std::string& variable : defaults) {
    std::string name = variable.substr(0, variable.find('='));
    if (std::getenv(name.c_str()) == nullptr) variables.push_back(variable);
  }
  return variables;
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1);
  for (std::size_t i = 0; i < texts.size(); ++i) pointers[i] = texts[i].data();
  return pointers;
}

// Never long, so that an interruption is noticed.
int milliseconds_to(Deadline deadline) {
  double left = std::ceil((deadline - after({})).count() * 1000);
  return static_cast<int>(std::clamp(left, 0.0, 100.0));
}

// False if there was nothing to read. The end of the stream closes it.
bool read_some(Descriptor& stream, std::string& text) {
  char bytes[65536];
  ssize_t size = stream.is_open() ? read(stream.number(), bytes, sizeof bytes) : 0;
  if (size == 0) stream.close();
  if (size > 0) text.append(bytes, size);
  return size > 0;
}

Ending ending_of(const KeeperReport& report) {
  if (report.start_error != 0) {
    return {.started = false, .text = std::generic_category().message(report.start_error)};
  }
  if (report.killed) return {.was_killed = true, .text = "stopped answering"};
  if (WIFSIGNALED(report.status)) {
    int signal = WTERMSIG(report.status);
    return {.text = "died of signal " + std::to_string(signal) + " (" + strsignal(signal) + ")"};
  }
  return {.succeeded = report.status == 0,
          .text = "exited with status " + std::to_string(WEXITSTATUS(report.status))};
}

}  // namespace

Process::Process(const ProcessOptions& options) {
  std::string program = find_program(options.command.front());
  std::vector<std::string> words = options.command;
  std::vector<std::string> variables = environment_with(options.default_variables);
  std::vector<char*> arguments = pointers_to(words);
  std::vector<char*> environment = pointers_to(variables);

  Descriptor output_writer;
  Descriptor error_writer;
  open_pipe(input_reader_, input_);
  open_pipe(output_, output_writer);
  if (!options.merge_errors) open_pipe(errors_, error_writer);
  for (const Descriptor* ours : {&input_, &output_, &errors_}) {
    if (ours->is_open()) fcntl(ours->number(), F_SETFL, O_NONBLOCK);
  }
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) cannot("open a socket pair");
  lifeline_ = Descriptor(ends[0]);
  Descriptor keepers_end(ends[1]);
  if (options.in_scratch_folder) scratch_ = make_scratch_folder();

  const KeeperPlan plan{.program = program.c_str(),
                        .arguments = arguments.data(),
                        .environment = environment.data(),
                        .scratch = scratch_.empty() ? nullptr : scratch_.c_str(),
                        .input = input_reader_.number(),
                        .output = output_writer.number(),
                        .errors = (options.merge_errors ? output_writer : error_writer).number(),
                        .lifeline = keepers_end.number()};
  keeper_ = fork();
  if (keeper_ == 0) keep(plan);
  if (keeper_ < 0) cannot("start `" + words.front() + "`");
}

void Process::write_input() {
  if (unsent_.empty() || !input_.is_open()) return;
  ssize_t size = write(input_.number(), unsent_.data(), unsent_.size());
  if (size > 0) unsent_.erase(0, size);
}

bool Process::read_output() { return read_some(output_, output_text_); }

bool Process::read_errors() {
  bool grew = read_some(errors_, error_text_);
  if (error_text_.size() > kErrorBytes) error_text_.erase(0, error_text_.size() - kErrorBytes);
  return grew;
}

Process::Event Process::wait(Deadline deadline) {
  while (output_.is_open()) {
    check_interrupt();
    write_input();
    pollfd watched[] = {{output_.number(), POLLIN, 0},
                        {errors_.number(), POLLIN, 0},
                        {unsent_.empty() ? -1 : input_.number(), POLLOUT, 0}};
    int patience = milliseconds_to(deadline);
    poll(watched, 3, patience);
    if (watched[1].revents != 0) read_errors();
    if (watched[0].revents != 0 && read_output()) return Event::Output;
    if (patience == 0 && output_.is_open()) return Event::Late;
  }
  return Event::Closed;
}

const Ending& Process::stop(Seconds grace) {
  if (keeper_ < 0) return ending_;
  for (Deadline deadline = after(grace); after({}) < deadline;) {
    pollfd watched[] = {{lifeline_.number(), POLLIN, 0}, {errors_.number(), POLLIN, 0}};
    poll(watched, 2, milliseconds_to(deadline));
    if (watched[0].revents != 0) break;
    read_errors();
  }
  shutdown(lifeline_.number(), SHUT_WR);
  KeeperReport report{.killed = true};
  while (recv(lifeline_.number(), &report, sizeof report, MSG_WAITALL) < 0 && errno == EINTR) {
  }
  while (waitpid(keeper_, nullptr, 0) < 0 && errno == EINTR) {
  }
  keeper_ = -1;
  read_errors();
  if (!scratch_.empty()) remove_folder(scratch_);
  ending_ = ending_of(report);
  return ending_;
}

}  // namespace ltac::fuzz
