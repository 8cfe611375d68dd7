#include "fuzz/replay/story/causes.h"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/report/words.h"
#include "oracle/ltac/explain/constructs.h"

namespace ltac::replay {
namespace {

using explain::Remark;
using explain::RemarkKind;
using Lines = std::vector<std::string>;

/// How far the cause of a cause is followed.
constexpr std::size_t kDeepest = 4;

/// The scenes around `scene` and inside `outer`, outermost first, and `scene` itself.
std::vector<const Scene*> way_to(const Scene* scene, const Scene* outer = nullptr) {
  std::vector<const Scene*> way;
  for (; scene != outer && scene->expr != nullptr; scene = scene->parent) way.push_back(scene);
  std::reverse(way.begin(), way.end());
  return way;
}

/// The failure after which a `||`, a `+` or a `tryif` took its other side, or null.
const Failure* first_side_of(const Scene& scene) {
  ExprKind kind = scene.expr->kind;
  bool has_sides = kind == ExprKind::OrElse || kind == ExprKind::Or || kind == ExprKind::TryIf;
  return has_sides && !scene.handled.empty() ? scene.handled.back() : nullptr;
}

/// A clause or an instance that was tried, and why it was left.
struct Try {
  const Scene* scene;
  const Failure* failure;
};

/// Those of a match up to `last`, across its re-entries. On several goals, those of the latest.
std::vector<Try> tries_of(const Scene& match, const Scene* last) {
  std::vector<const Scene*> rounds;
  for (const Scene* round = &match; round != nullptr; round = round->resumed)
    rounds.push_back(round);
  std::vector<Try> tries;
  for (auto round = rounds.rbegin(); round != rounds.rend(); ++round) {
    if (!tries.empty() && !(*round)->handled.empty())
      tries.back().failure = (*round)->handled.front();
    for (const Scene* part : (*round)->parts) {
      if (part->expr->kind != ExprKind::Clause) continue;
      if (!tries.empty() && tries.back().scene->view.only() != part->view.only()) tries.clear();
      tries.push_back({part, part->failure});
      if (part == last) return tries;
    }
  }
  return tries;
}

class Teller {
 public:
  Teller(const Story& story, Narrator& narrator, std::size_t limit)
      : story_(story), narrator_(narrator), limit_(limit) {}

  Causes tell() {
    if (const Failure* failure = story_.escaped()) {
      tell_way_to(*failure);
      tell_failure(*failure, kDeepest);
      add(RemarkKind::Escaped, story_.root(), nullptr,
          failure->raise.fatal ? "no handler sees such an error, so it ends the sentence"
                               : fmt::format("it ends the sentence at level {}", failure->level()),
          failure->level());
    } else {
      tell_matches(story_.root());
      tell_caught();
    }
    return std::move(causes_);
  }

 private:
  Remark& add(RemarkKind kind, const Scene& scene, Expr form, std::string text,
              std::optional<Level> level = {}) {
    causes_.places.push_back(narrator_.place_of(scene, form));
    if (form == nullptr) form = scene.expr;
    std::string construct(form == nullptr ? "" : explain::keyword_of(form->kind, form->flags));
    auto at = static_cast<Offset>(causes_.places.size() - 1);
    return causes_.remarks.emplace_back(Remark{kind, at, construct, std::move(text), level});
  }

  /// Runs `tell(i)` for the first and the last of `count`, and `skip(n)` for the n between.
  template <class Tell, class Skip>
  void some_of(std::size_t count, const Tell& tell, const Skip& skip) {
    std::size_t skipped = count > limit_ + 1 ? count - limit_ : 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (i == limit_ / 2 && skipped != 0) {
        skip(skipped);
        causes_.untold += skipped;
        i += skipped - 1;
      } else {
        tell(i);
      }
    }
  }

  void tell_way_to(const Failure& failure) {
    std::vector<const Scene*> way = way_to(failure.scene);
    std::vector<std::size_t> told;
    for (std::size_t i = 0; i + 1 < way.size(); ++i) {
      bool names_leaf = way[i + 1]->expr->kind == ExprKind::Leaf &&
                        way[i + 1]->expr->kids.empty() &&
                        narrator_.place_of(*way[i + 1]) == narrator_.place_of(*way[i]);
      bool chose = way[i + 1]->kind == Scene::Kind::Instance || first_side_of(*way[i]) != nullptr;
      if (chose || (way[i]->is_call() && !names_leaf)) told.push_back(i);
    }
    auto tell = [&](std::size_t index) {
      const Scene& scene = *way[told[index]];
      const Scene& next = *way[told[index] + 1];
      Lines details = narrator_.variables(next.view, next.env, known_);
      if (scene.is_call()) {
        add(RemarkKind::Called, scene, nullptr, fmt::format("`{}`", narrator_.form(scene.expr)))
            .details = details;
      } else if (const Failure* first = first_side_of(scene)) {
        add_cause(details, *first, scene, 2, "");
        add(RemarkKind::Tried, scene, nullptr,
            fmt::format("`{}` has left its first tactic", name_of(scene)))
            .details = details;
      } else {
        tell_match(scene, &next, details);
      }
    };
    some_of(told.size(), tell, [&](std::size_t count) {
      add(RemarkKind::Called, *way[told[limit_ / 2]], nullptr,
          fmt::format("{} more calls and matches, from here on", count));
    });
  }

  /// `taken` is the instance in which the failure began, if it began in one.
  void tell_match(const Scene& match, const Scene* taken, Lines details = {}) {
    add_attempts(details, match, taken, 1, "");
    std::string_view keyword = explain::keyword_of(match.expr->kind, match.expr->flags);
    add(RemarkKind::Tried, match, nullptr, fmt::format("the clauses of `{}`", keyword)).details =
        std::move(details);
  }

  void tell_failure(const Failure& failure, std::size_t depth) {
    const Raise& raise = failure.raise;
    Lines details = narrator_.variables(failure.view, failure.scene->env, known_);
    if (failure.view.size() == 1) {
      for (const std::string& goal : narrator_.goals(failure.view))
        details.push_back("in the goal " + goal);
    }
    add_reasons(details, failure, depth, "");
    std::string text = narrator_.cause(failure);
    if (raise.level > 0 || raise.cause == Cause::Fail)
      text += fmt::format(": a failure of level {}", raise.level);
    add(RemarkKind::Raised, *failure.scene, raise.where, text, raise.level).details =
        std::move(details);
    auto tell = [&](std::size_t i) {
      const Handling& handling = failure.handlings[i];
      add(handling.caught ? RemarkKind::Caught : RemarkKind::Lowered, *handling.handler, nullptr,
          fmt::format("`{}` {}", name_of(*handling.handler),
                      handling.caught ? "catches it"
                                      : fmt::format("lowers it to level {}", handling.level)),
          handling.level);
    };
    some_of(failure.handlings.size(), tell, [&](std::size_t count) {
      const Handling& first = failure.handlings[limit_ / 2];
      add(RemarkKind::Lowered, *first.handler, nullptr,
          fmt::format("{} more handlers lower it, from here on", count));
    });
  }

  std::string name_of(const Scene& handler) {
    std::string_view keyword = explain::keyword_of(handler.expr->kind, handler.expr->flags);
    return keyword.empty() ? narrator_.form(handler.expr) : std::string(keyword);
  }

  /// What led a `match`, a `first` or a leaf with several successes to give up.
  void add_reasons(Lines& lines, const Failure& failure, std::size_t depth,
                   const std::string& indent) {
    const Scene& scene = *failure.scene;
    Cause cause = failure.raise.cause;
    bool gave_up = cause == Cause::NoOption || cause == Cause::NoClause || cause == Cause::Atomic;
    if (!gave_up || scene.expr != failure.raise.where) return;
    if (scene.is_match()) return add_attempts(lines, scene, nullptr, depth, indent);
    auto tell = [&](std::size_t i) {
      bool is_option = scene.expr->kind == ExprKind::First || scene.expr->kind == ExprKind::Solve;
      lines.push_back(indent + (is_option ? fmt::format("option {} is left:", i + 1)
                                          : "it was re-entered after:"));
      add_cause(lines, *scene.handled[i], scene, depth, indent + "  ");
    };
    some_of(scene.handled.size(), tell, [&](std::size_t count) {
      lines.push_back(fmt::format("{}and {} more", indent, count));
    });
  }

  void add_attempts(Lines& lines, const Scene& match, const Scene* taken, std::size_t depth,
                    const std::string& indent) {
    std::vector<Try> attempts = tries_of(match, taken);
    auto tell = [&](std::size_t i) {
      const Scene& attempt = *attempts[i].scene;
      if (attempt.kind == Scene::Kind::NoInstance) {
        return lines.push_back(
            fmt::format("{}{}, does not match", indent, narrator_.clause(attempt)));
      }
      Lines bound = narrator_.bindings(attempt);
      bool is_left = &attempt != taken && attempts[i].failure != nullptr;
      lines.push_back(fmt::format("{}{}{}{}, is {}", indent, narrator_.clause(attempt),
                                  bound.empty() ? "" : ", with ", fmt::join(bound, ", "),
                                  is_left ? "left:" : "taken"));
      if (is_left) add_cause(lines, *attempts[i].failure, match, depth, indent + "  ");
    };
    some_of(attempts.size(), tell, [&](std::size_t count) {
      lines.push_back(fmt::format("{}and {} more", indent, count));
    });
  }

  /// A failure that `handler` caught, in a line, and then its own reasons.
  void add_cause(Lines& lines, const Failure& failure, const Scene& handler, std::size_t depth,
                 const std::string& indent) {
    Lines calls;
    for (const Scene* scene : way_to(failure.scene, &handler)) {
      bool is_own = narrator_.place_of(*scene) == narrator_.place_of(*failure.scene);
      if (scene->is_call() && !is_own) calls.push_back(narrator_.form(scene->expr));
      if (const Failure* first = first_side_of(*scene);
          first != nullptr && has_room(lines, depth)) {
        lines.push_back(fmt::format("{}`{}` has left its first tactic:", indent, name_of(*scene)));
        add_cause(lines, *first, *scene, depth - 1, indent + "  ");
      }
    }
    if (calls.size() > 3) {
      calls.erase(calls.begin() + 1, calls.end() - 2);
      calls[1] = "…";
    }
    std::string line =
        fmt::format("{}{}: ", indent,
                    narrator_.place_name(narrator_.place_of(*failure.scene, failure.raise.where)));
    if (!calls.empty()) line += fmt::format("in `{}`, ", fmt::join(calls, "`, `"));
    line += narrator_.cause(failure);
    if (failure.raise.level > 0)
      line += fmt::format(", and {} lower its level to 0",
                          fuzz::counted(failure.raise.level, "handler"));
    lines.push_back(line);
    if (has_room(lines, depth)) add_reasons(lines, failure, depth - 1, indent + "  ");
  }

  /// A broad search would give more lines than anyone reads.
  bool has_room(const Lines& lines, std::size_t depth) const {
    return depth > 1 && lines.size() < limit_ * limit_;
  }

  /// Those on the way to the sentence's success.
  void tell_matches(const Scene& scene) {
    for (const Scene* part : scene.parts) {
      if (part->failure != nullptr) continue;
      if (part->is_match() && ++matches_ > limit_) ++causes_.untold;
      if (part->is_match() && matches_ <= limit_) tell_match(*part, nullptr);
      tell_matches(*part);
    }
  }

  /// One failure for each handler that went on to succeed, the latest last.
  void tell_caught() {
    std::map<Expr, const Failure*> latest;
    std::vector<const Failure*> caught;
    for (const Failure& failure : story_.failures()) {
      if (failure.handlings.empty() || !failure.handlings.back().caught) continue;
      std::vector<const Scene*> way = way_to(failure.handlings.back().handler);
      bool mattered = !way.empty() && !way.back()->is_match() &&
                      std::none_of(way.begin(), way.end(),
                                   [](const Scene* scene) { return scene->failure != nullptr; });
      if (!mattered) continue;
      caught.push_back(&failure);
      latest[way.back()->expr] = &failure;
    }
    std::erase_if(caught, [&](const Failure* each) {
      return latest[each->handlings.back().handler->expr] != each;
    });
    some_of(
        caught.size(), [&](std::size_t i) { tell_failure(*caught[i], 2); }, [](std::size_t) {});
  }

  const Story& story_;
  Narrator& narrator_;
  std::size_t limit_;
  std::set<Env> known_;
  std::size_t matches_ = 0;
  Causes causes_;
};

}  // namespace

Causes causes_of(const Story& story, Narrator& narrator, std::size_t limit) {
  return Teller(story, narrator, limit).tell();
}

}  // namespace ltac::replay
