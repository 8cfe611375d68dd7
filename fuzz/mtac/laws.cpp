#include "fuzz/mtac/laws.h"

#include <fmt/core.h>

#include <limits>

#include "oracle/mtac/head.h"
#include "oracle/mtac/printer.h"
#include "oracle/mtac/small_step.h"

namespace ltac::mtac {
namespace {

Fuel fuel_to_check(Fuel fuel) {
  constexpr Fuel kTimes = 50;
  return std::min(fuel, std::numeric_limits<Fuel>::max() / kTimes) * kTimes;
}

/// The variables of `context`, oldest first.
template <class T, class Make>
std::span<T> oldest_first(Arena& arena, Hypotheses context, Make make) {
  std::span<T> items = arena.array<T>(context == nullptr ? 0 : context->count);
  for (; context != nullptr; context = context->older) items[context->count - 1] = make(*context);
  return items;
}

}  // namespace

SoundnessCheck::SoundnessCheck(Run& run, const Program& program, Fuel fuel)
    : run_(run), space_(run.arena(), fuel_to_check(fuel), run.signature()), type_(program.type) {
  if (!has_type(program.hyps, program.tactic, make_app(space_, library().monad->term, {type_}))) {
    fail("typing", program.hyps, program.tactic, "is ill typed");
  }
}

void SoundnessCheck::stepped(RuleId rule, Hypotheses, Term, const Configuration& after) {
  if (!broken_.empty()) return;
  after_ = kSmallStepRules[rule].name;
  Arena::Mark before = space_.arena().mark();
  // The frames have not changed, so the whole term keeps its type if the focus fits its place.
  if (!has_type(after.hyps, after.focus, type_of_focus(after))) {
    fail("preservation", after.hyps, after.focus, "has lost its type");
  }
  check_store(after);
  check_evars();
  space_.arena().rewind(before);
  if (space_.halted()) run_.time_out();
}

void SoundnessCheck::stopped(const Configuration& last, Block why) {
  if (why == Block::None)
    fail("progress", last.hyps, last.focus, "takes no step and is not blocked");
}

Term SoundnessCheck::type_of_focus(const Configuration& now) {
  Term type = type_;
  if (!now.frames.empty()) {
    type = now.frames.back()->args()[library().op_of(now.frames.back()) == Op::Nu ? 1 : 0];
  }
  return make_app(space_, library().monad->term, {type});
}

bool SoundnessCheck::has_type(Context context, Term term, Term type) {
  term = settle(space_, term);
  Term found = check_term(space_, context, term);
  return found != nullptr && is_subtype(space_, found, type) && substitutions_fit(context, term);
}

/// Contextual typing: each `?u[σ]` in `term` has a `σ` that fits the context of `?u`.
bool SoundnessCheck::substitutions_fit(Context context, Term term) {
  if (!term->has_evars || !space_.spend()) return true;
  Span<Term> kids = term->kids();
  for (std::size_t i = 0; i < kids.size(); ++i) {
    bool under = term->is_binder() && i + 1 == kids.size();
    Context inner = under ? context.under(space_.arena(), term->name, term->domain()) : context;
    if (!substitutions_fit(inner, kids[i])) return false;
  }
  const MetaDeclaration* declared =
      term->is(TermKind::Evar) ? run_.declaration_of(term->evar) : nullptr;
  if (declared == nullptr) return true;
  Span<Name> names = oldest_first<Name>(space_.arena(), declared->context,
                                        [](const Hypothesis& hyp) { return hyp.name; });
  for (Hypotheses hyp = declared->context; hyp != nullptr; hyp = hyp->older) {
    std::size_t place = hyp->count - 1;
    Term wanted = abstract(space_, settle(space_, hyp->type), names.first(place));
    Term found = check_term(space_, context, kids[place]);
    if (found == nullptr ||
        !is_subtype(space_, found, instantiate(space_, wanted, kids.first(place)))) {
      return false;
    }
  }
  return true;
}

void SoundnessCheck::check_store(const Configuration& now) {
  for (const StoredArray& array : now.store) {
    if (array.type == nullptr) continue;
    if (!has_type(now.hyps, array.type, make_sort(Sort::Type))) {
      fail("store", now.hyps, array.type, "is the type of an array, and is ill formed");
    }
    Term checked = nullptr;
    for (Term cell : array.cells) {
      if (cell == nullptr || std::exchange(checked, cell) == cell) continue;
      if (!has_type(now.hyps, cell, array.type)) {
        fail("store", now.hyps, cell, "is in a cell, and does not have the type of its array");
      }
    }
  }
}

void SoundnessCheck::check_evars() {
  solutions_.resize(run_.evars().size());
  if (!space_.spend(solutions_.size() / 8)) return;
  for (const MetaDeclaration& declared : run_.evars()) {
    if (declared.evar == nullptr) continue;
    Term& seen = solutions_[declared.evar->id];
    if (seen == declared.evar->value) continue;
    Span<Term> identity =
        oldest_first<Term>(space_.arena(), declared.context,
                           [&](const Hypothesis& hyp) { return make_var(space_, hyp.name); });
    if (seen != nullptr) {
      fail("extension", declared.context, instantiate(space_, seen, identity),
           "was the solution of a variable, and no longer is");
      continue;
    }
    seen = declared.evar->value;
    Term solution = instantiate(space_, seen, identity);
    if (!has_type(declared.context, solution, instantiate(space_, declared.evar->type, identity))) {
      fail("extension", declared.context, solution, "solves a variable of another type");
    }
  }
}

void SoundnessCheck::fail(std::string_view property, Hypotheses hyps, Term term,
                          std::string_view complaint) {
  if (!broken_.empty() || space_.halted()) return;
  run_.time_out();
  broken_ = property;
  report_ = fmt::format("{} fails after {}: `{}` {}", property, after_,
                        print_source(space_.signature(), hyps, term), complaint);
}

}  // namespace ltac::mtac
