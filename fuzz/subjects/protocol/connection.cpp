#include "fuzz/subjects/protocol/connection.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/base/files.h"
#include "fuzz/subjects/json/answer.h"
#include "fuzz/subjects/json/tree.h"
#include "fuzz/subjects/only_lemma.h"
#include "oracle/base/limits.h"
#include "oracle/ltac/syntax/spelling.h"

namespace ltac::fuzz {
namespace {

constexpr Seconds kGreetingTime{10};
constexpr Seconds kExitTime{0.5};

// A child's bytes, made safe for a terminal and for a file in UTF-8.
std::string legible(std::string_view bytes) {
  std::string text = valid_utf8(bytes);
  auto is_control = [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' && byte != '\n' && byte != '\t';
  };
  std::replace_if(text.begin(), text.end(), is_control, '?');
  return text;
}

std::string last_words(std::string_view errors) {
  return legible(errors.substr(0, errors.find_last_not_of('\n') + 1));
}

std::string start_of(std::string_view line) {
  constexpr std::size_t kShownBytes = 300;
  return legible(line.substr(0, kShownBytes)) + (line.size() > kShownBytes ? "..." : "");
}

}  // namespace

Connection::Connection(const std::vector<std::string>& command, Seconds timeout)
    : process_({.command = command}), timeout_(timeout) {
  std::string line;
  std::optional<Reply> failure = read_line(line, std::max(timeout, kGreetingTime));
  try {
    if (!failure) greeting_ = read_greeting(line);
  } catch (const JsonError& error) {
    failure = fault(FindingKind::Protocol,
                    fmt::format("printed `{}`: {}", start_of(line), legible(error.what())));
  }
  if (!failure) {
    greeting_.name = start_of(greeting_.name);
    return;
  }
  const Ending& ending = process_.stop();
  throw RunError(fmt::format("cannot start `{}`: {}", command.front(),
                             ending.started ? "no greeting; " + failure->detail : ending.text));
}

Connection::~Connection() {
  process_.close_input();
  process_.stop(sent_ == answered_ ? kExitTime : Seconds());
}

void Connection::request(std::string script, const Lemma* tree, Dialect dialect) {
  process_.send(fmt::format("{{\"id\":{},\"dialect\":\"{}\",\"script\":{}{}}}\n", ++sent_,
                            name_of(dialect), json_string(script),
                            tree == nullptr ? "" : R"(,"ast":)" + lemma_to_json(*tree)));
  log_->add(std::move(script));
}

void Connection::send(const Lemma& lemma, Dialect dialect) {
  // Protocol 1 has never had `by`, nor the spellings that go beyond parentheses.
  Lemma spelled = lemma.spelling == 0 ? as_written(lemma, kCoreHabits) : lemma;
  spelled.spelling = (spelled.spelling & kCoreHabits) | kNoBy;
  request(print_script(spelled), greeting_.wants_tree ? &lemma : nullptr, dialect);
}

void Connection::send(const std::string& script, Dialect dialect) {
  if (!greeting_.wants_tree) return request(script, nullptr, dialect);
  Arena arena;
  Source source("an earlier request", script);
  Lemma lemma = read_script(arena, source, dialect).back();
  request(script, &lemma, dialect);
}

Reply Connection::fault(FindingKind kind, std::string what) {
  process_.stop();
  std::string errors = last_words(process_.errors());
  if (!errors.empty()) what += "\nits standard error:\n" + errors;
  return {.fault = kind, .detail = "the child " + what};
}

std::optional<Reply> Connection::read_line(std::string& line, Seconds timeout) {
  std::string& output = process_.output();
  const Deadline deadline = after(timeout);
  auto event = Process::Event::Output;
  std::size_t end = output.find('\n');
  while (end == std::string::npos && event == Process::Event::Output &&
         output.size() <= kMaxProtocolLineBytes) {
    std::size_t searched = output.size();
    event = process_.wait(deadline);
    end = output.find('\n', searched);
  }
  if (std::min(end, output.size()) > kMaxProtocolLineBytes) {
    return fault(FindingKind::Protocol, "printed a line above the limit of 16 MiB");
  }
  if (end != std::string::npos) {
    line.assign(output, 0, end);
    output.erase(0, end + 1);
    return std::nullopt;
  }
  std::string half =
      output.empty() ? "" : ", after the half-written line `" + start_of(output) + "`";
  if (event == Process::Event::Late) {
    return fault(half.empty() ? FindingKind::Hang : FindingKind::Protocol,
                 fmt::format("printed no whole line within {} s{}", timeout.count(), half));
  }
  // Its descendants are killed when it exits, so the output closes with it unless it closed early.
  const Ending& ending = process_.stop(kExitTime);
  return fault(ending.succeeded && !half.empty() ? FindingKind::Protocol : FindingKind::Crash,
               (ending.was_killed ? "closed its standard output" : ending.text) + half);
}

Reply Connection::receive() {
  History history{log_, static_cast<std::uint64_t>(answered_)};
  Reply reply = read_reply();
  if (process_.errors() != raw_errors_) {
    raw_errors_ = process_.errors();
    errors_ = std::make_shared<const std::string>(last_words(raw_errors_));
  }
  if (!reply.fault) history.errors = errors_;
  reply.history = std::move(history);
  return reply;
}

Reply Connection::read_reply() {
  std::string line;
  if (std::optional<Reply> failure = read_line(line, timeout_)) return *std::move(failure);
  try {
    Json json = Json::parse(line);
    if (json["id"].integer(INT64_MIN) != answered_ + 1) {
      json["id"].must_be(std::to_string(answered_ + 1));
    }
    Reply reply{.answer = answer_from_json(json)};
    ++answered_;
    return reply;
  } catch (const JsonError& error) {
    return fault(FindingKind::Protocol,
                 fmt::format("printed `{}`: {}", start_of(line), legible(error.what())));
  }
}

}  // namespace ltac::fuzz
