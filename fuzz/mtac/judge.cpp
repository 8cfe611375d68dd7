#include "fuzz/mtac/judge.h"

#include <fmt/core.h>

#include "fuzz/base/json.h"
#include "fuzz/mtac/laws.h"

namespace ltac::fuzz {

MtacJudge::MtacJudge(std::vector<const mtac::Engine*> engines, Fuel fuel, bool checks_soundness)
    : Judge(engines.size(), fuel),
      engines_(std::move(engines)),
      checks_soundness_(checks_soundness),
      fingerprints_(engines_.size()) {
  for (const mtac::Engine* engine : engines_) counts_.emplace_back(engine->rules.size());
}

MtacVerdict MtacJudge::check(const Signature& signature, const mtac::Program& program) {
  return judge({.signature = &signature}, &program);
}

MtacVerdict MtacJudge::explain(const mtac::Definition& definition) {
  return judge(definition, nullptr);
}

MtacVerdict MtacJudge::judge(const mtac::Definition& definition, const mtac::Program* given) {
  hearing_ = {&definition, given};
  std::optional<FindingKind> disagreement = weigh().disagreement;
  MtacVerdict& verdict = hearing_.verdict;
  verdict.disagreement = verdict.broken.empty() ? disagreement : FindingKind::Law;
  verdict.compared = finishers() > 1 || hearing_.is_sound || verdict.disagreement;
  return std::move(verdict);
}

Judge::Effort MtacJudge::attempt(std::size_t index, Fuel fuel, bool /*is_rerun*/) {
  const mtac::Engine& engine = *engines_[index];
  const mtac::Definition& definition = *hearing_.definition;
  const bool explains = hearing_.given == nullptr;
  MtacVerdict& verdict = hearing_.verdict;
  arena_.reset();
  mtac::Run run(arena_, fuel, *definition.signature);
  run.rule_counts = counts_[index].data();
  mtac::Program program = explains ? elaborate_definition(run, definition) : *hearing_.given;
  std::optional<mtac::SoundnessCheck> soundness;
  if (checks_soundness_ && engine.takes_small_steps && !run.halted()) {
    run.watcher = &soundness.emplace(run, program, fuel);
  }
  mtac::Result result = run.halted() ? run.finish({}) : engine.run(run, program);

  mtac::Answer answer{.ending = result.ending, .block = result.block};
  if (explains) {
    answer = answer_of(run, definition, result);
    verdict.sides.push_back(mtac_side(engine.name, answer));
  }
  if (!hearing_.has_ended) {
    verdict.answer = std::move(answer);
    verdict.steps = run.steps;
    verdict.fired = run.fired;
  }
  if (soundness && !soundness->broken().empty()) {
    verdict.broken = soundness->broken();
    if (explains) verdict.sides.back() = {std::string(engine.name), soundness->report(), ""};
    return {};
  }
  if (!result.is_verdict()) return {};
  hearing_.has_ended = true;
  hearing_.is_sound |= soundness.has_value();
  Fingerprint& print = fingerprints_[index];
  print = {mix(mix(static_cast<Hash>(result.ending), static_cast<Hash>(result.block)),
               result.is_value() ? result.term->hash : 0)};
  for (const mtac::Printed& printed : run.printed()) {
    print.messages = mix(print.messages, printed.term->hash);
  }
  return {.ended = true};
}

std::optional<FindingKind> MtacJudge::mismatch(std::size_t reference, std::size_t other) const {
  const Fingerprint& a = fingerprints_[reference];
  const Fingerprint& b = fingerprints_[other];
  if (a.result != b.result) return FindingKind::Result;
  return a.messages != b.messages ? std::optional(FindingKind::Messages) : std::nullopt;
}

std::vector<const mtac::Engine*> mtac_engines_named(const std::vector<std::string>& names) {
  std::vector<const mtac::Engine*> chosen;
  if (names.empty() || names == std::vector<std::string>{"all"}) {
    for (const mtac::Engine& engine : mtac::engines()) chosen.push_back(&engine);
    return chosen;
  }
  for (const std::string& name : names) {
    chosen.push_back(mtac::find_engine(name));
    if (chosen.back() == nullptr) {
      throw InputError(
          fmt::format("Mtac has the engines small-step, big-step and mtac2, not `{}`", name));
    }
  }
  return chosen;
}

std::string mtac_json_members(const mtac::Answer& answer) {
  std::string json = "\"outcome\":" + json_string(name_of(answer.ending));
  if (!answer.term.empty()) json += ",\"term\":" + json_string(answer.term);
  if (answer.ending == mtac::Ending::Blocked)
    json += ",\"case\":" + json_string(name_of(answer.block));
  if (!answer.reason.empty()) json += ",\"reason\":" + json_string(answer.reason);
  if (!answer.messages.empty()) json += ",\"messages\":" + json_strings(answer.messages);
  return json;
}

Side mtac_side(std::string_view name, const mtac::Answer& answer) {
  std::string text = summarize(answer);
  if (!answer.messages.empty()) text += ", after printing " + json_strings(answer.messages);
  return {std::string(name), text, "{" + mtac_json_members(answer) + "}"};
}

}  // namespace ltac::fuzz
