// Lines of words, to and from the plugin. plugin/wire.ml has the other end, and the format.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "fuzz/subjects/process/process.h"

namespace ltac::replay {

/// Coq has ended, is silent for too long, or says what the plugin would not.
struct Silence : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Request {
 public:
  explicit Request(std::string_view verb) : line_(verb) {}

  Request& word(std::string_view word);
  Request& number(std::int64_t number) { return word(std::to_string(number)); }
  Request& text(std::string_view text);

  const std::string& line() const { return line_; }

 private:
  std::string line_;
};

/// Each method takes the next word, and throws Silence if that does not fit.
class Reply {
 public:
  explicit Reply(std::string line) : line_(std::move(line)), verb_(word()) {}

  bool is(std::string_view verb) const { return verb_ == verb; }

  std::string_view word();
  std::int64_t number();
  /// The length of a list, which cannot be more than the words that are left.
  std::size_t count();
  std::string text();

  [[noreturn]] void refuse() const;

 private:
  std::string line_;
  std::size_t next_ = 0;
  std::string verb_;
};

class Wire {
 public:
  /// `patience` bounds the wait for each line.
  Wire(fuzz::Process& coq, fuzz::Seconds patience) : coq_(coq), patience_(patience) {}

  /// The request leaves with the next `receive`.
  void send(const Request& request);
  /// Throws Silence and fuzz::Interrupted.
  Reply receive();
  Reply ask(const Request& request) {
    send(request);
    return receive();
  }

 private:
  fuzz::Process& coq_;
  fuzz::Seconds patience_;
};

}  // namespace ltac::replay
