// The judgment `eval`: from an expression to a stream of values, shared or local.
#include "oracle/ltac/modern/natural/judgments.h"

namespace ltac::modern {
namespace {

template <class T>
Stream<Yield<T>> shared(View goals, T value) {
  return Stream<Yield<T>>({goals, false, value});
}

/// The yields of the goals that have had their turn, latest first.
template <class Y>
struct Turn {
  Y yield;
  const Turn* earlier;
  View goals;  ///< Of this yield and the earlier ones, in the state after this one.
};

template <class T>
Yield<T> join(Budget& budget, GoalLayer& layer, const Turn<Yield<T>>* last) {
  if (!budget.spend(last->goals.size())) return {.local = true};
  std::span<T> values = budget.arena().array<T>(last->goals.size());
  std::size_t end = values.size();
  for (const auto* turn = last; turn != nullptr; turn = turn->earlier) {
    for (std::size_t i = turn->yield.goals.size(); i-- > 0;) values[--end] = turn->yield.at(i);
  }
  View goals = layer.unsolved(budget.arena(), last->goals, values.data());
  return {.goals = goals, .local = true, .values = values.data()};
}

}  // namespace

/// The value of one argument, and through `earlier` those before it.
struct Judgments::Argument {
  Value value;
  const Argument* earlier;
  std::size_t count;
};

/// A place among the instances of the clauses of a match.
struct Judgments::Search {
  Expr match;
  Environment env;
  View goal;
  Term subject;  ///< Null for a `match goal`.
  Span<Expr> clauses;
  Matcher matcher = nullptr;  ///< Of the first of `clauses`, once it has been started.
};

struct Judgments::Arm {
  Expr clause;
  Environment env;
};

/// Goes on with `next` from each yield of `stream`: once if its value is shared, else goal by goal.
template <class T, class Next, class Out>
Out Judgments::use(const Stream<Yield<T>>& stream, Expr where, const Next& next) {
  return then(stream, [=, this](const Yield<T>& yield) -> Out {
    if (yield.local) return locally(yield, where, next);
    fire("USE-SHARED", where);
    return next(yield.goals, yield.value);
  });
}

/// `next` in each goal of `yield`, with that goal's value. Whatever it yields is local.
template <class T, class Next, class Out>
Out Judgments::locally(const Yield<T>& yield, Expr where, const Next& next) {
  using Y = typename Out::Item;
  fire(yield.goals.empty() ? NaturalRule("USE-NONE") : NaturalRule("USE-LOCAL"), where);
  if (yield.goals.size() == 1) {
    return map(next(yield.goals, yield.at(0)), [](Y result) {
      result.local = true;
      return result;
    });
  }
  Span<Goal> goals = spread(yield.goals);
  auto take_turn = [=, this](std::size_t i, const Turn<Y>* last) {
    View goal = layer_.now(last->goals.with(Goals(goals[i])));
    if (goal.empty()) {
      fire("SOLVED", where);
      return Stream<const Turn<Y>*>(last);
    }
    return map(next(goal, yield.at(i)), [this, last](const Y& result) -> const Turn<Y>* {
      return arena_.make<Turn<Y>>(result, last, append(arena_, last->goals, result.goals));
    });
  };
  const auto* none = arena_.make<Turn<Y>>(Y{}, nullptr, yield.goals.with({}));
  return map(fold<const Turn<Y>*>(0, goals.size(), none, take_turn),
             [this](const Turn<Y>* last) { return join(run_, layer_, last); });
}

Values Judgments::eval(View goals, Expr expr, Environment env) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return kFatal;
  if (run_.tracer() == nullptr) [[likely]] {
    return eval_form(goals, expr, env);
  }
  return traced("eval", goals, expr, env, [&] { return eval_form(goals, expr, env); });
}

Values Judgments::eval_form(View goals, Expr expr, Environment env) {
  switch (expr->kind) {
    case ExprKind::Variable: return variable(goals, expr, env);
    case ExprKind::Defined:
      fire("DEF", expr);
      return eval(goals, library_.body_of(*expr), definition_env(env, run_.quirks));
    case ExprKind::NumGoals:
      fire("NUMGOALS", expr);
      return shared(goals, Value::of_integer(goals.size()));
    case ExprKind::LeafValue:
      if (sees_all_goals(expr)) return query(goals, expr, env);
      [[fallthrough]];
    case ExprKind::Query:
      return locally(Yield<Value>{goals}, expr,
                     [=, this](View goal, Value) { return query(goal, expr, env); });
    case ExprKind::Let: fire("LET", expr); return let(goals, expr, env, env.bound, 0);
    case ExprKind::LetRec:
      fire("LET-REC", expr);
      if (!run_.spend(expr->names.size())) return kFatal;
      return eval(goals, expr->body(), env.with(bind_recursively(arena_, expr, env.bound)));
    case ExprKind::Apply: return application(goals, expr, env);
    case ExprKind::MatchGoal:
      fire("MATCH-GOAL", expr);
      return locally(Yield<Value>{goals}, expr, [=, this](View goal, Value) {
        return pick({expr, env, goal, nullptr, expr->kids});
      });
    case ExprKind::MatchTerm: return match_term(goals, expr, env);
    default:
      if (is_call(expr, run_.quirks)) {
        fire("UNFOLD", expr);
        return eval(goals, unfold_call(arena_, expr, env.bound), env);
      }
      fire("VAL", expr);
      return shared(goals, close(arena_, expr, env.bound));
  }
}

Values Judgments::variable(View goals, Expr expr, Environment env) {
  const Value* value = lookup(env.bound, expr->name);
  if (value == nullptr) return query(goals, expr, env);
  if (value->kind == ValueKind::Recursive) {
    fire("VAR-REC", expr);
    return eval(goals, closure_of(*value).expr, env.with(closure_of(*value).env));
  }
  fire("VAR", expr);
  return shared(goals, *value);
}

Values Judgments::answered(View goals, Expr expr, Environment env, const Attempt& answer) {
  Goal goal = goals.size() == 1 ? goals.only() : nullptr;
  if (!answer.succeeded()) {
    bool fatal = answer.fate == Fate::Fatal;
    return raise("QUERY-FAIL", {Cause::Query, expr, goal, answer.level, env.bound, {}, fatal});
  }
  fire("QUERY", expr);
  run_.tell(&Tracer::answered, expr, goal, answer.value);
  Values first = shared(answer.view, answer.value);
  if (answer.retry == nullptr) return first;
  return cons(first.first, [=, this, retry = answer.retry](Level level) -> Values {
    Attempt next = (*retry)(level);
    return next.fate == Fate::Passed ? Failure{level} : answered(goals, expr, env, next);
  });
}

Values Judgments::let(View goals, Expr expr, Environment outer, Env inner, std::size_t index) {
  Budget::Deeper deeper(run_);
  if (index == expr->names.size()) return eval(goals, expr->body(), outer.with(inner));
  return use(eval(goals, expr->kids[index], outer), expr, [=, this](View left, Value value) {
    return let(left, expr, outer, bind_named(arena_, inner, expr->names[index], value), index + 1);
  });
}

Values Judgments::application(View goals, Expr expr, Environment env) {
  Expr head = expr->kids[0];
  return use(eval(goals, head, env), expr, [=, this](View left, Value function) -> Values {
    if (head->kind != ExprKind::Defined && !is_applicable(function)) {
      return raise("APP-FATAL", {.cause = Cause::NotFunction,
                                 .where = expr,
                                 .value = function,
                                 .fatal = has(Quirk::FatalHead)});
    }
    fire("APP", expr);
    return use(arguments(left, expr, env, nullptr), expr, [=, this](View now, Span<Value> values) {
      return call(now, expr, env, function, values);
    });
  });
}

Stream<Yield<Span<Value>>> Judgments::arguments(View goals, Expr expr, Environment env,
                                                const Argument* last) {
  Budget::Deeper deeper(run_);
  std::size_t count = last == nullptr ? 0 : last->count;
  if (count < arguments_of(expr).size()) {
    return use(eval(goals, arguments_of(expr)[count], env), expr,
               [=, this](View left, Value value) {
                 return arguments(left, expr, env, arena_.make<Argument>(value, last, count + 1));
               });
  }
  if (!run_.spend(count)) return kFatal;
  std::span<Value> values = arena_.array<Value>(count);
  for (; last != nullptr; last = last->earlier) values[last->count - 1] = last->value;
  return shared<Span<Value>>(goals, values);
}

Values Judgments::call(View goals, Expr where, Environment env, Value function,
                       Span<Value> arguments) {
  Budget::Deeper deeper(run_);
  if (function.kind != ValueKind::Function) {
    return raise("CALL-OTHER", {.cause = Cause::NotFunction, .where = where, .value = function});
  }
  std::size_t wanted = closure_of(function).missing().size();
  Closure callee = supply(arena_, closure_of(function), arguments);
  if (arguments.size() < wanted) {
    fire("CALL-PARTIAL", where);
    return shared(goals, Value::of_code(ValueKind::Function, arena_.make<Closure>(callee)));
  }
  if (arguments.size() == wanted) {
    fire("CALL-EXACT", where);
    return eval(goals, callee.expr->body(), env.with(callee.env));
  }
  fire("CALL-MORE", where);
  return use(eval(goals, callee.expr->body(), env.with(callee.env)), where,
             [=, this](View left, Value next) {
               return call(left, where, env, next, arguments.subspan(wanted));
             });
}

Values Judgments::match_term(View goals, Expr expr, Environment env) {
  auto as_term = [=, this](View goal, Value value) -> Values {
    Term term = layer_.subject_of(goal, value);
    if (term == nullptr)
      return raise("MATCH-OTHER", {Cause::NotTerm, expr, goal.only(), 0, env.bound, value});
    return shared(goal, Value::of_term(term));
  };
  Values subjects = then(eval(goals, expr->kids[0], env), [=, this](const Yield<Value>& yield) {
    return locally(yield, expr, as_term);
  });
  return use(subjects, expr, [=, this](View goal, Value subject) {
    fire("MATCH-TERM", expr);
    return pick({expr, env, goal, subject.term, expr->kids.subspan(1)});
  });
}

Values Judgments::pick(const Search& search) {
  auto run_body = [this, goal = search.goal](const Arm& arm) { return body(goal, arm); };
  if ((search.match->flags & kLazyMatch) != 0) {
    fire("PICK-LAZY", search.match);
    return then(once(instances(search)), run_body);
  }
  if ((search.match->flags & kMultiMatch) != 0) {
    fire("PICK-MULTI", search.match);
    return then(instances(search), run_body);
  }
  fire("PICK-ONCE", search.match);
  return once(then(instances(search), run_body));
}

Stream<Judgments::Arm> Judgments::instances(Search search) {
  Expr match = search.match;
  for (; !search.clauses.empty(); search.clauses = search.clauses.subspan(1)) {
    if (!run_.spend()) return kFatal;
    Expr clause = search.clauses.front();
    if (search.matcher == nullptr) {
      search.matcher = layer_.start(search.goal, *match, *clause, search.subject, search.env.bound);
    }
    if (std::optional<Instance> found = layer_.next(search.matcher, *clause)) {
      fire("INST", clause);
      run_.tell(&Tracer::tried, match, clause, search.goal.only(), *found);
      search.matcher = found->rest;
      Arm arm{clause, search.env.with(bind_instance(arena_, *found, search.env.bound))};
      return cons(arm, [this, search](Level level) -> Stream<Arm> {
        if (level > 0) {
          fire("INST-LOWER", search.match);
          run_.tell(&Tracer::lowered, search.match);
          return Failure{level - 1};
        }
        fire("INST-CATCH", search.match);
        run_.tell(&Tracer::caught, search.match);
        return instances(search);
      });
    }
    fire("INST-SKIP", clause);
    search.matcher = nullptr;
  }
  return raise("INST-NONE", {Cause::NoClause, match, search.goal.only()});
}

Values Judgments::body(View goal, const Arm& arm) {
  Expr clause = arm.clause;
  auto check_counts = [this](const Yield<Value>& yield) -> Values {
    bool is_read = yield.values != nullptr && has(Quirk::EarlyCount);
    Expr bad = is_read ? bad_count_among({yield.values, yield.goals.size()}) : nullptr;
    if (bad == nullptr) return Values(yield);
    return raise("DO-FATAL",
                 {.cause = Cause::NotInteger, .where = bad, .fatal = has(Quirk::FatalCount)});
  };
  auto finish = [=, this](View goals, Value value) {
    if (value.kind != ValueKind::Tactic) {
      fire("BODY-VALUE", clause);
      return shared(goals, value);
    }
    fire("BODY-TACTIC", clause);
    return map(enter(goals, closure_of(value), arm.env), [](View left) {
      return Yield<Value>{left, true, spent_tactic()};
    });
  };
  return use(then(eval(goal, clause->body(), arm.env), check_counts), clause, finish);
}

}  // namespace ltac::modern
