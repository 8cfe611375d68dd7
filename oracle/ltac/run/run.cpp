#include "oracle/ltac/run/run.h"

#include "oracle/logic/kernel/term.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac {

bool Run::print(Goal goal, const Message* message, Env env) {
  log(Call::Print, goal, message);
  if (message == nullptr) return true;
  // The text is made later, but is paid for now, so that fuel bounds the output too.
  constexpr std::size_t kBytesPerUnit = 32;
  constexpr std::size_t kTermNodesPerUnit = 16;
  Fuel cost = message->words.size() / 4;
  std::span<Value> values = arena().array<Value>(message->words.size());
  std::size_t count = 0;
  for (const Word& word : message->words) {
    cost += word.text.size() / kBytesPerUnit;
    if (word.variable.empty()) continue;
    const Value* value = lookup(env, word.variable);
    if (value == nullptr) return false;
    if (value->kind == ValueKind::Term || value->kind == ValueKind::Context)
      cost += value->term->size / kTermNodesPerUnit;
    values[count++] = *value;
  }
  printed_ = arena().make<Printed>(message, values.first(count), goal, printed_);
  return spend(cost);
}

const Definition& Run::definition(Name name) const { return *find_definition(definitions_, name); }

}  // namespace ltac
