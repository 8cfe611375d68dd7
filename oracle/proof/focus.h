// The goals of a proof, and how bullets, braces and selectors pick among them.
#pragma once

#include <optional>
#include <string_view>

#include "oracle/proof/goals.h"

namespace ltac {

/// Which goals a tactic acts on: `all:`, or `1, 3-4:` counting from 1.
struct Selector {
  struct Range {
    std::uint32_t first;
    std::uint32_t last;
  };
  Span<Range> ranges;  ///< None for `all`.
};

struct Selection {
  Span<Goal> before;
  Span<Goal> selected;
  Span<Goal> after;  ///< With the goals between the selected ones.
};

/// Nothing if a range is empty or names a goal that is not there.
std::optional<Selection> select_goals(Arena& arena, const Selector& selector, Span<Goal> goals);

/// Each method that returns false has met an error of Coq's, which ends the lemma.
class Focus {
 public:
  Focus(Arena& arena, Goal goal) : arena_(arena) { push({&goal, 1}); }

  /// Takes out the goals that `selector` names, or the first one if it is null.
  std::optional<Goals> take(const Selector* selector);
  /// Puts `goals` where those that were last taken stood.
  void put_back(Goals goals);

  bool bullet(std::string_view mark);
  bool open_brace(const Selector* selector);
  bool close_brace();

  /// All goals in order, in focus or not. It leaves none in focus.
  Span<Goal> unfocus_all();

 private:
  struct Cell {
    Goal goal;
    const Cell* next;
  };
  /// The goals that a bullet or a brace, whose mark is empty, has put aside.
  struct Frame {
    std::string_view mark;
    Span<Goal> before;
    const Cell* after;
    const Frame* outer;
  };

  void push(Span<Goal> goals);
  Span<Goal> take_all();
  bool enter(std::string_view mark, const Selector* selector);
  /// Leaves frames up to the innermost with this mark; each must have no goal left.
  bool leave(std::string_view mark);
  void pop_frame();

  Arena& arena_;
  const Cell* goals_ = nullptr;
  Span<Goal> before_taken_;
  const Frame* frame_ = nullptr;
};

}  // namespace ltac
