#include "fuzz/replay/wire.h"

#include <fmt/core.h>

#include <charconv>

namespace ltac::replay {

Request& Request::word(std::string_view word) {
  line_.append(" ").append(word);
  return *this;
}

Request& Request::text(std::string_view text) {
  line_ += text.empty() ? " %" : " ";
  for (char c : text) {
    auto byte = static_cast<unsigned char>(c);
    line_ += byte <= ' ' || c == '%' ? fmt::format("%{:02x}", byte) : std::string(1, c);
  }
  return *this;
}

std::string_view Reply::word() {
  if (next_ > line_.size()) refuse();
  std::size_t end = std::min(line_.find(' ', next_), line_.size());
  std::string_view word = std::string_view(line_).substr(next_, end - next_);
  next_ = end + 1;
  return word;
}

std::int64_t Reply::number() {
  std::string_view digits = word();
  std::int64_t number = 0;
  if (std::from_chars(digits.begin(), digits.end(), number).ec != std::errc()) refuse();
  return number;
}

std::size_t Reply::count() {
  auto count = static_cast<std::size_t>(number());
  if (count > line_.size()) refuse();
  return count;
}

std::string Reply::text() {
  std::string_view escaped = word();
  std::string text;
  for (std::size_t i = 0; i < escaped.size(); ++i) {
    if (escaped[i] != '%') {
      text += escaped[i];
    } else if (i + 2 < escaped.size()) {
      unsigned char byte = 0;
      std::from_chars(&escaped[i + 1], &escaped[i + 1] + 2, byte, 16);
      text += static_cast<char>(byte);
      i += 2;
    }
  }
  return text;
}

void Reply::refuse() const {
  constexpr std::size_t kShown = 80;
  throw Silence(fmt::format("said `{}`, which has no meaning here", line_.substr(0, kShown)));
}

void Wire::send(const Request& request) {
  coq_.send(request.line());
  coq_.send("\n");
}

Reply Wire::receive() {
  std::string& output = coq_.output();
  const fuzz::Deadline deadline = fuzz::after(patience_);
  std::size_t end = output.find('\n');
  while (end == std::string::npos) {
    std::size_t searched = output.size();
    fuzz::Process::Event event = coq_.wait(deadline);
    if (event == fuzz::Process::Event::Closed) throw Silence("");
    end = output.find('\n', searched);
    if (end == std::string::npos && fuzz::after({}) >= deadline) {
      throw Silence(fmt::format("gave no answer in {:g} s; see --case-timeout", patience_.count()));
    }
  }
  Reply reply(output.substr(0, end));
  output.erase(0, end + 1);
  return reply;
}

}  // namespace ltac::replay
