// The generator of Ltac programs.
//
// It follows one goal through the program as it writes, so that tactics apply and patterns match.
// Each part gets an aim, and a handler asks of its part what it needs to meet its own: to fail at
// level 2, `first` wants an option that fails at level 3. No engine is consulted.
#pragma once

#include <initializer_list>

#include "generators/ltac/programs/policy.h"
#include "generators/ltac/programs/scope.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

class Generator {
 public:
  Generator(Arena& arena, Choices& choices, Profile profile, const Policy& policy,
            const Lemma& statement);

  /// The statement with definitions and a proof.
  Lemma lemma();

 private:
  using Size = std::uint32_t;

  /// What is known of the goals at the point that is being written.
  struct Scene {
    Goal goal;                ///< One of them; if none is left, the last there was.
    std::uint32_t count = 1;  ///< How many the last atomic tactic left.
    bool sure = true;         ///< Whether `goal` is surely the only one.
  };

  /// Restores a member when it goes out of scope.
  template <class T>
  class Keep {
   public:
    explicit Keep(T& member) : member_(member), saved_(member) {}
    Keep(T& member, T value) : member_(member), saved_(std::exchange(member, value)) {}
    Keep(const Keep&) = delete;
    Keep& operator=(const Keep&) = delete;
    ~Keep() { member_ = saved_; }

   private:
    T& member_;
    T saved_;
  };

  // proofs.cpp
  void define_tactics();
  Span<Sentence> sentences();

  // tacticals.cpp: the forms of the `core` profile.
  Expr tactic(Size size, Aim aim);
  Expr compound(Form form, Size size, Aim aim);
  /// A tactic that is not reached, or whose effect is undone.
  Expr aside(Size size, Aim aim);
  /// The same, on a share of `size`. It lets the aim be drawn in the call, in a fixed order.
  Expr aside_part(Size& size, Aim aim) { return aside(part_of(size), aim); }
  /// A tactic that more will follow, so that it had better leave a goal.
  Expr step(Size size);
  Expr then(Size size, Aim aim);
  Expr first(ExprKind kind, Size size, Aim aim);
  Expr progress(Size size, Aim aim);
  Expr repeat(Size size, Aim aim);
  Aim any_aim();
  Aim any_level();
  Size part_of(Size& size);

  // idioms.cpp: shapes where faults hide that chance would seldom make.
  Expr near_miss(Size size, Aim aim);
  Expr barely_change();
  Expr loop(Size size, Aim aim);
  Expr consume();
  Expr fan(Size size, Aim aim);
  Expr tower(Size size, Aim aim);
  Expr search(Size size, Aim aim);
  Expr shuffle(Size size, Aim aim);
  Expr shuffle_step(Name name);
  Expr unreached(Size size, Aim aim);
  Expr closure(Size size, Aim aim);
  /// `idiom`, which has about `spent` nodes, and then what is left to write.
  Expr followed(Expr idiom, Size spent, Size size, Aim aim);

  // leaves.cpp
  Expr leaf(Aim aim);
  /// The variable run, called or printed, so that its value shows. Null if it can be none of them.
  Expr show(const Variable& variable);
  Expr failing_leaf(Aim level);
  Expr ill_kinded();
  Expr fail(Aim level);
  Expr say();
  const Message* message(const Variable* shown);

  // atomics.cpp
  Expr atomic(Aim aim);
  Primitive fitting_primitive();
  Primitive any_primitive();
  Primitive naming(PrimitiveKind kind, Name name);
  Primitive stating(PrimitiveKind kind, RawTerm term, Name name = {});
  /// Moves the scene through `primitive`. False, and nothing moves, if it does not apply.
  bool rehearse(const Primitive& primitive);
  const Hypothesis* any_hypothesis();
  Name old_name();
  Name new_name();
  RawTerm proposition();

  // matches.cpp
  struct PatternDraft;
  Expr match(bool on_goal, Size size, const Kind& kind, bool is_run);
  Expr clause(Term subject, bool decisive, Size size, const Kind& kind, bool is_run);
  const Pattern* pattern(Term subject);
  TermPattern term_pattern(Term term, PatternDraft& draft);
  RawTerm blur(Term term, PatternDraft& draft, std::uint32_t percent);
  RawTerm meta(Term term, PatternDraft& draft);
  /// `term` as it is written, or some proposition if it is none of the `core` profile.
  RawTerm spell(Term term);
  bool enter_clause(const Pattern& pattern, Term subject);

  // values.cpp
  /// An expression that is evaluated and not run. Sets `likely_` to what it may give.
  Expr value(const Kind& kind, Size size);
  Expr literal(const Kind& kind, Size size);
  Expr query(Sort sort);
  /// `expr`, or at times an expression that prints and then evaluates it.
  Expr with_effect(Expr expr);
  Expr failing_value(Size size, Aim level);
  /// A tactic if `is_run`, else a value.
  Expr body(const Kind& kind, Size size, bool is_run);
  Expr let(const Kind& kind, Size size, bool is_run);
  Expr function(const Kind& kind, Size size, Span<Value> likely = {});
  Expr call(const Kind& kind, Size size, bool is_run);
  Expr apply(Expr head, Span<Sort> parameters, Size size, Aim failure,
             std::span<Value> likely = {});
  Kind any_kind();
  Sort any_sort();
  Span<Sort> any_parameters();
  Kind kind_of(Sort sort) const;
  Value typical(Sort sort);
  Name binder(Span<Name> usual);
  Name binder_for(const Kind& kind);
  const Variable* variable_of(Sort sort);

  // manual.cpp: the forms of the `ltac` profile.
  Expr manual_form(Form form, Size size, Aim aim);
  Expr or_else(Size size, Aim aim);
  Expr do_times(Size size, Aim aim);
  Expr branches(ExprKind kind, Expr before, Size size, Aim aim);
  Expr recursion(Size size, Aim aim);
  Expr descent(Expr self, Size size, Aim aim);
  Expr solving(Size size);

  // backtracking.cpp
  Expr backtracking_form(Form form, Size size, Aim aim);
  Expr guard(Size size, Aim aim);
  const Selector* selector();

  // corners.cpp
  Expr choice(Size size);
  Expr reentry(Size size, Aim aim);
  Expr corner(Size size, Aim aim);
  Expr any_match(std::initializer_list<Expr> bodies, bool multi = false);
  Expr odd_value(Size size);
  Expr odd_tactic(Size size);
  Expr odd_leaf();

  bool has(Profile part) const { return includes(profile_, part); }
  bool chance(std::uint32_t percent) { return choices_.chance(percent); }
  /// Whether to draw on the whole logic here, whose tactics name hypotheses and may grow the goal.
  bool over_terms(std::uint32_t percent) {
    return has(Profile::Terms) && !defining_ && chance(percent);
  }
  /// Sizes are shares, and arguments and idioms overdraw them. This ends a program that runs away.
  bool is_overgrown() const { return parts_ > 2 * policy_.size + 8; }
  /// One level up, as a handler's part must fail for the handler to fail at `aim`.
  static Aim raised(Aim aim) { return aim == kSucceed ? aim : std::min(aim + 1, kMaxLevel); }

  Expr make(ExprKind kind, std::initializer_list<Expr> kids) {
    return make_expr(arena_, kind, kids);
  }
  Expr make(const Primitive& primitive) { return make_primitive(arena_, primitive); }
  Expr use(Name variable) { return make_variable(arena_, variable); }
  /// In a clause, an expression that turned out to be no tactic would be the value of the match.
  Expr surely_tactic(Expr expr) {
    return is_tactic(expr->kind) ? expr : make(ExprKind::Then, {idtac(), expr});
  }
  Expr otherwise(Expr body) { return make_clause(arena_, make_pattern(arena_, {}, {}), body); }
  Expr idtac() { return make(ExprKind::Idtac, {}); }
  Expr bind_in(ExprKind kind, Name name, std::initializer_list<Expr> kids) {
    return make_expr(arena_,
                     {.kind = kind, .names = arena_.list({name}), .kids = arena_.list(kids)});
  }
  Workspace workspace() const { return {arena_, kRehearsalFuel, *lemma_.signature}; }

  static constexpr Fuel kRehearsalFuel = 2'000;

  Arena& arena_;
  Choices& choices_;
  Profile profile_;
  const Policy& policy_;
  Lemma lemma_;
  Scene scene_;
  Scope scope_ = nullptr;
  Scope defined_ = nullptr;  ///< The tactics from `Ltac`.
  Value likely_ = {};
  std::uint32_t messages_ = 0;
  std::uint32_t parts_ = 0;  ///< The tactics and values written so far.
  bool last_ = true;         ///< Nothing follows, so the goal may be solved.
  bool looping_ = false;     ///< Inside a loop, where a tactic that grows the goal would not end.
  bool defining_ = false;    ///< Inside `Ltac`, where Coq lets no hypothesis be named.
  bool first_goal_ = false;  ///< The scene follows the first goal, as the next sentence does.
};

}  // namespace ltac::gen
