#include "fuzz/ucc/faults.h"

#include <fmt/format.h>

#include "oracle/base/source.h"
#include "oracle/ucc/printer.h"
#include "oracle/ucc/reader.h"

namespace ltac::fuzz {
namespace {

using ucc::Cell;
using ucc::Op;
using ucc::Term;

Term replace(Budget& budget, Term term, std::string_view name, const ucc::Word& replacement) {
  std::vector<Cell> cells;
  Budget::Deeper deeper(budget);
  ucc::Cursor cursor(budget.arena(), term);
  for (const Cell* cell = cursor.next(); cell != nullptr && budget.spend(); cell = cursor.next()) {
    Op op = cell->op();
    if (op == Op::Push) {
      cells.push_back(ucc::push(replace(budget, cell->term(), name, replacement)));
    } else if (name == (op == Op::Call ? cell->word().name
                                       : ucc::kIntrinsicNames[static_cast<std::size_t>(op)])) {
      cells.push_back(ucc::call(replacement));
    } else if (op == Op::Call && cell->word().finite) {
      cells.push_back(ucc::group(replace(budget, cell->word().body, name, replacement)));
    } else {
      cells.push_back(*cell);
    }
  }
  return ucc::make_term(budget.arena(), cells);
}

ucc::Outcome run_faulty(const UccFault& fault, Arena& arena, Term term, Fuel fuel) {
  // The replacement prints as the right word does, so that only running it shows the fault.
  Budget budget(arena, fuel);
  std::string spelling;
  print_term(budget, spelling, ucc::read_program(arena, fault.word).main, {.expand_words = true});
  ucc::Word replacement{spelling, ucc::read_program(arena, fault.meaning).main};
  term = replace(budget, term, fault.word, replacement);
  if (budget.halted()) return {ucc::OutcomeKind::Timeout};
  return run_term(arena, ucc::Evaluator::SmallStep, term, fuel);
}

}  // namespace

UccEngine faulty_ucc_engine(std::string_view name) {
  std::vector<std::string_view> names;
  for (const UccFault& fault : kUccFaults) {
    names.push_back(fault.name);
    if (fault.name != name) continue;
    return {std::string(name), [&fault](Arena& arena, Term term, Fuel fuel) {
              return run_faulty(fault, arena, term, fuel);
            }};
  }
  throw InputError(
      fmt::format("UCC has the seeded faults {}, not `{}`", fmt::join(names, ", "), name));
}

}  // namespace ltac::fuzz
