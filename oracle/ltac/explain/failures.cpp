#include "oracle/ltac/explain/failures.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace ltac::explain {
namespace {

constexpr std::size_t kMostPassages = 24;
constexpr std::size_t kMostStories = 10'000;

bool same_form(Expr a, Expr b) { return a->at == b->at && a->kind == b->kind; }

Hash hash_form(Hash seed, Expr form) {
  return form == nullptr ? seed : mix(mix(seed, form->at), static_cast<Hash>(form->kind));
}

std::string_view kind_of(const Value& value) {
  switch (value.kind) {
    case ValueKind::Integer: return "an integer";
    case ValueKind::Unit: return "`()`";
    case ValueKind::Term: return "a term";
    case ValueKind::Identifier: return "a name";
    case ValueKind::Context: return "a context";
    default: return "a function that still needs arguments";
  }
}

}  // namespace

void Failures::raised(const Raise& raise) {
  raise_ = raise;
  level_ = raise.level;
  passages_.clear();
}

void Failures::lowered(Expr where) {
  --level_;
  bool again =
      !passages_.empty() && !passages_.back().mixed && same_form(passages_.back().where, where);
  if (!again && passages_.size() < kMostPassages) return passages_.push_back({where, level_});
  Passage& last = passages_.back();
  last = {where, level_, last.times + 1, last.mixed || !again};
}

void Failures::caught(Expr where) { end(where); }
void Failures::escaped() { end(nullptr); }

void Failures::end(Expr catcher) {
  if (!raise_) return;
  Hash key = mix(hash_form(static_cast<Hash>(raise_->cause), raise_->where), raise_->level);
  for (const Passage& passage : passages_) key = hash_form(mix(key, passage.times), passage.where);
  key = hash_form(key, catcher);
  if (auto found = known_.find(key); found != known_.end()) {
    ++stories_[found->second].times;
  } else if (catcher == nullptr || stories_.size() < kMostStories) {
    known_.emplace(key, stories_.size());
    std::vector<Remark>& remarks = stories_.emplace_back().remarks;
    remarks.push_back(beginning());
    for (const Passage& passage : passages_) remarks.push_back(middle(passage));
    remarks.push_back(ending(catcher));
  }
  raise_.reset();
}

std::size_t Failures::tell(std::vector<Remark>& remarks, std::size_t limit) const {
  auto escapes = [](const Story& story) {
    return story.remarks.back().kind == RemarkKind::Escaped;
  };
  std::vector<std::size_t> told(stories_.size());
  std::iota(told.begin(), told.end(), 0);
  auto rank = [&](std::size_t i) {
    return std::tuple(escapes(stories_[i]), stories_[i].remarks.size() > 2, i);
  };
  std::sort(told.begin(), told.end(), [&](auto a, auto b) { return rank(a) > rank(b); });
  std::size_t escaping = std::count_if(stories_.begin(), stories_.end(), escapes);
  told.resize(escaping + std::min(limit, told.size() - escaping));
  std::sort(told.begin(), told.end());
  for (std::size_t i : told) {
    const Story& story = stories_[i];
    auto first = remarks.insert(remarks.end(), story.remarks.begin(), story.remarks.end());
    if (story.times > 1) first->text += fmt::format(" ({} times)", story.times);
  }
  return stories_.size() - told.size();
}

Remark Failures::beginning() {
  std::string goal = raise_->goal == nullptr ? "" : notation_.sequent(raise_->goal);
  notation_.focus(raise_->goal);
  std::string text = cause();
  text += raise_->fatal ? ": an error that no handler can catch"
                        : fmt::format(": a failure of level {}", raise_->level);
  Remark first = remark(RemarkKind::Raised, raise_->where, std::move(text), raise_->level);
  if (!goal.empty()) first.details.push_back("in the goal " + goal);
  return first;
}

std::string Failures::cause() {
  Expr where = raise_->where;
  std::string it = name(where);
  bool solves = it == "`solve`" || it == "`abstract`";
  // The `paper` dialect gives the goals that have no branch to a `fail`.
  if (it == "`; [ ]`" && raise_->cause == Cause::Fail) return "`; [ ]` has no branch for this goal";
  switch (raise_->cause) {
    case Cause::Fail: return solves ? it + " is left with a goal" : it + " is reached";
    case Cause::Atomic: return it + " does not apply";
    case Cause::Query: return it + " has no value";
    case Cause::NoOption: return it + " has no option left";
    case Cause::NoClause: return it + " has no clause left";
    case Cause::NoProgress: return it + " finds the goal unchanged";
    case Cause::GoalCount: {
      Expr written = constructs_.original(where->kind, where);
      return misfit(written == nullptr ? where : written, raise_->value.integer);
    }
    case Cause::RanTactic: return "a tactic has run where a value is needed";
    case Cause::NotTactic: return fmt::format("this is {}, not a tactic", kind_of(raise_->value));
    case Cause::NotFunction: return "what is applied to arguments is not a function";
    case Cause::NotInteger: return fmt::format("`{}` needs an integer", constructs_.keyword(where));
    case Cause::NotTerm: return it + " needs a term";
    case Cause::Other: break;
  }
  return solves ? it + " is left with a goal" : it + " fails";
}

Remark Failures::middle(const Passage& passage) {
  std::string it = name(passage.where);
  std::string text;
  if (passage.mixed) {
    text = fmt::format("{} more handlers, of which {} is the last, lower it", passage.times, it);
  } else {
    text = it + " lowers it" + (passage.times > 1 ? fmt::format(" {} times,", passage.times) : "");
  }
  return remark(RemarkKind::Lowered, passage.where,
                text + fmt::format(" to level {}", passage.level), passage.level);
}

Remark Failures::ending(Expr catcher) {
  std::string_view raiser = constructs_.keyword(raise_->where);
  bool has_level = raise_->cause == Cause::Fail && raiser.ends_with("fail");
  if (catcher != nullptr) {
    std::string text = name(catcher) + " catches it";
    if (has_level)
      text += fmt::format("; `{} {}` would have escaped it", raiser, raise_->level + 1);
    return remark(RemarkKind::Caught, catcher, std::move(text), 0);
  }
  std::string text = fmt::format("nothing catches it, so the tactic fails at level {}", level_);
  if (passages_.empty()) return remark(RemarkKind::Escaped, raise_->where, std::move(text), level_);
  Expr last = passages_.back().where;
  if (has_level) {
    text += fmt::format("; {} would have caught `{} {}`", name(last), raiser,
                        raise_->level - level_ - 1);
  }
  return remark(RemarkKind::Escaped, last, std::move(text), level_);
}

std::string Failures::name(Expr form) {
  std::string_view keyword = constructs_.keyword(form);
  bool in_full = keyword.empty() || keyword.ends_with("fail") || keyword == "guard";
  Env env = raise_->where == form ? raise_->env : nullptr;
  return fmt::format("`{}`", in_full ? notation_.expr(form, env) : keyword);
}

Remark Failures::remark(RemarkKind kind, Expr form, std::string text, Level level) {
  std::string_view keyword = constructs_.keyword(form);
  return {kind, form->at, keyword.empty() ? notation_.expr(form) : std::string(keyword),
          std::move(text), level};
}

}  // namespace ltac::explain
