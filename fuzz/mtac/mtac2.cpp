#include "fuzz/mtac/mtac2.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

namespace ltac::fuzz {
namespace {

constexpr std::string_view kMarker = "ltac_oracle_question";
constexpr std::string_view kPrinted = "[DEBUG] ";

/// What follows `opening` in `text`, up to `closing` or the end.
std::optional<std::string_view> between(std::string_view text, std::string_view opening,
                                        std::string_view closing) {
  std::size_t start = text.find(opening);
  if (start == std::string_view::npos) return std::nullopt;
  text.remove_prefix(start + opening.size());
  return text.substr(0, text.find(closing));
}

/// All that a sentence printed, less its error.
std::string heard(const CoqStep& step) {
  std::string text;
  for (const std::string& message : step.messages) text += message + "\n";
  return text + step.output;
}

Mtac2Reply read_reply(const CoqStep& definition, const CoqStep& print) {
  Mtac2Reply reply;
  mtac::Answer& answer = reply.answer;
  std::string said = heard(definition);
  for (std::size_t at = said.find(kPrinted); at != std::string::npos;
       at = said.find(kPrinted, at + 1)) {
    answer.messages.push_back(
        unwrap_lines(between(std::string_view(said).substr(at), kPrinted, kPrinted).value_or("")));
  }
  auto conclude = [&](mtac::Ending ending, std::optional<std::string_view> term) {
    if (!term) return false;
    answer.ending = ending;
    answer.term = unwrap_lines(*term);
    return true;
  };
  std::string error = definition.error.value_or("");
  std::string printed = heard(print);
  if (error.empty()
          ? conclude(mtac::Ending::Ret, between(printed, " =", "\n     : "))
          : conclude(mtac::Ending::Raise,
                     between(error, "Uncaught Mtac exception:", " Mtac backtrace")) ||
                conclude(mtac::Ending::Ret,
                         between(error, "unresolved implicit arguments:", " More precisely:"))) {
    return reply;
  }
  answer = {.ending = mtac::Ending::Unsupported, .reason = "Coq refuses it: " + error};
  if (error.starts_with("Anomaly")) reply.fault = FindingKind::Crash;
  return reply;
}

/// `?x@{y:=1}` becomes `?`.
std::string without_evar_names(std::string_view term) {
  std::string plain;
  for (std::size_t at = 0; at < term.size();) {
    plain += term[at++];
    if (plain.back() != '?') continue;
    while (at < term.size() && std::isalnum(static_cast<unsigned char>(term[at])) != 0) ++at;
    if (term.substr(at, 2) != "@{") continue;
    at += 2;
    for (int depth = 1; depth > 0 && at < term.size(); ++at) {
      depth += term[at] == '{' ? 1 : term[at] == '}' ? -1 : 0;
    }
  }
  return plain;
}

/// Coq puts parentheses around the terms in its messages.
bool same_text(std::string_view our_text, std::string_view their_text) {
  std::string ours = without_evar_names(our_text);
  std::string theirs = without_evar_names(their_text);
  return ours == theirs || '(' + ours + ')' == theirs;
}

bool same_messages(const mtac::Answer& a, const mtac::Answer& b) {
  return std::equal(a.messages.begin(), a.messages.end(), b.messages.begin(), b.messages.end(),
                    same_text);
}

bool same_result(const mtac::Answer& a, const mtac::Answer& b) {
  return a.ending == b.ending && same_text(a.term, b.term);
}

}  // namespace

Mtac2::Mtac2(const Coq& coq, std::string setup, Seconds timeout)
    : session_(coq, std::move(setup), timeout) {}

std::string Mtac2::question(std::string_view sentence, Name name) {
  return fmt::format("\nLocate {}.\n{}\nPrint {}.\n", kMarker, sentence, name.text());
}

std::vector<std::vector<Mtac2Reply>> Mtac2::ask(const std::vector<std::string>& texts) {
  std::vector<CoqJob> jobs;
  jobs.reserve(texts.size());
  for (const std::string& text : texts) jobs.push_back({text});
  std::vector<std::vector<Mtac2Reply>> all;
  for (const CoqRun& run : session_.run(jobs)) {
    std::vector<Mtac2Reply>& replies = all.emplace_back();
    for (std::size_t i = 0; i + 2 < run.steps.size(); ++i) {
      if (heard(run.steps[i]).find(kMarker) == std::string::npos) continue;
      replies.push_back(read_reply(run.steps[i + 1], run.steps[i + 2]));
    }
    if (run.end == CoqRun::End::Finished) continue;
    replies.push_back({{.ending = mtac::Ending::Unsupported, .reason = run.detail},
                       run.end == CoqRun::End::Hung ? FindingKind::Hang : FindingKind::Crash});
  }
  return all;
}

std::vector<std::optional<Mtac2Trial>> Mtac2::try_script(std::string_view text,
                                                         const mtac::Script& script, Fuel fuel) {
  std::vector<Prediction> predictions;
  std::string asked;
  Offset done = 0;
  for (const mtac::Definition& definition : script.definitions) {
    asked += text.substr(done, definition.prefix_at - done);
    done = definition.end;
    if (!predictions.emplace_back(predict_mtac2(definition, fuel)).is_verdict()) continue;
    asked += question(text.substr(definition.at, done - definition.at), definition.name);
  }
  std::vector<Mtac2Reply> replies;
  if (!imitates_tags(text)) replies = ask({asked})[0];
  std::vector<std::optional<Mtac2Trial>> trials;
  auto reply = replies.begin();
  for (const Prediction& prediction : predictions) {
    trials.emplace_back();
    if (prediction.is_verdict() && reply != replies.end()) trials.back() = {prediction, *reply++};
  }
  return trials;
}

Prediction predict_mtac2(const mtac::Definition& definition, Fuel fuel) {
  Arena arena;
  mtac::Run run(arena, fuel, *definition.signature);
  mtac::Program program = elaborate_definition(run, definition);
  mtac::Result result = run.halted() ? run.finish({}) : mtac::mtac2_engine().run(run, program);
  return {answer_of(run, definition, result), run.departure};
}

bool same_answer(const mtac::Answer& a, const mtac::Answer& b) {
  return same_result(a, b) && same_messages(a, b);
}

void compare_with_mtac2(MtacVerdict& verdict, const Prediction& prediction,
                        const Mtac2Reply& reply) {
  verdict.compared = true;
  Side predicted = mtac_side("model of Mtac2", prediction.answer);
  if (!prediction.departure.empty()) {
    predicted.text += fmt::format(" (departs at: {})", prediction.departure);
  }
  verdict.sides.push_back(std::move(predicted));
  verdict.sides.push_back(mtac_side("Mtac2", reply.answer));
  if (verdict.disagreement) return;
  bool strays = prediction.departure.empty() && verdict.answer.ending != mtac::Ending::Timeout &&
                !same_answer(verdict.answer, prediction.answer);
  if (reply.fault) {
    verdict.disagreement = reply.fault;
  } else if (strays || !same_result(prediction.answer, reply.answer)) {
    verdict.disagreement = FindingKind::Result;
  } else if (!same_messages(prediction.answer, reply.answer)) {
    verdict.disagreement = FindingKind::Messages;
  }
}

}  // namespace ltac::fuzz
