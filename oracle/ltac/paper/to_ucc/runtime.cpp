#include "oracle/ltac/paper/to_ucc/runtime.h"

#include <limits>
#include <stdexcept>
#include <string>

#include "oracle/ltac/paper/ucc.h"
#include "oracle/ucc/optimize.h"
#include "oracle/ucc/stack.h"

namespace ltac::paper::to_ucc {
namespace {

using ucc::make_term;
using ucc::Op;
using ucc::push;

constexpr ucc::Word host_word(std::string_view name, HostWord word) {
  return {.name = name, .tag = static_cast<std::uint8_t>(word)};
}

constexpr ucc::Word kHostWords[] = {
    host_word("!execute", HostWord::Execute),
    host_word("!evaluate", HostWord::Evaluate),
    host_word("!print", HostWord::Print),
    host_word("!start", HostWord::Start),
    host_word("!start-reverse", HostWord::StartReverse),
    host_word("!start-term", HostWord::StartTerm),
    host_word("!next", HostWord::Next),
    host_word("!unchanged", HostWord::Unchanged),
    host_word("!is-term", HostWord::IsTerm),
};

/// The constants that need no lemma. Of a tactic or a function, the host sees only the kind.
struct Fixed {
  ucc::Word sort;
  Value value;
};
constexpr Fixed kFixed[] = {
    {{"#tactic"}, {.kind = ValueKind::Tactic, .code = nullptr}},
    {{"#function"}, {.kind = ValueKind::Function, .code = nullptr}},
    {{"#recursive"}, {.kind = ValueKind::Recursive, .code = nullptr}},
    {{"#goals"}, {}},
};

}  // namespace

const Runtime& Runtime::plain() {
  static const Runtime runtime(false);
  return runtime;
}

const Runtime& Runtime::optimized() {
  static const Runtime runtime(true);
  return runtime;
}

Cell Runtime::host(HostWord word) { return ucc::call(kHostWords[static_cast<std::size_t>(word)]); }

ucc::Program Runtime::load() {
  ucc::Program library =
      ucc::read_program(arena_, ucc_runtime_text(), [this](std::string_view name) -> Cell {
        for (const ucc::Word& word : kHostWords) {
          if (word.name == name) return ucc::call(word);
        }
        return constant(name);
      });
  if (optimized_) {
    Budget budget(arena_, std::numeric_limits<Fuel>::max());
    for (ucc::Word* word : library.definitions) word->body = ucc::optimize(budget, word->body);
  }
  return library;
}

Cell Runtime::constant(std::string_view name) {
  if (name == kFailureSort.name) return push(ucc::constant(arena_, kFailureSort, nullptr));
  for (const Fixed& fixed : kFixed) {
    if (fixed.sort.name == name) return push(ucc::constant(arena_, fixed.sort, &fixed.value));
  }
  throw std::logic_error("the host has no " + std::string(name));
}

const ucc::Word& Runtime::find(std::string_view name) const {
  for (const ucc::Word* word : library_.definitions) {
    if (word->name == name) return *word;
  }
  throw std::logic_error("the runtime library has no " + std::string(name));
}

Cell Runtime::word(std::string_view name) const {
  const ucc::Word& found = find(name);
  return optimized_ && found.body[1].is_end() ? found.body[0] : ucc::call(found);
}

Code Runtime::encode_number(Arena& arena, std::int64_t number) const {
  if (number <= 0) return no_;
  Code half = encode_number(arena, (number - 1) / 2);
  return make_term(arena, {push(half), number % 2 == 1 ? odd : even});
}

Level Runtime::decode_number(Arena& arena, Code number) const {
  ucc::Cursor cursor(arena, number);
  const Cell* half = cursor.next();
  if (half->op() != Op::Push) return 0;
  return 2 * decode_number(arena, half->term()) + (&cursor.next()->word() == &odd.word() ? 1 : 2);
}

Code Runtime::encode_goals(Arena& arena, Goals goals) const {
  if (goals.empty()) return ucc::kEmptyTerm;
  std::span<Cell> list = arena.array<Cell>(2 * std::size_t{goals.size()} + 1);
  Cell* out = list.data();
  for (Goal goal : goals.flat(arena)) {
    *out++ = push(ucc::constant(arena, kGoalSort, goal));
    *out++ = each;
  }
  *out = Op::End;
  return list.data();
}

Goals Runtime::decode_goals(Arena& arena, Code list, std::size_t most) {
  ucc::Stack found(arena);
  ucc::Cursor cursor(arena, list);
  while (found.size() < most) {
    const Cell* cell = cursor.next();
    if (cell == nullptr) break;
    if (cell->op() == Op::Push) found.push(cell->term());
  }
  std::span<Goal> goals = arena.array<Goal>(found.size());
  for (std::size_t i = 0; i < goals.size(); ++i) {
    goals[i] = found.items()[i]->operand<const GoalNode>();
  }
  return Goals(Span<Goal>(goals));
}

Code Runtime::encode_data(Arena& arena, const Value& datum) const {
  Code number = datum.kind == ValueKind::Integer
                    ? make_term(arena, {push(encode_number(arena, datum.integer)), yes})
                    : make_term(arena, {no});
  Code content = make_term(arena, {push(ucc::constant(arena, kValueSort, &datum)), push(number)});
  return make_term(arena, {push(content), data});
}

}  // namespace ltac::paper::to_ucc
