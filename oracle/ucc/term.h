// Expressions of Dawn's untyped concatenative calculus.
//
// A term is an array of cells that are composed left to right. Every value is a quote `[e]`, and
// is represented by the term `e`.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "oracle/base/arena.h"

namespace ltac::ucc {

enum class Op : std::uint8_t {
  // The six intrinsics.
  Swap,
  Clone,
  Drop,
  Quote,
  Compose,
  Apply,
  Push,   ///< `[term]`
  Group,  ///< `(term)`
  Call,   ///< A defined word.
  Host,   ///< A word that the host of the run carries out.
  // The last cell of a term is one of these four.
  End,
  Jump,      ///< The rest of the term is `term`.
  Constant,  ///< Data that only the host can read. To run it is to be stuck.
  Deferred,  ///< The rest of the term is for the host to produce when it is reached.
  // The first cell of an idiom that the small-step evaluator may take at once; see optimize.h.
  PushBefore,     ///< `[e] swap compose apply`
  PushCase,       ///< The same, where `e` is two or three quotes.
  PushDip,        ///< `[e] swap quote compose apply`
  PushSwapUnder,  ///< The same, where `e` is `swap`.
  QuoteClose,     ///< `quote [e] compose`
  SwapNip,        ///< `swap drop`
  DropTag,        ///< The rest of the term only makes a `Choice`, and starts with `drop`.
  SwapTag,        ///< The same, starting with `swap drop`.
};

/// Of the top `count` values, the one that a tag applies; the lowest is 0. It drops the others.
struct Choice {
  std::size_t count;
  std::size_t index;
};

inline constexpr std::size_t kIntrinsicCount = 6;
inline constexpr std::string_view kIntrinsicNames[kIntrinsicCount] = {"swap",  "clone",   "drop",
                                                                      "quote", "compose", "apply"};

constexpr bool is_intrinsic(Op op) { return op <= Op::Apply; }

class Cell;
using Term = const Cell*;

struct Word {
  std::string_view name;
  Term body = nullptr;   ///< Null for a host word.
  bool finite = false;   ///< It reaches no recursion, so it only abbreviates its body.
  std::uint8_t tag = 0;  ///< Tells a host's words apart.
};

/// An operation and its operand in one machine word.
class Cell {
 public:
  constexpr Cell(Op op = Op::End) : bits_(static_cast<std::uint8_t>(op)) {}
  Cell(Op op, const void* operand)
      : bits_(std::uint64_t{reinterpret_cast<std::uintptr_t>(operand)} << 8 |
              static_cast<std::uint8_t>(op)) {}

  /// The idiom that starts here, or else `op()`.
  Op idiom() const { return static_cast<Op>(bits_ & 0xff); }
  Op op() const {
    switch (idiom()) {
      case Op::PushBefore:
      case Op::PushCase:
      case Op::PushDip:
      case Op::PushSwapUnder: return Op::Push;
      case Op::QuoteClose: return Op::Quote;
      case Op::SwapNip:
      case Op::SwapTag: return Op::Swap;
      case Op::DropTag: return Op::Drop;
      default: return idiom();
    }
  }
  bool is_end() const { return idiom() == Op::End; }
  bool is_last() const { return idiom() >= Op::End && idiom() <= Op::Deferred; }

  template <class T>
  T* operand() const {
    return reinterpret_cast<T*>(static_cast<std::uintptr_t>(bits_ >> 8));
  }
  Term term() const { return operand<const Cell>(); }
  const Word& word() const { return *operand<const Word>(); }

 private:
  std::uint64_t bits_;
};

inline constexpr Cell kEmptyTerm[1] = {};

inline Cell push(Term body) { return {Op::Push, body}; }
inline Cell group(Term term) { return {Op::Group, term}; }
inline Cell call(const Word& word) { return {word.body == nullptr ? Op::Host : Op::Call, &word}; }

/// The composition of `cells`, none of which is a last cell.
inline Term make_term(Arena& arena, Span<Cell> cells) {
  Cell* term = arena.array<Cell>(cells.size() + 1).data();
  Cell* out = term;
  for (Cell cell : cells) *out++ = cell;
  *out = Op::End;
  return term;
}
inline Term make_term(Arena& arena, std::initializer_list<Cell> cells) {
  return make_term(arena, Span<Cell>(cells.begin(), cells.size()));
}

/// The term `[body]`.
inline Term quoted(Arena& arena, Term body) { return make_term(arena, {push(body)}); }

/// The term `front back`, in constant time.
inline Term composed(Arena& arena, Term front, Term back) {
  if (front->is_end()) return back;
  if (back->is_end()) return front;
  bool is_single = !front->is_last() && front[1].is_end();
  return arena.list({is_single ? *front : group(front), Cell(Op::Jump, back)}).data();
}

/// A value that is not a quote. `sort` says what `data` is, and is what printers call it by
/// default.
inline Term constant(Arena& arena, const Word& sort, const void* data) {
  return arena.list({Cell(Op::Constant, data), Cell(Op::End, &sort)}).data();
}
inline const Word& sort_of(Term constant) { return constant[1].word(); }

}  // namespace ltac::ucc
