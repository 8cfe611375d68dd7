// A child process that is not trusted to behave. Nothing here blocks past its deadline, and neither
// the child nor any process that it starts outlives the Process, or this program.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/subjects/process/descriptor.h"

namespace ltac::fuzz {

using Seconds = std::chrono::duration<double>;
using Deadline = std::chrono::time_point<std::chrono::steady_clock, Seconds>;

inline Deadline after(Seconds wait) { return std::chrono::steady_clock::now() + wait; }

struct ProcessOptions {
  std::vector<std::string> command;
  std::vector<std::string> default_variables;  ///< "NAME=value", unless NAME is set already.
  bool merge_errors = false;                   ///< Standard error goes to `output`.
  bool in_scratch_folder = false;              ///< It runs in a new folder, removed afterwards.
};

struct Ending {
  bool started = true;
  bool succeeded = false;   ///< It exited by itself, with status 0.
  bool was_killed = false;  ///< It was still running when it was stopped.
  std::string text;         ///< Such as "exited with status 3".
};

class Process {
 public:
  /// Throws RunError.
  explicit Process(const ProcessOptions& options);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process() { stop(); }

  /// Queues text for its standard input. `wait` writes it.
  void send(std::string_view text) { unsent_ += text; }
  /// Drops what is still queued.
  void close_input() { input_.close(); }

  enum class Event { Output, Closed, Late };
  /// Writes and reads until `output` has grown, the child has closed it, or the deadline is past.
  /// Throws Interrupted.
  Event wait(Deadline deadline);

  /// What it has printed. The caller erases what it has used.
  std::string& output() { return output_text_; }
  /// The last few kilobytes of its standard error.
  std::string& errors() { return error_text_; }

  /// Gives it `grace` to exit, then kills it and its descendants.
  const Ending& stop(Seconds grace = {});

 private:
  void write_input();
  bool read_output();
  bool read_errors();

  int keeper_ = -1;
  std::string scratch_;
  Descriptor input_;
  Descriptor input_reader_;  ///< Held open, so that writing to a dead child raises no SIGPIPE.
  Descriptor output_;
  Descriptor errors_;
  Descriptor lifeline_;
  std::string unsent_;
  std::string output_text_;
  std::string error_text_;
  Ending ending_;
};

}  // namespace ltac::fuzz
