#include "fuzz/subjects/coq/transcript.h"

#include <algorithm>
#include <charconv>

#include "oracle/vernacular/tokens.h"

namespace ltac::fuzz {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::string_view kPromptStart = "<prompt>";
constexpr std::string_view kPromptEnd = "</prompt>";

// Removes the parts between two tags from `text`, and returns them.
std::vector<std::string> extract(std::string& text, std::string_view open, std::string_view close) {
  std::vector<std::string> parts;
  std::string rest;
  std::size_t at = 0;
  for (std::size_t start = 0; (start = text.find(open, at)) != kNone;) {
    std::size_t end = text.find(close, start);
    if (end == kNone) break;
    rest.append(text, at, start - at);
    parts.push_back(text.substr(start + open.size(), end - start - open.size()));
    at = end + close.size();
  }
  if (at > 0) text = rest.append(text, at);
  return parts;
}

// An error may follow an echo of the sentence, whose lines start with ">".
void split_error(CoqStep& step) {
  std::string_view text = step.output;
  std::size_t echo = kNone;
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
    std::string_view rest = text.substr(at);
    if (rest.starts_with("Toplevel input")) echo = at;
    for (std::string_view label : {"Error:", "Syntax error:", "Anomaly"}) {
      if (!rest.starts_with(label)) continue;
      step.error = unwrap_lines(rest.substr(label == "Error:" ? label.size() : 0));
      step.output.resize(std::min(echo, at));
      return;
    }
  }
}

// A prompt reads "name < state |open proofs| depth < ".
void read_prompt(CoqStep& step, std::string_view prompt) {
  std::size_t number = prompt.find(" < ");
  if (number == kNone) return;
  std::from_chars(prompt.data() + number + 3, prompt.data() + prompt.size(), step.state);
  step.in_proof = prompt.find("||") == kNone;
}

}  // namespace

std::size_t end_of_step(std::string_view transcript, std::size_t from) {
  std::size_t end = transcript.find(kPromptEnd, from);
  return end == kNone ? kNone : end + kPromptEnd.size();
}

std::vector<CoqStep> read_steps(std::string_view transcript) {
  std::vector<CoqStep> steps;
  for (std::size_t end = 0; (end = end_of_step(transcript, 0)) != kNone;) {
    std::size_t prompt = std::min(transcript.rfind(kPromptStart, end - 1), end);
    CoqStep& step = steps.emplace_back();
    read_prompt(step, transcript.substr(prompt, end - prompt));
    step.output = transcript.substr(0, prompt);
    step.messages = extract(step.output, "<infomsg>", "</infomsg>");
    extract(step.output, "<warning>", "</warning>");
    split_error(step);
    transcript.remove_prefix(end);
  }
  return steps;
}

std::string unfinished_step(std::string_view transcript) {
  constexpr std::size_t kShownBytes = 1000;
  std::size_t prompt = transcript.rfind(kPromptEnd);
  if (prompt != kNone) transcript.remove_prefix(prompt + kPromptEnd.size());
  return unwrap_lines(transcript.substr(std::max(transcript.size(), kShownBytes) - kShownBytes));
}

bool imitates_tags(std::string_view text) {
  for (std::string_view tag : {"prompt>", "infomsg>", "warning>", "ltac_oracle_"}) {
    if (text.find(tag) != kNone) return true;
  }
  return false;
}

bool imitates_output(std::string_view text) {
  constexpr std::string_view kLevel = "(level ";
  if (imitates_tags(text)) return true;
  if (text.find(kLevel) == kNone) return false;
  for (Tokens tokens(text); !tokens.is(TokenKind::End); tokens.take()) {
    if (tokens.is(TokenKind::String) && tokens.peek().text.find(kLevel) != kNone) return true;
  }
  return false;
}

std::string unwrap_lines(std::string_view text) {
  std::string line;
  bool at_break = true;
  auto trim = [&] { line.resize(line.find_last_not_of(' ') + 1); };
  for (char byte : text) {
    if (byte == '\n') {
      trim();
      at_break = true;
    } else if (byte != ' ' || !at_break) {
      if (at_break && !line.empty()) line += ' ';
      at_break = false;
      line += byte;
    }
  }
  trim();
  return line;
}

}  // namespace ltac::fuzz
