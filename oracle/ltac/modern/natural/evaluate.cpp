// The judgment `eval`: from an expression to a stream of values, shared or local.
#include "oracle/ltac/modern/natural/judgments.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::modern {
namespace {

template <class T>
Stream<Yield<T>> shared(Goals goals, T value) {
  return Stream<Yield<T>>({goals, false, value});
}

/// The yields of the goals that have had their turn, latest first.
template <class Y>
struct Turn {
  Y yield;
  const Turn* earlier;
  Goals goals;  ///< Of this yield and the earlier ones.
};

template <class T>
Yield<T> join(Budget& budget, const Turn<Yield<T>>* last) {
  if (last == nullptr || !budget.spend(last->goals.size())) return {.local = true};
  std::span<T> values = budget.arena().array<T>(last->goals.size());
  std::size_t end = values.size();
  for (const auto* turn = last; turn != nullptr; turn = turn->earlier) {
    for (std::size_t i = turn->yield.goals.size(); i-- > 0;) values[--end] = turn->yield.at(i);
  }
  return {.goals = last->goals, .local = true, .values = values.data()};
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
  Env env;
  Goal goal;
  Term subject;  ///< Null for a `match goal`.
  Span<Expr> clauses;
  Matcher matcher = nullptr;  ///< Of the first of `clauses`, once it has been started.
};

struct Judgments::Instance {
  Expr clause;
  Env env;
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
    return map(next(Goals(goals[i]), yield.at(i)), [this, last](const Y& result) -> const Turn<Y>* {
      if (result.goals.empty()) return last;
      Goals so_far = last == nullptr ? Goals() : last->goals;
      return arena_.make<Turn<Y>>(result, last, concat(arena_, so_far, result.goals));
    });
  };
  return map(fold<const Turn<Y>*>(0, goals.size(), nullptr, take_turn),
             [this](const Turn<Y>* last) { return join(run_, last); });
}

Values Judgments::eval(Goals goals, Expr expr, Env env) {
  Budget::Deeper deeper(run_);
  if (!run_.spend()) return kFatal;
  if (run_.tracer() == nullptr) [[likely]] {
    return eval_form(goals, expr, env);
  }
  return traced("eval", goals, expr, env, [&] { return eval_form(goals, expr, env); });
}

Values Judgments::eval_form(Goals goals, Expr expr, Env env) {
  switch (expr->kind) {
    case ExprKind::Variable: return variable(goals, expr, env);
    case ExprKind::Defined:
      fire("DEF", expr);
      return eval(goals, run_.definition(expr->name).lowered, definition_env(arena_, env));
    case ExprKind::NumGoals:
      fire("NUMGOALS", expr);
      return shared(goals, Value::of_integer(goals.size()));
    case ExprKind::Query:
      return locally(Yield<Value>{goals}, expr,
                     [=, this](Goals goal, Value) { return query(goal.only(), expr, env); });
    case ExprKind::Let: fire("LET", expr); return let(goals, expr, env, env, 0);
    case ExprKind::LetRec:
      fire("LET-REC", expr);
      if (!run_.spend(expr->names.size())) return kFatal;
      return eval(goals, expr->body(), bind_recursively(arena_, expr, env));
    case ExprKind::Apply: return application(goals, expr, env);
    case ExprKind::MatchGoal:
      fire("MATCH-GOAL", expr);
      return locally(Yield<Value>{goals}, expr, [=, this](Goals goal, Value) {
        return pick({expr, env, goal.only(), nullptr, expr->kids});
      });
    case ExprKind::MatchTerm: return match_term(goals, expr, env);
    default:
      if (is_call(expr)) {
        fire("UNFOLD", expr);
        return eval(goals, unfold_call(arena_, expr, env), env);
      }
      fire("VAL", expr);
      return shared(goals, close(arena_, expr, env));
  }
}

Values Judgments::variable(Goals goals, Expr expr, Env env) {
  const Value* value = lookup(env, expr->name);
  if (value == nullptr) {
    run_.unsupported("the value of a name that its pattern left unbound");
    return kFatal;
  }
  if (value->kind == ValueKind::Recursive) {
    fire("VAR-REC", expr);
    return eval(goals, closure_of(*value).expr, entered_from(arena_, closure_of(*value).env, env));
  }
  fire("VAR", expr);
  return shared(goals, *value);
}

Values Judgments::query(Goal goal, Expr expr, Env env) {
  std::optional<Value> value = answer(run_, goal, expr, env);
  if (!value) return raise("QUERY-FAIL", {Cause::Query, expr, goal, 0, env});
  fire("QUERY", expr);
  run_.tell(&Tracer::answered, expr, goal, *value);
  return shared(Goals(goal), *value);
}

Values Judgments::let(Goals goals, Expr expr, Env outer, Env inner, std::size_t index) {
  Budget::Deeper deeper(run_);
  if (index == expr->names.size()) return eval(goals, expr->body(), inner);
  return use(eval(goals, expr->kids[index], outer), expr, [=, this](Goals left, Value value) {
    return let(left, expr, outer, bind_named(arena_, inner, expr->names[index], value), index + 1);
  });
}

Values Judgments::application(Goals goals, Expr expr, Env env) {
  Expr head = expr->kids[0];
  return use(eval(goals, head, env), expr, [=, this](Goals left, Value function) -> Values {
    if (head->kind != ExprKind::Defined && !is_applicable(function)) {
      return raise("APP-FATAL",
                   {.cause = Cause::NotFunction, .where = expr, .value = function, .fatal = true});
    }
    fire("APP", expr);
    return use(arguments(left, expr, env, nullptr), expr, [=, this](Goals now, Span<Value> values) {
      return call(now, expr, env, function, values);
    });
  });
}

Stream<Yield<Span<Value>>> Judgments::arguments(Goals goals, Expr expr, Env env,
                                                const Argument* last) {
  Budget::Deeper deeper(run_);
  std::size_t count = last == nullptr ? 0 : last->count;
  if (count + 1 < expr->kids.size()) {
    return use(eval(goals, expr->kids[count + 1], env), expr, [=, this](Goals left, Value value) {
      return arguments(left, expr, env, arena_.make<Argument>(value, last, count + 1));
    });
  }
  if (!run_.spend(count)) return kFatal;
  std::span<Value> values = arena_.array<Value>(count);
  for (; last != nullptr; last = last->earlier) values[last->count - 1] = last->value;
  return shared<Span<Value>>(goals, values);
}

Values Judgments::call(Goals goals, Expr where, Env env, Value function, Span<Value> arguments) {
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
  callee.env = entered_from(arena_, callee.env, env);
  if (arguments.size() == wanted) {
    fire("CALL-EXACT", where);
    return eval(goals, callee.expr->body(), callee.env);
  }
  fire("CALL-MORE", where);
  return use(eval(goals, callee.expr->body(), callee.env), where,
             [=, this](Goals left, Value next) {
               return call(left, where, env, next, arguments.subspan(wanted));
             });
}

Values Judgments::match_term(Goals goals, Expr expr, Env env) {
  auto as_term = [=, this](Goals goal, Value value) -> Values {
    Term term = subject_of(run_, goal.only(), value);
    if (term == nullptr)
      return raise("MATCH-OTHER", {Cause::NotTerm, expr, goal.only(), 0, env, value});
    return shared(goal, Value::of_term(term));
  };
  Values subjects = then(eval(goals, expr->kids[0], env), [=, this](const Yield<Value>& yield) {
    return locally(yield, expr, as_term);
  });
  return use(subjects, expr, [=, this](Goals goal, Value subject) {
    fire("MATCH-TERM", expr);
    return pick({expr, env, goal.only(), subject.term, expr->kids.subspan(1)});
  });
}

Values Judgments::pick(const Search& search) {
  auto run_body = [this, goal = search.goal](const Instance& instance) {
    return body(goal, instance);
  };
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

Stream<Judgments::Instance> Judgments::instances(Search search) {
  Expr match = search.match;
  for (; !search.clauses.empty(); search.clauses = search.clauses.subspan(1)) {
    if (!run_.spend()) return kFatal;
    Expr clause = search.clauses.front();
    if (search.matcher == nullptr) {
      bool reverse = (match->flags & kReverseMatch) != 0;
      search.matcher = search.subject == nullptr
                           ? run_.start(search.goal, *clause->pattern, search.env, reverse)
                           : run_.start(search.goal, search.subject, *clause->pattern, search.env);
    }
    if (const Match* found = run_.next(search.matcher)) {
      fire("INST", clause);
      run_.tell(&Tracer::tried, match, clause, search.goal, found->values);
      search.matcher = found->rest;
      Instance instance{clause, bind_instance(arena_, clause, found->values, search.env)};
      return cons(instance, [this, search](Level level) -> Stream<Instance> {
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
  return raise("INST-NONE", {Cause::NoClause, match, search.goal});
}

Values Judgments::body(Goal goal, const Instance& instance) {
  Expr clause = instance.clause;
  auto check_counts = [this](const Yield<Value>& yield) -> Values {
    Expr bad =
        yield.values == nullptr ? nullptr : bad_count_among({yield.values, yield.goals.size()});
    if (bad == nullptr) return Values(yield);
    return raise("DO-FATAL", {.cause = Cause::NotInteger, .where = bad, .fatal = true});
  };
  auto finish = [=, this](Goals goals, Value value) {
    if (value.kind != ValueKind::Tactic) {
      fire("BODY-VALUE", clause);
      return shared(goals, value);
    }
    fire("BODY-TACTIC", clause);
    return map(enter(goals, closure_of(value), instance.env), [](Goals left) {
      return Yield<Value>{left, true, spent_tactic()};
    });
  };
  return use(then(eval(Goals(goal), clause->body(), instance.env), check_counts), clause, finish);
}

}  // namespace ltac::modern
