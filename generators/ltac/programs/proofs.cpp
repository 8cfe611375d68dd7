#include "generators/ltac/programs/generator.h"
#include "generators/ltac/programs/lemma.h"
#include "generators/ltac/programs/propositions.h"
#include "generators/ltac/terms/terms.h"
#include "oracle/logic/elaborate/statement.h"

namespace ltac::gen {

Generator::Generator(Arena& arena, Choices& choices, Profile profile, const Policy& policy,
                     const Lemma& statement)
    : arena_(arena), choices_(choices), profile_(profile), policy_(policy), lemma_(statement) {
  lemma_.goal = state_goal(arena, *lemma_.signature, lemma_.binders, lemma_.statement);
  scene_.goal = lemma_.goal;
}

Lemma Generator::lemma() {
  if (has(Profile::Ltac) && chance(20)) define_tactics();
  lemma_.sentences = sentences();
  return finish_lemma(arena_, lemma_);
}

/// `Ltac` definitions: plain, with parameters, recursive, mutual, and one redefined.
void Generator::define_tactics() {
  constexpr Name kNames[] = {Name("tac1"), Name("tac2"), Name("tac3")};
  constexpr static Sort kOneProposition[] = {Sort::Proposition};
  Keep defining(defining_, true);
  Keep last(last_, false);
  auto add = [&](Definition definition) {
    definition.older = lemma_.definitions;
    lemma_.definitions = define(arena_, definition);
  };
  auto called = [&](Name name) {
    return make_expr(arena_, {.kind = ExprKind::Defined, .name = name});
  };
  auto code_of = [&](const Kind& kind) {
    Size size = choices_.between(1, 5);
    return kind.parameters.empty() ? aside(size, kind.aim) : function(kind, size);
  };

  Kind first{Sort::Tactic, kSucceed, chance(50) ? any_parameters() : Span<Sort>()};
  add({.name = kNames[0], .body = code_of(first)});
  defined_ = declare(arena_, defined_, kNames[0], first);
  if (chance(35)) {
    Keep scene(scene_);
    bool mutual = chance(40);
    add({.name = kNames[1], .body = descent(called(kNames[mutual ? 2 : 1]), 2, kSucceed)});
    if (mutual)
      add({.name = kNames[2], .body = descent(called(kNames[1]), 2, kSucceed), .mutual = true});
    defined_ = declare(arena_, defined_, kNames[1], {Sort::Tactic, kSucceed, kOneProposition});
  } else if (chance(60)) {
    add({.name = kNames[1], .body = code_of({Sort::Tactic})});
    defined_ = declare(arena_, defined_, kNames[1], {Sort::Tactic});
  }
  if (chance(25)) {
    Keep defined(defined_, Scope());
    add({.name = kNames[0], .body = code_of(first), .redefines = true});
  }
}

Span<Sentence> Generator::sentences() {
  Aim aim = chance(policy_.failure) ? any_level() : kSucceed;
  Size size = policy_.size;
  if (!has(Profile::Ltac) || !chance(20))
    return arena_.list({Sentence{.tactic = tactic(size, aim)}});

  constexpr std::size_t kMost = 12;
  std::span<Sentence> sentences = arena_.array<Sentence>(kMost);
  std::size_t count = 0;
  auto add = [&](Sentence sentence) { sentences[count++] = sentence; };
  auto add_tactic = [&](auto generate) {
    const Selector* goals = nullptr;
    if (has(Profile::Backtracking) && chance(35))
      goals = chance(60) ? arena_.make<Selector>() : selector();
    add({.tactic = generate(), .selector = goals});
  };
  first_goal_ = true;
  for (Size steps = choices_.between(1, 2); steps > 0; --steps) {
    add_tactic([&] { return step(part_of(size)); });
  }
  if (chance(15))
    add({.must_fail = true, .tactic = aside_part(size, chance(85) ? any_level() : kSucceed)});
  if (chance(25)) {
    // A side goal that is solved under a bullet or in braces.
    bool braces = chance(50);
    Sentence mark{.kind = SentenceKind::Bullet, .bullet = chance(50) ? "-" : "++"};
    add({.tactic = make(stating(PrimitiveKind::Assert, raw_true(), new_name()))});
    add(braces ? Sentence{.kind = SentenceKind::OpenBrace} : mark);
    add({.tactic = chance(90) ? make(stating(PrimitiveKind::Exact, raw_trivial())) : say()});
    add(braces ? Sentence{.kind = SentenceKind::CloseBrace} : mark);
  }
  add_tactic([&] { return tactic(size, aim); });
  return sentences.first(count);
}

Lemma generate_lemma(Arena& arena, Choices& choices, Profile profile, Dialect dialect) {
  Policy policy = draw_policy(choices, profile, dialect);
  Lemma statement = core_lemma();
  if (includes(profile, Profile::Terms) && choices.chance(70)) {
    TermsStatement stated = generate_terms_statement(arena, choices);
    statement.declarations = stated.declarations;
    statement.signature = stated.signature;
    statement.binders = stated.binders;
    statement.statement = stated.statement;
  } else {
    statement = generate_propositional_statement(arena, choices, policy.atoms);
  }
  return Generator(arena, choices, profile, policy, statement).lemma();
}

}  // namespace ltac::gen
