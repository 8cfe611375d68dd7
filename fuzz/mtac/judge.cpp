#include "fuzz/mtac/judge.h"

#include <fmt/core.h>

#include "fuzz/base/json.h"
#include "oracle/mtac/soundness.h"

namespace ltac::fuzz {
namespace {

/// What engines must agree on.
struct Fingerprint {
  Hash result = 0;
  Hash messages = 0;
};

Fingerprint fingerprint(const mtac::Run& run, mtac::Result result) {
  Fingerprint print{mix(mix(static_cast<Hash>(result.ending), static_cast<Hash>(result.block)),
                        result.is_value() ? result.term->hash : 0)};
  for (const mtac::Printed& printed : run.printed()) {
    print.messages = mix(print.messages, printed.term->hash);
  }
  return print;
}

}  // namespace

MtacJudge::MtacJudge(std::vector<const mtac::Engine*> engines, Fuel fuel, bool checks_soundness)
    : engines_(std::move(engines)), fuel_(fuel), checks_soundness_(checks_soundness) {
  for (const mtac::Engine* engine : engines_) counts_.emplace_back(engine->rules.size());
}

MtacVerdict MtacJudge::check(const Signature& signature, const mtac::Program& program) {
  return judge({.signature = &signature}, &program);
}

MtacVerdict MtacJudge::explain(const mtac::Definition& definition) {
  return judge(definition, nullptr);
}

MtacVerdict MtacJudge::judge(const mtac::Definition& definition, const mtac::Program* given) {
  MtacVerdict verdict;
  std::optional<Fingerprint> first;
  for (std::size_t i = 0; i < engines_.size(); ++i) {
    const mtac::Engine& engine = *engines_[i];
    arena_.reset();
    mtac::Run run(arena_, fuel_, *definition.signature);
    run.rule_counts = counts_[i].data();
    mtac::Program program = given != nullptr ? *given : elaborate_definition(run, definition);
    std::optional<mtac::SoundnessCheck> soundness;
    if (checks_soundness_ && engine.takes_small_steps && !run.halted()) {
      run.watcher = &soundness.emplace(run, program, fuel_);
    }
    mtac::Result result = run.halted() ? run.finish({}) : engine.run(run, program);

    mtac::Answer answer{.ending = result.ending, .block = result.block};
    if (given == nullptr) {
      answer = answer_of(run, definition, result);
      verdict.sides.push_back(mtac_side(engine.name, answer));
    }
    if (!first) {
      verdict.answer = std::move(answer);
      verdict.steps = run.steps;
      verdict.fired = run.fired;
    }
    if (soundness && !soundness->broken().empty()) {
      verdict.compared = true;
      verdict.disagreement = FindingKind::Law;
      verdict.broken = soundness->broken();
      if (given == nullptr)
        verdict.sides.back() = {std::string(engine.name), soundness->report(), ""};
      continue;
    }
    if (!result.is_verdict()) continue;
    Fingerprint own = fingerprint(run, result);
    verdict.compared = verdict.compared || first.has_value() || soundness.has_value();
    if (!first) first = own;
    if (verdict.disagreement) continue;
    if (own.messages != first->messages) verdict.disagreement = FindingKind::Messages;
    if (own.result != first->result) verdict.disagreement = FindingKind::Result;
  }
  return verdict;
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
