#include "fuzz/replay/borrowed.h"

#include <algorithm>

#include "oracle/logic/kernel/signature.h"
#include "oracle/ltac/modern/values.h"

namespace ltac::replay {

using modern::Closure;
using modern::closure_of;

class Borrowed::OtherSuccesses final : public Retry {
 public:
  OtherSuccesses(Borrowed& layer, std::int64_t number) : layer_(layer), number_(number) {}

  Attempt operator()(Level level) const override {
    return layer_.attempt(Request("retry").number(number_).number(level));
  }

 private:
  Borrowed& layer_;
  std::int64_t number_;
};

Borrowed::Borrowed(Wire& wire, Trees& trees, const Engine& engine, const RunOptions& options)
    : wire_(wire),
      trees_(trees),
      engine_(engine),
      run_(arena_, options.fuel, prelude(), nullptr, options.rule_counts, options.observer) {
  run_.quirks = options.quirks.value_or(row_of(engine.dialect).quirks);
}

Reply Borrowed::lend(const Request& request, Expr tactic) {
  tactic_ = tactic;
  return serve(wire_.ask(request));
}

Reply Borrowed::serve(Reply reply) {
  while (reply.is("begin") || reply.is("call") || reply.is("again")) {
    reply = wire_.ask(report(call_back(reply)));
  }
  return reply;
}

std::optional<Reply> Borrowed::ask(const Request& request) {
  Budget::Deeper deeper(run_);
  if (run_.halted()) return std::nullopt;
  Reply reply = serve(wire_.ask(request));
  if (reply.is("halt")) run_.unsupported(reply.text());
  return run_.halted() ? std::nullopt : std::optional(std::move(reply));
}

Attempt Borrowed::call_back(Reply& call) {
  if (call.is("again")) {
    const Retry& retry = *retries_.at(call.number());
    return retry(call.number());
  }
  const Setting setting{run_, *this, *this};
  View view = read_view(call);
  if (call.is("begin")) return engine_.start(setting, view, tactic_, {});
  Environment env{environments_.at(call.number()), environments_.at(call.number())};
  env.bound = read_bindings(call, env.bound);
  return engine_.start(setting, view, trees_.read(call), env);
}

Request Borrowed::report(const Attempt& attempt) {
  if (run_.halted()) return Request("halt");
  if (attempt.fate == Fate::Fatal) return Request("fatal");
  if (!attempt.succeeded()) return Request("failure").number(attempt.level);
  Request request("success");
  write(request, attempt.view);
  if (attempt.retry == nullptr) return request.number(0);
  retries_.push_back(attempt.retry);
  return request.number(retries_.size() - 1);
}

Request Borrowed::leaf_request(std::string_view verb, View view, Expr leaf, Environment env) {
  Request request(verb);
  write(request, latest_view_ = view);
  request.number(number_of(env.bound));
  request.number(number_of(env.reserved));
  trees_.write(request, leaf);
  return request;
}

Attempt Borrowed::failure_in(Reply& reply) {
  if (reply.is("passed")) return {Fate::Passed};
  Level level = reply.number();
  latest_error_ = reply.number();
  return {reply.is("fatal") ? Fate::Fatal : Fate::Failure, level};
}

Attempt Borrowed::attempt(const Request& request) {
  std::optional<Reply> reply = ask(request);
  if (!reply) return {Fate::Fatal};
  if (!reply->is("success")) return failure_in(*reply);
  View view = read_view(*reply);
  Attempt success{.fate = Fate::Success, .view = view};
  if (std::int64_t others = reply->number())
    success.retry = arena_.make<OtherSuccesses>(*this, others);
  if (reply->count() != 0) success.value = read_value(*reply);
  return success;
}

Attempt Borrowed::execute(View view, const ExprNode& leaf, Environment env) {
  Attempt first = attempt(leaf_request("execute", view, &leaf, env));
  latest_view_ = view;
  return first;
}

Attempt Borrowed::evaluate(View view, const ExprNode& query, Environment env) {
  return attempt(leaf_request("evaluate", view, &query, env));
}

void Borrowed::print(View view, const ExprNode& idtac, Env env) {
  if (idtac.message != nullptr) ask(leaf_request("print", view, &idtac, {env}));
}

bool Borrowed::unchanged(View before, View after) {
  if (after.size() != 1) return false;
  if (after.state == before.state && after.only() == before.only()) return true;
  Request request("unchanged");
  write(request, before);
  write(request, after);
  std::optional<Reply> reply = ask(request);
  return reply && reply->number() != 0;
}

void Borrowed::follow(State state, std::span<Goal> goals) {
  Span<Goal> fresh = fresh_goals_[state];
  if (std::search(fresh.begin(), fresh.end(), goals.begin(), goals.end()) != fresh.end()) return;
  Request request("follow");
  write(request, View(Goals(goals), state));
  if (std::optional<Reply> reply = ask(request)) {
    for (Goal& goal : goals) goal = handle<Goal>(reply->number());
  }
}

Expr Borrowed::body_of(const ExprNode& call) {
  Expr body = trees_.body_of(&call);
  if (body == nullptr) run_.unsupported("a tactic whose definition is gone");
  return body;
}

View Borrowed::read_view(Reply& reply) {
  auto state = static_cast<State>(reply.number());
  std::span<Goal> goals = arena_.array<Goal>(reply.count());
  for (Goal& goal : goals) goal = handle<Goal>(reply.number());
  fresh_goals_.try_emplace(state, goals);
  return {Goals(goals), state};
}

void Borrowed::write(Request& request, View view) {
  request.number(static_cast<std::int64_t>(view.state)).number(view.size());
  for (Goal goal : view.flat(arena_)) request.number(number_in(goal));
}

Value Borrowed::read_value(Reply& reply) {
  std::string_view kind = reply.word();
  if (kind == "integer") return Value::of_integer(reply.number());
  if (kind == "closure") {
    Env env = read_bindings(reply, nullptr);
    Expr code = trees_.read(reply);
    return Value::of_code(code->kind == ExprKind::Fun ? ValueKind::Function : ValueKind::Tactic,
                          arena_.make<Closure>(code, env));
  }
  // The engines only ask whether a value is a name, and whether it needs a goal to be printed.
  Value value = Value::of_term(handle<Term>(reply.number()));
  if (kind == "name") value.kind = ValueKind::Identifier;
  if (kind == "shared") value.kind = ValueKind::Opaque;
  is_closed_[value.term] = kind == "term";
  return value;
}

Env Borrowed::read_bindings(Reply& reply, Env outer) {
  for (std::size_t left = reply.count(); left > 0; --left) {
    Name name(reply.text());
    outer = bind(arena_, outer, name, read_value(reply));
  }
  return outer;
}

void Borrowed::write(Request& request, const Value& value) {
  switch (value.kind) {
    case ValueKind::Integer: request.word("integer").number(value.integer); return;
    case ValueKind::Unit: request.word("unit"); return;
    case ValueKind::Tactic:
    case ValueKind::Function:
      request.word("closure").number(number_of(closure_of(value).env));
      request.number(closure_of(value).given);
      return trees_.write(request, closure_of(value).expr);
    case ValueKind::Recursive:
      request.word("recursive");
      return trees_.write(request, closure_of(value).expr);
    default: request.word("held").number(number_in(value.term));
  }
}

/// Sends the bindings that the plugin does not have yet.
std::int64_t Borrowed::number_of(Env env) {
  if (auto known = environment_numbers_.find(env); known != environment_numbers_.end()) {
    return known->second;
  }
  Request request("bind");
  request.number(number_of(env->outer)).text(env->name.text());
  // Tying the knot of an outer `let rec` may have sent this binding too.
  if (environment_numbers_.contains(env)) return environment_numbers_[env];
  write(request, env->value);
  wire_.send(request);
  auto number = static_cast<std::int64_t>(environments_.size());
  environments_.push_back(env);
  environment_numbers_[env] = number;
  if (env->value.kind == ValueKind::Recursive) {
    wire_.send(Request("knot").number(number).number(number_of(closure_of(env->value).env)));
  }
  return number;
}

std::string Borrowed::text_of_error(std::int64_t error) {
  return error == 0 ? "" : wire_.ask(Request("error").number(error)).text();
}

std::string Borrowed::text_of(View view, const Value& value) {
  Request request("value");
  write(request, view);
  write(request, value);
  Reply reply = wire_.ask(request);
  return reply.is("answer") ? reply.text() : "<unprintable>";
}

std::vector<GoalText> Borrowed::text_of(View view) {
  Request request("goals");
  write(request, view);
  Reply reply = wire_.ask(request);
  return reply.is("answer") ? read_goals(reply) : std::vector<GoalText>();
}

std::vector<GoalText> read_goals(Reply& reply) {
  std::vector<GoalText> goals(reply.count());
  for (GoalText& goal : goals) {
    goal.hyps.resize(reply.count());
    for (auto& hyp : goal.hyps) hyp = {reply.text(), reply.text()};
    goal.concl = reply.text();
  }
  return goals;
}

}  // namespace ltac::replay
