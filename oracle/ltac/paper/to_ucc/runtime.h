// The runtime library, read once, and how the host's data is written in it.
#pragma once

#include <cstdint>

#include "oracle/ltac/syntax/expr.h"
#include "oracle/proof/result.h"
#include "oracle/ucc/reader.h"

namespace ltac::paper::to_ucc {

using ucc::Cell;
/// A term of UCC, as against one of the logic.
using Code = ucc::Term;

/// All that the paper leaves abstract. `values` are the faces of the variables of the site.
enum class HostWord : std::uint8_t {
  Execute,       ///< goal values... site -> no, or list yes
  Evaluate,      ///< goal values... site -> no, or value yes
  Print,         ///< goal values... site -> goal no, or goal yes
  Start,         ///< goal values... site -> matcher
  StartReverse,  ///< The same.
  StartTerm,     ///< The same; the subject is the variable `kSubject`.
  Next,          ///< matcher -> no, or matcher' [values...] yes
  Unchanged,     ///< goal list -> list no, or list yes
  IsTerm,        ///< face -> no, or yes
};

/// A place that calls the host: an Atomic, a Query, an Idtac or a Clause.
struct Site {
  Expr expr;
  Span<Name> variables;  ///< Innermost first.
};

/// No user can write this name.
inline constexpr Name kSubject{"%"};

// The sorts of constants.
inline constexpr ucc::Word kGoalSort{"#goal"};
inline constexpr ucc::Word kValueSort{"#value"};
inline constexpr ucc::Word kSiteSort{"#site"};
inline constexpr ucc::Word kMatcherSort{"#matcher"};
inline constexpr ucc::Word kFailureSort{"#failure"};

class Runtime {
 private:
  Arena arena_;
  bool optimized_;
  ucc::Program library_ = load();

 public:
  /// The library as it is written, for listings and traces.
  static const Runtime& plain();
  /// The same after `ucc::optimize`.
  static const Runtime& optimized();

  static Cell host(HostWord word);

  /// A number of any size takes one digit a bit. Negative ones are zero.
  Code encode_number(Arena& arena, std::int64_t number) const;
  Code encode_goals(Arena& arena, Goals goals) const;
  /// `value` must outlive the result.
  Code encode_data(Arena& arena, const Value& value) const;

  Level decode_number(Arena& arena, Code number) const;
  /// The first goals of the list, no more than `most`.
  static Goals decode_goals(Arena& arena, Code list, std::size_t most);

  // The words that compiled code uses.
  const Cell nip = word("nip"), no = word("no"), yes = word("yes"), failure = word("failure"),
             value = word("value"), data = word("data"), odd = word("odd"), even = word("even"),
             fail = word("fail"), each = word("each"), extend = word("extend"),
             outer = word("outer"), innermost = word("innermost"), face = word("face"),
             execute = word("execute"), execute_plus = word("execute+"), run = word("run"),
             eval_plus = word("eval+"), return_tactic = word("return-tactic"),
             return_function = word("return-function"), let = word("let"), call = word("call"),
             argument = word("argument"), enter = word("enter"), clause = word("clause"),
             match = word("match"), atomic = word("atomic"), query = word("query"),
             idtac = word("idtac"), fail_with = word("fail-with"), then = word("then"),
             first = word("first"), progress = word("progress"), repeat = word("repeat"),
             do_ = word("do"), dispatch = word("dispatch"), finish = word("finish"),
             recursive_face = constant("#recursive");

  /// The quotes that `no` and `yes` push.
  Code answer(bool holds) const { return holds ? yes_ : no_; }

 private:
  explicit Runtime(bool optimized) : optimized_(optimized) {}

  ucc::Program load();
  const ucc::Word& find(std::string_view name) const;
  Cell word(std::string_view name) const;
  Cell constant(std::string_view name);

  Code no_ = find("no").body->term();
  Code yes_ = find("yes").body->term();
};

}  // namespace ltac::paper::to_ucc
