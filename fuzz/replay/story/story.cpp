#include "fuzz/replay/story/story.h"

#include <algorithm>

#include "oracle/ltac/modern/values.h"

namespace ltac::replay {

using enum ExprKind;

bool Scene::is_call() const {
  return expr != nullptr && (expr->kind == Defined || expr->kind == Apply ||
                             expr->kind == NotationCall || expr->kind == Variable);
}

Story::Story(Sentence& sentence, const Engine& engine, Expr tactic, fuzz::Seconds bound, Fuel fuel)
    : sentence_(sentence), engine_(engine) {
  ran_ = sentence.on_engine(engine, tactic, bound, {.fuel = fuel, .observer = this});
}

/// Sequences, bindings and the making of closures are only the glue between scenes.
bool Story::deserves_scene(std::string_view form, Expr expr) const {
  if (expr->kind == Then || expr->kind == Let || expr->kind == LetRec) return false;
  if (form == "run") return true;
  Expr around = judgments_.empty() ? nullptr : judgments_.back().expr;
  if (around == expr || (around != nullptr && around->kind == Apply && around->kids[0] == expr)) {
    return false;
  }
  return form == "retry" || expr->kind == Apply || expr->kind == Defined ||
         expr->kind == LeafValue || expr->kind == MatchGoal || expr->kind == MatchTerm;
}

void Story::open(Scene scene) {
  scene.parent = scene_;
  scene_ = scene_->parts.emplace_back(&scenes_.emplace_back(std::move(scene)));
}

void Story::close() {
  Scene* ended = std::exchange(scene_, scene_->parent);
  bool only_passes = ended->kind == Scene::Kind::Retry && ended->parts.empty() &&
                     ended->handled.empty() && ended->rules.empty();
  if (only_passes) {
    scene_->parts.pop_back();
  } else {
    scene_->size += ended->size;
  }
}

/// A call gives a closure, and whoever runs that at once is still inside the call, as people see
/// it.
std::size_t Story::reopen_calls(Expr expr, Env env) {
  std::size_t count = 0;
  for (; !scene_->parts.empty(); ++count) {
    Scene* last = scene_->parts.back();
    if (!last->is_call() || !last->result || !last->result->is_value(ValueKind::Tactic)) break;
    const modern::Closure& closure = modern::closure_of(last->result->value());
    if (closure.expr != expr || closure.env != env) break;
    scene_->size -= last->size;
    scene_ = last;
  }
  return count;
}

void Story::close_instance() {
  if (scene_->kind == Scene::Kind::Instance) close();
}

void Story::enter(std::string_view form, View view, Expr expr, Env env) {
  bool has_scene = !has_halted() && deserves_scene(form, expr);
  bool is_operand =
      !judgments_.empty() && judgments_.back().expr == scene_->expr && !scene_->is_match();
  if (form == "run" && is_operand && !scene_->expr->kids.empty() && scene_->expr->kids[0] == expr) {
    scene_->handled.clear();
  }
  std::size_t reopened = form == "run" ? reopen_calls(expr, env) : 0;
  judgments_.push_back({expr, reopened + (has_scene ? 1 : 0)});
  if (!has_scene) return;
  open({form == "retry" ? Scene::Kind::Retry : Scene::Kind::Form, expr, view, env});
  if (!scene_->is_match()) return;
  const Scene* latest = std::exchange(latest_matches_[{expr, env}], scene_);
  if (form == "retry") scene_->resumed = latest;
}

void Story::leave(Result result) {
  Judgment judgment = judgments_.back();
  judgments_.pop_back();
  const Failure* failure = result.is_failure() && !has_halted() ? under_way_ : nullptr;
  if (scene_->kind == Scene::Kind::Instance && scene_->parent->expr == judgment.expr) {
    scene_->failure = failure;
    close();
  }
  for (; judgment.scenes > 0; --judgment.scenes) {
    if (!has_halted()) scene_->result = result;
    scene_->failure = failure;
    close();
  }
}

void Story::fired(RuleId rule, Expr where) {
  if (has_halted()) return;
  if (engine_.rules[rule].name == "INST-SKIP") {
    close_instance();
    bool had_instance = !scene_->parts.empty() && scene_->parts.back()->expr == where &&
                        scene_->parts.back()->failure != nullptr;
    if (had_instance || scene_->kind == Scene::Kind::Retry) return;
    open({Scene::Kind::NoInstance,
          where,
          sentence_.layer().latest_view(),
          scene_->env,
          nullptr,
          {},
          {rule}});
    return close();
  }
  Scene* owner = scene_->kind == Scene::Kind::Instance && where == scene_->parent->expr
                     ? scene_->parent
                     : scene_;
  bool is_glue = engine_.rules[rule].name.starts_with("USE-") ||
                 engine_.rules[rule].name.starts_with("RUN-") || engine_.rules[rule].name == "EACH";
  if (where == owner->expr && !is_glue &&
      std::find(owner->rules.begin(), owner->rules.end(), rule) == owner->rules.end()) {
    owner->rules.push_back(rule);
  }
}

void Story::tried(Expr /*match*/, Expr clause, Goal /*goal*/, const Instance& instance) {
  close_instance();
  open({Scene::Kind::Instance, clause, sentence_.layer().latest_view(), scene_->env, nullptr,
        instance});
}

void Story::raised(const Raise& raise) {
  const Borrowed& layer = sentence_.layer();
  if (has_halted()) return;
  bool is_coqs = raise.cause == Cause::Atomic || raise.cause == Cause::Query;
  // A leaf that fails as the tactic inside it did only hands that failure on.
  if (is_coqs && layer.latest_error() == 0 && under_way_ != nullptr) return;
  if (raise.cause == Cause::NoClause) close_instance();
  bool looked_at_goal = is_coqs || raise.cause == Cause::NoClause || raise.cause == Cause::NotTerm;
  under_way_ = &failures_.emplace_back(
      Failure{raise, scene_, looked_at_goal ? layer.latest_view() : scene_->view});
  if (is_coqs || raise.cause == Cause::NoClause) under_way_->error = layer.latest_error();
  if (!looked_at_goal && raise.goal != nullptr)
    under_way_->view = scene_->view.with(Goals(raise.goal));
}

void Story::handle(Expr where, bool caught) {
  if (under_way_ == nullptr || has_halted()) return;
  if (scene_->kind == Scene::Kind::Instance && scene_->parent->expr == where) {
    scene_->failure = under_way_;
    close();
  }
  under_way_->handlings.push_back({scene_, under_way_->level() - (caught ? 0 : 1), caught});
  if (caught) scene_->handled.push_back(std::exchange(under_way_, nullptr));
}

}  // namespace ltac::replay
