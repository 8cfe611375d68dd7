#pragma once

#include <algorithm>

#include "oracle/ucc/term.h"

namespace ltac::ucc {

/// A stack of terms in an arena.
class Stack {
 public:
  explicit Stack(Arena& arena) : arena_(arena) {}
  /// Starts in `room`, which must outlive it, and takes nothing from the arena while that is
  /// enough.
  Stack(Arena& arena, std::span<Term> room)
      : arena_(arena), base_(room.data()), top_(base_), end_(base_ + room.size()) {}
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;

  std::size_t size() const { return top_ - base_; }
  bool empty() const { return top_ == base_; }
  /// Bottom first.
  Span<Term> items() const { return {base_, size()}; }

  void push(Term term) {
    reserve(1);
    *top_++ = term;
  }
  Term pop() { return *--top_; }
  Term top() const { return top_[-1]; }

  /// Makes room for `count` more terms.
  void reserve(std::size_t count) {
    if (static_cast<std::size_t>(end_ - top_) >= count) [[likely]] {
      return;
    }
    std::span<Term> room = arena_.array<Term>(2 * (size() + count) + 8);
    top_ = std::copy(base_, top_, room.data());
    base_ = room.data();
    end_ = base_ + room.size();
  }

  /// For a loop that keeps the top in a register, within the room that it has reserved.
  Term* begin() const { return base_; }
  Term* end() const { return top_; }
  void set_end(Term* top) { top_ = top; }

 private:
  Arena& arena_;
  Term* base_ = nullptr;
  Term* top_ = nullptr;
  Term* end_ = nullptr;
};

/// Walks a term left to right with its compositions flattened. It enters no quote and no word.
class Cursor {
 public:
  Cursor(Arena& arena, Term term) : at_(term), rest_(arena) {}

  /// Null at the end.
  const Cell* next() {
    while (true) {
      const Cell* cell = at_;
      at_ = cell->is_last() ? kEmptyTerm : cell + 1;
      switch (cell->idiom()) {
        case Op::Group: rest_.push(at_); [[fallthrough]];
        case Op::Jump: at_ = cell->term(); break;
        case Op::End:
          if (rest_.empty()) return nullptr;
          at_ = rest_.pop();
          break;
        default: return cell;
      }
    }
  }

 private:
  Term at_;
  Stack rest_;
};

}  // namespace ltac::ucc
