#include "fuzz/ltac/laws/instances.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "generators/ltac/cases.h"
#include "generators/ltac/programs/lemma.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kSmallTactics = 2000;
constexpr std::uint32_t kNumbers = 5;

// The first sentence of a lemma, or null if it cannot stand for a tactic.
Expr first_tactic(const Lemma& lemma) {
  Expr tactic = lemma.sentences.empty() ? nullptr : lemma.sentences[0].tactic;
  return tactic != nullptr && is_surely_tactic(tactic) ? tactic : nullptr;
}

// The same, if it can stand in any other lemma.
Expr portable_tactic(const Lemma& lemma) {
  return lemma.definitions == nullptr ? first_tactic(lemma) : nullptr;
}

// Counts through the tuples below `bound`; false after the last.
bool advance(std::vector<std::size_t>& digits, std::size_t bound) {
  for (std::size_t& digit : digits) {
    if (++digit < bound) return true;
    digit = 0;
  }
  return false;
}

}  // namespace

Instances::Instances(Profile profile) : profile_(profile) {
  std::set<std::string> seen;
  for (std::uint64_t index = 0; tactics_.size() < kSmallTactics; ++index) {
    Lemma lemma = gen::make_case(arena_, {profile, gen::Strategy::Exhaustive}, 0, index);
    lemma.name = "t";
    if (seen.insert(print_statement(lemma)).second) goals_.push_back(lemma);
    Expr tactic = portable_tactic(lemma);
    if (tactic != nullptr && seen.insert(print_expr(tactic)).second) tactics_.push_back(tactic);
  }
}

std::size_t Instances::enumerate(Arena& arena, const Equation& equation, std::uint64_t most,
                                 const std::function<bool(const Lemma&)>& visit) const {
  const std::size_t count = equation.variables.size();
  std::vector<Expr> values(count + 2, make_expr(arena, ExprKind::Idtac, {}));
  const Arena::Mark start = arena.mark();
  auto try_goals = [&](const std::vector<std::size_t>& digits) {
    return std::all_of(goals_.begin(), goals_.end(), [&](const Lemma& goal) {
      arena.rewind(start);
      for (std::size_t i = 0; i < count; ++i) {
        values[i] = equation.variables[i].is_number
                        ? make_integer(arena, static_cast<std::int64_t>(digits[i]))
                        : tactics_[digits[i]];
      }
      return visit(make_instance(arena, goal, values));
    });
  };
  std::vector<std::size_t> digits(count);
  if (count == 0) return try_goals(digits) ? 1 : 0;
  std::size_t done = 0;
  while (done < tactics_.size() && std::pow(done + 1, count) * goals_.size() <= most) {
    do {
      bool is_new = std::count(digits.begin(), digits.end(), done) > 0;
      if (is_new && !try_goals(digits)) return done;
    } while (advance(digits, done + 1));
    ++done;
  }
  return done;
}

Expr Instances::draw_tactic(Arena& arena, gen::Choices& choices, Expr made_for_goal) const {
  auto small = [&] {
    // The smaller, the likelier.
    auto bound = static_cast<std::uint32_t>(tactics_.size()) >> choices.below(8);
    return tactics_[choices.below(bound)];
  };
  switch (choices.below(6)) {
    case 0: return made_for_goal != nullptr ? made_for_goal : small();
    case 1: {
      Expr other = portable_tactic(gen::generate_lemma(arena, choices, profile_));
      return other != nullptr ? other : small();
    }
    case 2:
    case 3: {
      constexpr ExprKind kJoints[] = {ExprKind::Then, ExprKind::First, ExprKind::Or};
      ExprKind joint = kJoints[choices.below(includes(profile_, Profile::Backtracking) ? 3 : 2)];
      return make_expr(arena, joint, {draw_tactic(arena, choices, made_for_goal), small()});
    }
    default: return small();
  }
}

Lemma Instances::draw(Arena& arena, const Equation& equation, gen::Choices& choices) const {
  Lemma goal = gen::generate_lemma(arena, choices, profile_);
  Expr own = first_tactic(goal);
  std::vector<Expr> values;
  for (const Variable& variable : equation.variables) {
    values.push_back(variable.is_number ? make_integer(arena, choices.below(kNumbers))
                                        : draw_tactic(arena, choices, own));
  }
  for (int side = 0; side < 2; ++side) {
    values.push_back(equation.in_context && choices.chance(50)
                         ? draw_tactic(arena, choices, own)
                         : make_expr(arena, ExprKind::Idtac, {}));
  }
  return make_instance(arena, goal, values);
}

}  // namespace ltac::fuzz
