// Ltac's tree. One node type serves every form, so that substitution, reduction and mutation are
// written once. Nodes are immutable and live in an Arena.
#pragma once

#include <cstdint>

#include "oracle/logic/kernel/primitive.h"
#include "oracle/logic/match/matching.h"
#include "oracle/proof/focus.h"

namespace ltac {

enum class ExprKind : std::uint8_t {
  // Expressions.
  Variable,   ///< name
  Defined,    ///< name: a tactic from `Ltac name := ...`
  Integer,    ///< number
  Unit,       ///< `()`
  Fun,        ///< names: the parameters; kids: the body
  Apply,      ///< kids: the head, then one argument or more
  Let,        ///< names; kids: an expression for each name, then the body
  LetRec,     ///< as Let, but the names are bound in all kids
  MatchGoal,  ///< flags; kids: Clauses
  MatchTerm,  ///< flags; kids: the subject, then Clauses
  Clause,     ///< pattern, env; names: the pattern's binders; kids: the body
  Query,      ///< primitive, env: an expression that the logic evaluates
  Closed,     ///< value: what substitution puts in a variable's place; never read or generated
  // Tactics.
  Atomic,    ///< primitive, env
  Idtac,     ///< message, env
  Fail,      ///< message, env; kids: none for level 0, else an Integer or a Variable
  Then,      ///< `a; b`. kids: a, b
  Dispatch,  ///< `a; [ b | ... ]`. number: see `kNoEllipsis`; kids: a, then the branches
  First,     ///< kids
  Progress,  ///< kids: one
  Repeat,    ///< kids: one
  Do,        ///< kids: an Integer or a Variable, then the body
  // Sugar in the `paper` dialect; see expand.h.
  Try,       ///< kids: one
  OrElse,    ///< `a || b`. kids: a, b
  Solve,     ///< kids
  Info,      ///< kids: one
  Abstract,  ///< kids: one
  // Only in the modern dialects.
  Or,              ///< `a + b`. kids: a, b
  Once,            ///< kids: one
  ExactlyOnce,     ///< kids: one
  TryIf,           ///< kids: the condition, then, else
  GlobalFail,      ///< `gfail`; as Fail
  Each,            ///< `[> a | ... ]`. number: see `kNoEllipsis`; kids: the branches
  Only,            ///< `only selector: a`. selector; kids: a
  NumGoals,        ///< an expression
  Guard,           ///< flags: a Comparison; kids: two, each an Integer or a Variable
  AssertSucceeds,  ///< kids: one
  AssertFails,     ///< kids: one
  // In every dialect, but no engine meets it; see `lower` in expand.h.
  By,  ///< `a by b`. kids: an Atomic that `takes_proof`, then b
  // Only over a borrowed logic, which knows each of these by its `at`.
  Leaf,          ///< flags; kids: the tactics that are written inside it
  LeafValue,     ///< an expression; flags
  NotationCall,  ///< kids: the arguments of a `Tactic Notation`
};

/// A flag of a Leaf or a LeafValue: it takes the goals all at once, and not one by one.
inline constexpr std::uint8_t kSeesAllGoals = 1;

/// The `flags` of a match.
inline constexpr std::uint8_t kLazyMatch = 1;
inline constexpr std::uint8_t kMultiMatch = 2;
inline constexpr std::uint8_t kReverseMatch = 4;

/// The `number` of a Dispatch or an Each is the index among its branches of the one followed by
/// `..`, or else this. An empty branch is an `idtac`.
inline constexpr std::int64_t kNoEllipsis = -1;

enum class Comparison : std::uint8_t { Equal, Less, LessEqual, Greater, GreaterEqual };

struct Message {
  Span<Word> words;
};

/// The text of a form, without the parentheses around it. It is empty in a generated tree.
struct Extent {
  Offset begin = 0;
  Offset end = 0;
};

struct ExprNode;
using Expr = const ExprNode*;

struct ExprNode {
  ExprKind kind;
  std::uint8_t flags = 0;
  bool has_sugar : 1 = false;     ///< Here or below; set by `make_expr`.
  bool bare : 1 = false;          ///< An argument that was written without `constr:` or `ltac:`.
  std::uint16_t height : 14 = 0;  ///< 0 for a leaf; set by `make_expr`, and it saturates.
  Offset at = 0;  ///< What a message points at: the operator of an infix form, else its start.
  Extent extent;
  Span<Name> names;
  Span<Expr> kids;
  union {
    std::int64_t number = 0;
    Name name;
    const Primitive* primitive;
    const Message* message;  ///< Null for none.
    const Pattern* pattern;
    const Selector* selector;
    const Value* value;
  };
  /// What substitution gave the variables of the primitive, message or pattern.
  Env env = nullptr;
  /// At least the free variables; set by `make_expr`.
  NameMask mentions = 0;

  /// The last kid: the body of a function, a `let`, a clause or a prefix tactical.
  Expr body() const { return kids.back(); }
};

Expr make_expr(Arena& arena, const ExprNode& node);

inline Expr make_expr(Arena& arena, ExprKind kind, std::initializer_list<Expr> kids) {
  return make_expr(arena, {.kind = kind, .kids = arena.list(kids)});
}
Expr make_integer(Arena& arena, std::int64_t number);
Expr make_variable(Arena& arena, Name name);
Expr make_clause(Arena& arena, const Pattern* pattern, Expr body);
/// An Atomic or a Query, as the primitive's kind says.
Expr make_primitive(Arena& arena, const Primitive& primitive);
/// A copy of `node` with other kids.
Expr with_kids(Arena& arena, Expr node, Span<Expr> kids);

/// The names in the node's own primitive, message or pattern.
NameMask operand_mentions(const ExprNode& node);

/// Whether `expr` is an `assert` or a `rewrite` of a shape that `by` can follow.
bool takes_proof(Expr expr);

/// The size of a program: its tactics and expressions.
std::uint32_t count_nodes(Expr expr);

/// The first of the forms that `expr` may end in that is a Query or `numgoals`, or null. Coq
/// refuses those where a tactic must stand, `constr:` apart.
Expr first_ending_value(Expr expr, bool skips_constr);

constexpr bool is_sugar(ExprKind kind) {
  return (kind >= ExprKind::Try && kind <= ExprKind::Abstract) || kind == ExprKind::By;
}

/// Whether the form is a tactic, and so a value until it is executed.
constexpr bool is_tactic(ExprKind kind) {
  return kind >= ExprKind::Atomic && kind != ExprKind::NumGoals && kind != ExprKind::LeafValue;
}

/// Whether the `names` of `node` are bound in its kid `index`.
inline bool binds_in(Expr node, std::size_t index) {
  return node->kind != ExprKind::Let || index + 1 == node->kids.size();
}

}  // namespace ltac
