#include "fuzz/replay/story/outline.h"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "fuzz/report/words.h"

namespace ltac::replay {
namespace {

class Outliner {
 public:
  Outliner(const Story& story, Narrator& narrator, const Engine& engine)
      : story_(story), narrator_(narrator), engine_(engine) {}

  trace::Trace outline(std::size_t most_steps) {
    choose(most_steps);
    add_parts(story_.root(), 0);
    trace_.total_steps = number_;
    return std::move(trace_);
  }

 private:
  /// Breadth first. Of more parts than fit, the first and the last are shown.
  void choose(std::size_t most_steps) {
    const Failure* failure = story_.escaped();
    for (const Scene* scene = failure == nullptr ? nullptr : failure->scene; scene != nullptr;
         scene = scene->parent) {
      on_the_way_.insert(scene);
    }
    shown_ = on_the_way_;
    for (std::deque<const Scene*> pending{&story_.root()}; !pending.empty(); pending.pop_front()) {
      const std::vector<Scene*>& parts = pending.front()->parts;
      std::size_t room = most_steps - std::min(most_steps, shown_.size());
      std::size_t ends = parts.size() <= room ? parts.size() : room / 8;
      for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i < ends || i + ends >= parts.size()) shown_.insert(parts[i]);
        if (shown_.contains(parts[i])) pending.push_back(parts[i]);
      }
    }
  }

  void add_parts(const Scene& whole, std::uint32_t depth) {
    std::uint64_t folded = 0;
    auto end_fold = [&] {
      if (folded == 0) return;
      trace_.steps.push_back({.number = number_ + 1,
                              .depth = depth,
                              .rule = "⋮",
                              .text = fuzz::counted(folded, "step") + " folded",
                              .span = folded});
      number_ += std::exchange(folded, 0);
    };
    for (const Scene* part : whole.parts) {
      if (!shown_.contains(part)) {
        folded += part->size;
        continue;
      }
      end_fold();
      trace_.steps.push_back({++number_, depth, rules(*part), text(*part), result(*part)});
      if (part->is_call() && !part->parts.empty()) {
        trace_.steps.back().note =
            fmt::format("{}, {}", narrator_.place_name(narrator_.place_of(*part)),
                        fuzz::counted(part->size - 1, "step"));
        trace_.steps.back().starts_folded = depth > 0 && !on_the_way_.contains(part);
      }
      add_parts(*part, depth + 1);
    }
    end_fold();
  }

  std::string rules(const Scene& scene) const {
    constexpr std::size_t kMost = 2;
    if (scene.kind == Scene::Kind::Instance) return "INST";
    std::vector<std::string_view> names;
    for (RuleId rule : scene.rules) {
      // Over Coq's logic any leaf may have another success.
      std::string_view name =
          engine_.rules[rule].name == "ATOM-CHOICE" ? "ATOM" : engine_.rules[rule].name;
      if (name == "INST") continue;
      if (names.size() == kMost) names.pop_back();
      names.push_back(name);
    }
    return fmt::format("{}", fmt::join(names, " "));
  }

  std::string text(const Scene& scene) {
    if (scene.kind == Scene::Kind::NoInstance) return narrator_.clause(scene);
    if (scene.kind == Scene::Kind::Instance) {
      std::vector<std::string> bound = narrator_.bindings(scene);
      return fmt::format("{}{}{}", narrator_.clause(scene), bound.empty() ? "" : " with ",
                         fmt::join(bound, ", "));
    }
    std::string text = fmt::format("{}{} ▷ {}", scene.kind == Scene::Kind::Retry ? "retry " : "",
                                   goals(scene.view), narrator_.form(scene.expr));
    // The line of an instance has told its variables.
    if (scene.parent->kind == Scene::Kind::Instance) {
      Env env = scene.env;
      for (; env != nullptr && env != scene.parent->env; env = env->outer) {
        Span<Name> names = scene.parent->instance.names;
        if (std::find(names.begin(), names.end(), env->name) != names.end()) known_.insert(env);
      }
    }
    std::vector<std::string> fresh = narrator_.variables(scene.view, scene.env, known_);
    return fresh.empty() ? text : fmt::format("{} with {}", text, fmt::join(fresh, ", "));
  }

  std::string result(const Scene& scene) {
    if (scene.kind == Scene::Kind::NoInstance) return "no instance";
    if (!scene.result) return scene.kind == Scene::Kind::Instance ? "" : "(halted)";
    const Result& result = *scene.result;
    if (result.is_value()) return narrator_.value(scene.view, result.value());
    if (result.is_goals()) return list(result.goals());
    bool is_coqs =
        scene.failure != nullptr && scene.failure->scene == &scene && scene.failure->error != 0;
    return fmt::format("⊥{}{}{}", result.level(), is_coqs ? " " : "",
                       is_coqs ? narrator_.error(*scene.failure) : "");
  }

  std::string goals(View view) { return view.size() == 1 ? name(view) : list(view); }

  std::string list(View view) {
    constexpr std::size_t kMost = 8;
    std::vector<std::string> names;
    for (Goal goal : view.flat(arena_).first(std::min<std::size_t>(kMost, view.size()))) {
      names.push_back(name({goal, view.state}));
    }
    return fmt::format("[{}{}]", fmt::join(names, ", "), view.size() > kMost ? ", …" : "");
  }

  /// Goals that read alike share a name.
  std::string name(View goal) {
    auto [known, is_new] = names_.try_emplace({goal.state, goal.only()});
    if (!is_new) return known->second;
    std::string sequent = fmt::format("{}", fmt::join(narrator_.goals(goal), ""));
    auto [listed, is_unlisted] =
        listed_.try_emplace(sequent, "G" + std::to_string(listed_.size() + 1));
    if (is_unlisted) trace_.legend.push_back({listed->second, sequent});
    return known->second = listed->second;
  }

  const Story& story_;
  Narrator& narrator_;
  const Engine& engine_;
  Arena arena_;
  std::unordered_set<const Scene*> on_the_way_;
  std::unordered_set<const Scene*> shown_;
  std::map<std::pair<State, Goal>, std::string> names_;
  std::unordered_map<std::string, std::string> listed_;
  std::set<Env> known_;
  std::uint64_t number_ = 0;
  trace::Trace trace_;
};

}  // namespace

trace::Trace outline(const Story& story, Narrator& narrator, const Engine& engine,
                     std::size_t most_steps) {
  return Outliner(story, narrator, engine).outline(most_steps);
}

}  // namespace ltac::replay
