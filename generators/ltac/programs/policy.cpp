#include "generators/ltac/programs/policy.h"

namespace ltac::gen {
namespace {

struct Weight {
  Form form;
  std::uint16_t weight;
  Profile profile = Profile::Core;
};

constexpr Weight kWeights[] = {
    {Form::Then, 200},
    {Form::First, 90},
    {Form::Progress, 30},
    {Form::Repeat, 35},
    {Form::MatchGoal, 130},
    {Form::Let, 70},
    {Form::Call, 80},
    {Form::Closure, 30},
    {Form::NearMiss, 30},
    {Form::Loop, 35},
    {Form::Fan, 35},
    {Form::Search, 35},
    {Form::Tower, 45},
    {Form::Shuffle, 40},
    {Form::Unreached, 8},
    {Form::Try, 40, Profile::Ltac},
    {Form::OrElse, 45, Profile::Ltac},
    {Form::Solve, 25, Profile::Ltac},
    {Form::Do, 35, Profile::Ltac},
    {Form::Dispatch, 55, Profile::Ltac},
    {Form::MatchTerm, 80, Profile::Ltac},
    {Form::Recursion, 30, Profile::Ltac},
    {Form::Abstract, 6, Profile::Ltac},
    {Form::Info, 1, Profile::Ltac},
    {Form::Or, 130, Profile::Backtracking},
    {Form::Once, 50, Profile::Backtracking},
    {Form::TryIf, 45, Profile::Backtracking},
    {Form::Each, 35, Profile::Backtracking},
    {Form::Only, 25, Profile::Backtracking},
    {Form::Guard, 20, Profile::Backtracking},
    {Form::Assertion, 25, Profile::Backtracking},
    {Form::Reentry, 50, Profile::Backtracking},
    {Form::Corner, 70, Profile::Backtracking},
};

constexpr bool is_by_form() {
  for (std::size_t i = 0; i < std::size(kWeights); ++i) {
    if (static_cast<std::size_t>(kWeights[i].form) != i) return false;
  }
  return std::size(kWeights) == static_cast<std::size_t>(Form::Count);
}
static_assert(is_by_form());

constexpr std::uint16_t kScales[] = {1, 1, 0, 4};
constexpr std::uint32_t kSizes[] = {3, 5, 6, 7, 8, 9, 12, 18};
constexpr std::uint32_t kAtoms[] = {1, 2, 3, 3};
constexpr std::uint32_t kNames[] = {1, 2, 3, 8};
constexpr std::uint32_t kNoise[] = {0, 2, 5, 15};
constexpr std::uint32_t kIllKinded[] = {0, 10, 25, 60};
constexpr std::uint32_t kMessages[] = {10, 30, 40, 60};
constexpr std::uint32_t kEffects[] = {0, 0, 5, 45};
constexpr std::uint32_t kVariables[] = {40, 60, 80, 90};

}  // namespace

Form Policy::pick_form(Choices& choices) const {
  std::uint32_t ticket = choices.below(totals.back());
  std::uint8_t form = 0;
  for (std::uint16_t total : totals) form += ticket >= total ? 1 : 0;
  return static_cast<Form>(form);
}

Policy draw_policy(Choices& choices, Profile profile, Dialect dialect) {
  Policy policy{.size = choices.pick(kSizes),
                .atoms = choices.pick(kAtoms),
                .names = choices.pick(kNames),
                .noise = choices.pick(kNoise),
                .ill_kinded = choices.pick(kIllKinded),
                .messages = choices.pick(kMessages),
                .effects = choices.pick(kEffects),
                .variables = choices.pick(kVariables),
                .failure = 30};
  std::uint16_t total = 0;
  for (const Weight& each : kWeights) {
    // Sequencing is never left out, as nothing else joins two effects.
    bool is_refused = each.form == Form::Info && semantics_of(dialect) == Semantics::Modern;
    if (includes(profile, each.profile) && !is_refused) {
      total += each.weight * (each.form == Form::Then ? 1 : choices.pick(kScales));
    }
    policy.totals[static_cast<std::size_t>(each.form)] = total;
  }
  return policy;
}

}  // namespace ltac::gen
