#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "oracle/ltac/syntax/expr.h"
#include "oracle/proof/result.h"
#include "oracle/trace/trace.h"

namespace ltac {

/// Writes the parts of a trace of Ltac. Goals are named G1, G2 and so on as they are met. Each
/// call takes bounded time, however large its operand: what does not fit becomes an ellipsis.
class Notation {
 public:
  /// `code_is_syntax` says that a value's `code` is an Expr, as in the engines that substitute.
  /// Otherwise such a value is written as its kind. About `width` characters fit in a step.
  Notation(const Signature& signature, bool code_is_syntax, std::size_t width)
      : signature_(signature), code_is_syntax_(code_is_syntax), width_(width) {}

  /// "G1". Terms are printed under the hypotheses of the goal that was last named.
  std::string goal(Goal goal);
  /// Prints terms under the hypotheses of `goal` from now on, without naming it.
  void focus(Goal goal) { current_ = goal; }
  /// "[G1, G2]".
  std::string goals(Goals goals);
  /// `expr` with the values that substitution or `env` gave its variables.
  std::string expr(Expr expr, Env env = nullptr);
  /// The same, in parentheses unless it is one word.
  std::string operand(Expr expr, Env env = nullptr);
  /// The branches of a Dispatch from its kid `first` on: "[a | b .. | c]".
  std::string branches(Expr dispatch, std::size_t first, Env env = nullptr);
  /// "[a | b]"; for clauses, "[p => a | q => b]".
  std::string exprs(Span<Expr> exprs, Env env = nullptr);
  std::string value(const Value& value);
  /// "[v1, v2]".
  std::string values(Span<Value> values);
  /// A value, a list of goals, or "⊥2".
  std::string result(const Result& result);

  /// A term, a context or a name, as a message would print it; else nothing.
  std::optional<std::string> logical(const Value& value) const;
  /// The code of a value, if it can be read.
  Expr syntax_of(const Value& value) const;

  /// "H1 : A, H2 : B ⊢ C".
  std::string sequent(Goal goal) const;
  std::vector<trace::Abbreviation> legend() const;

  std::size_t width() const { return width_; }

 private:
  const Signature& signature_;
  Arena scratch_;
  bool code_is_syntax_;
  std::size_t width_;
  Goal current_ = nullptr;
  std::unordered_map<Hash, std::size_t> numbers_;
  std::vector<std::string> sequents_;
};

}  // namespace ltac
