// Reading Gallina. Each function throws ReadError or NotModelled.
#pragma once

#include <vector>

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {

/// A term or pattern of at most this precedence level.
RawTerm read_term(Tokens& tokens, Arena& arena, int level = kTopLevel);

/// Whether the next token can start a term at `kArgumentLevel`.
bool starts_argument(const Tokens& tokens);

/// Any number of binders such as `(H : A) (n m : nat) x`. A missing type is a hole.
Span<RawBinder> read_binders(Tokens& tokens, Arena& arena);

/// The grammar behind the functions above. A language with notations of its own derives from it.
class TermReader {
 public:
  TermReader(Tokens& tokens, Arena& arena) : tokens_(tokens), arena_(arena) {}
  TermReader(const TermReader&) = delete;
  TermReader& operator=(const TermReader&) = delete;
  virtual ~TermReader() = default;

  RawTerm term(int level = kTopLevel);
  Span<RawBinder> binders();
  /// As after `forall`: also `x y : T` without parentheses, and at least one.
  Span<RawBinder> open_binders();
  /// `name binders {struct x} : type := body`, as after `fix`.
  RawTerm fixpoint(Span<RawBinder>* binders_read = nullptr);

  Tokens& tokens() const { return tokens_; }
  Arena& arena() const { return arena_; }

 protected:
  /// Asked first wherever a term of at most `level` starts. Null, having taken nothing, declines.
  virtual RawTerm prefix_notation(int /*level*/) { return nullptr; }
  /// Asked first after each operand. Null, having taken nothing, declines.
  virtual RawTerm infix_notation(RawTerm /*left*/, int /*level*/) { return nullptr; }
  /// Whether the next token starts an argument of an application.
  virtual bool at_argument() const { return starts_argument(tokens_); }

  /// Refuses a tree that is higher than the limit on nesting.
  RawTerm node(RawKind kind, Offset at, const std::vector<RawTerm>& parts = {}, Name name = {},
               std::uint64_t number = 0);
  RawTerm hole(Offset at) { return node(RawKind::Hole, at); }
  /// `let 'pattern := value in body`.
  RawTerm destructuring(Offset at, RawTerm pattern, RawTerm value, RawTerm body);
  /// Reads a name or `_`.
  Name binder_name();

 private:
  class Grammar;

  Tokens& tokens_;
  Arena& arena_;
};

}  // namespace ltac
