// Terms and patterns as they are written. A name in one means an Ltac variable, else a
// hypothesis, else a global; which it is shows only when a tactic runs.
#pragma once

#include <cstdint>
#include <string>

#include "oracle/base/arena.h"
#include "oracle/base/name.h"
#include "oracle/base/source.h"

namespace ltac {

enum class RawKind : std::uint8_t {
  Name,      ///< `name`; sorts are names too
  Explicit,  ///< `@name`
  Hole,      ///< `_`
  Meta,      ///< `?name`
  Number,    ///< `number`
  Apply,     ///< parts: the head, then the arguments
  // Binders of `name`. parts: its type or a hole, then the body. `number`: 1 if implicit.
  Forall,
  Lambda,
  Exists,
  // Notations. parts: the operands.
  Arrow,
  And,
  Or,
  Not,
  Iff,
  Equal,
  NotEqual,
  LessEqual,
  Less,
  Plus,
  Times,
  Cons,
  Append,
  Pair,
  Cast,
  Greater,
  GreaterEqual,
  Minus,
  AndBool,
  OrBool,
  EqualBool,
  LessEqualBool,
  LessBool,
  List,  ///< `[a; b]`, with any number of parts
  // The rest of Gallina.
  Scoped,    ///< `t%name`. parts: t
  Let,       ///< `name`; parts: its type or a hole, its value, the body
  LetTuple,  ///< `let (x, y) := t in u`. parts: a Name or a Hole for each variable, t, u
  If,        ///< parts: the condition, then, else
  Match,     ///< parts: `number` Subjects, the return type or a hole, then Branches
  Subject,   ///< `t as name in I x`. parts: t, and `I x` or a hole
  Branch,    ///< parts: a pattern for each subject, for each alternative; then the body
  Alias,     ///< The pattern `p as name`. parts: p
  Fix,       ///< `name`; `number`: the `struct` argument from 1, or 0; parts: Binders, type, body
  Binder,    ///< `name`; parts: its type or a hole
  SecondOrder,  ///< The pattern `@?name x y`. parts: the variables
  At,           ///< `t at 1 3`, as an argument of a reduction. parts: t, then Numbers
  Between,      ///< `a <= b < c`. `number`: bit i is set if comparison i is strict; parts: a, b, c
  Named,        ///< The argument `(name := t)`. parts: t
  String,       ///< `name`: its text
  /// Only printed. `name`: a format, where `$9` is the next part at level 9; `number`: its level
  Notation,
};

struct RawNode;
using RawTerm = const RawNode*;

struct RawNode {
  RawKind kind;
  Offset at = 0;
  Name name;
  std::uint64_t number = 0;
  Span<RawTerm> parts;
  NameMask mentions = 0;     ///< The names in it; set by `make_raw`.
  std::uint32_t height = 0;  ///< 0 for a leaf; set by `make_raw`.
};

inline RawTerm make_raw(Arena& arena, RawNode node) {
  node.mentions = node.name.empty() ? 0 : mask_of(node.name);
  node.height = 0;
  for (RawTerm part : node.parts) {
    node.mentions |= part->mentions;
    if (part->height >= node.height) node.height = part->height + 1;
  }
  return arena.make<RawNode>(node);
}
inline RawTerm raw_name(Arena& arena, Name name) {
  return make_raw(arena, {.kind = RawKind::Name, .name = name});
}
inline RawTerm raw_node(Arena& arena, RawKind kind, std::initializer_list<RawTerm> parts) {
  return make_raw(arena, {.kind = kind, .parts = arena.list(parts)});
}

/// `(name : type)` in the head of a lemma, or `name : pattern` in a `match goal`.
struct RawBinder {
  Name name;
  RawTerm type;
  bool implicit = false;  ///< Written `{name : type}`.
};

/// `body` under a Forall, a Lambda or an Exists for each of `binders`.
RawTerm bind_all(Arena& arena, RawKind kind, Span<RawBinder> binders, RawTerm body);

/// Coq's precedence levels: a term at a higher level than its place allows gets parentheses.
inline constexpr int kArgumentLevel = 0;
inline constexpr int kTopLevel = 200;

/// Appends `term` to `out`, on one line.
void print_raw(std::string& out, RawTerm term, int level = kTopLevel);

}  // namespace ltac
