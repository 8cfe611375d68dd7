// The stories of failures: where each began, what lowered it, and how it ended.
#pragma once

#include <unordered_map>

#include "oracle/ltac/explain/constructs.h"
#include "oracle/ltac/explain/explain.h"
#include "oracle/ltac/trace/notation.h"

namespace ltac::explain {

/// Memory is bounded however long the run: equal stories are counted, and long ones are cut.
class Failures {
 public:
  Failures(const Constructs& constructs, Notation& notation)
      : constructs_(constructs), notation_(notation) {}

  void raised(const Raise& raise);
  void lowered(Expr where);
  void caught(Expr where);
  /// The failure under way has ended a sentence.
  void escaped();

  /// Appends the stories in the order of their first occurrence, and says how many it left out.
  /// Those that passed a handler go before the others, and late ones before early ones.
  std::size_t tell(std::vector<Remark>& remarks, std::size_t limit) const;

 private:
  /// One handler, or several rounds of it, that a failure passed.
  struct Passage {
    Expr where;
    Level level;  ///< After it.
    std::uint64_t times = 1;
    bool mixed = false;  ///< It stands for other handlers too, as the story was too long.
  };
  struct Story {
    std::vector<Remark> remarks;
    std::uint64_t times = 1;
  };

  void end(Expr catcher);
  Remark beginning();
  Remark middle(const Passage& passage);
  Remark ending(Expr catcher);
  std::string cause();
  std::string name(Expr form);
  Remark remark(RemarkKind kind, Expr form, std::string text, Level level);

  const Constructs& constructs_;
  Notation& notation_;
  std::optional<Raise> raise_;  // Of the failure under way.
  std::vector<Passage> passages_;
  Level level_ = 0;
  std::vector<Story> stories_;
  std::unordered_map<Hash, std::size_t> known_;
};

}  // namespace ltac::explain
