#include "oracle/mtac/run.h"

#include "oracle/logic/kernel/names.h"
#include "oracle/mtac/head.h"

namespace ltac::mtac {
namespace {

struct BlockInfo {
  std::string_view name;
  std::string_view description;
};

constexpr BlockInfo kBlockInfo[] = {
    {"no-rule", "no rule applies, and no case of Definitions 2 and 4 holds"},
    {"stuck", "the tactic does not reduce to an operation of the monad"},
    {"escape", "a parameter occurs in the value of its \\nu"},
    {"not-parameter", "abs_fun is given something that is not a parameter"},
    {"dependency", "a later parameter or the return type depends on the abstracted parameter"},
    {"no-pattern", "no pattern unifies with the subject of mmatch"},
    {"not-array", "the array does not reduce to a location"},
    {"not-number", "an index, a length or a bound does not reduce to a usable number"},
    {"no-location", "the location is not in the store"},
    {"wrong-type", "the array is used at another type than its own"},
    {"null-cell", "the cell held a parameter that has gone out of scope"},
};
static_assert(std::size(kBlockInfo) == kBlocks);

/// `term`, which is settled, with copies of its variables that no later step will solve.
Term frozen(Budget& budget, Term term) {
  if (!term->has_evars) return term;
  term = map_kids(budget, term, [&](Term kid, std::uint32_t) { return frozen(budget, kid); });
  if (!term->is(TermKind::Evar)) return term;
  return make_evar(budget, budget.arena().make<Evar>(*term->evar), term->kids());
}

}  // namespace

std::string_view name_of(Ending ending) {
  constexpr std::string_view kNames[] = {"ret", "raise", "blocked", "timeout", "unsupported"};
  return kNames[static_cast<std::size_t>(ending)];
}

std::string_view name_of(Block block) { return kBlockInfo[static_cast<std::size_t>(block)].name; }

std::string_view describe(Block block) {
  return kBlockInfo[static_cast<std::size_t>(block)].description;
}

Term Run::declare_evar(Hypotheses hyps, Term type) {
  std::uint32_t size = hyps == nullptr ? 0 : hyps->count;
  if (!spend(1 + size / 8)) return type;
  Term variable = unifier_.fresh(hyps, type, size);
  if (!variable->is(TermKind::Evar)) return variable;
  evars_.resize(unifier_.count());
  evars_[variable->evar->id] = {variable->evar, hyps};
  return variable;
}

const MetaDeclaration* Run::declaration_of(const Evar* evar) const {
  return evar->id < evars_.size() && evars_[evar->id].evar != nullptr ? &evars_[evar->id] : nullptr;
}

Hypotheses Run::with_parameter(Hypotheses hyps, Term type, Term function) {
  bool named = function->is(TermKind::Lambda) && !function->name.empty();
  // The search for a free name takes longer the more parameters there are.
  if (hyps != nullptr && !spend(hyps->count / 8)) return hyps;
  return assume(arena(), hyps, fresh_name(hyps, named ? function->name : Name("x")), type);
}

void Run::print(Hypotheses hyps, Term tactic) {
  bool is_text = library().op_of(tactic) == Op::Print;
  Term shown = settle(*this, tactic->args().back());
  if (is_text) shown = normalize(*this, shown);
  // Whoever reads the messages pays for their size.
  if (spend(shown->size)) printed_.push_back({hyps, frozen(*this, shown), is_text});
}

Result Run::finish(Result result) {
  if (result.is_value()) result.term = settle(*this, result.term);
  if (!halted()) return result;
  return {halt() == Halt::Timeout ? Ending::Timeout : Ending::Unsupported};
}

}  // namespace ltac::mtac
