// Reading Ltac, with Coq's precedences. Names are resolved as they are read.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "oracle/ltac/syntax/script.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {

/// Unlike a syntax error, this is an error that `Fail` expects.
struct UnboundName : ReadError {
  using ReadError::ReadError;
};

/// What the names that are no variables can mean.
struct NameContext {
  const Signature* signature = nullptr;
  /// The tactics that the file has defined; for one that is not modelled, the reason.
  std::unordered_map<Name, std::string, NameHash> tactics;
  /// The hypotheses of the goal, where they are known before anything runs.
  std::optional<Span<RawBinder>> hypotheses;
  /// If set, unknown tactics are collected here, as a later `with` may still define them.
  std::vector<Expr>* forward = nullptr;
};

/// Every method throws ReadError or NotModelled.
class TacticReader {
 public:
  TacticReader(Tokens& tokens, Arena& arena, Dialect dialect, const NameContext& context)
      : tokens_(tokens), arena_(arena), dialect_(dialect), context_(context) {}

  /// A tactic in which `variables` are bound.
  Expr tactic(Span<Name> variables = {});
  /// `parameters := body` or `parameters ::= body`. Tells which through `redefines`.
  Expr definition_body(bool& redefines);
  /// `all`, or ranges of goals, up to the colon.
  const Selector* selector();

  /// The error for a call of `name`, which is nothing that we know.
  [[noreturn]] void refuse_tactic(Name name, Offset at) const;

 private:
  /// Whether the expression will be run, so that a bare name cannot be a term.
  enum class Use : bool { Value, Tactic };
  class Bound;

  // tactic_reader.cpp: operators and tacticals.
  Expr sequence(Use use);
  Expr prefixed(Use use);
  /// The same where Coq wants a form of level 2.
  Expr tight();
  Expr alternative(Expr left, Offset begin);
  Expr simple(Use use);
  Expr atom(Use use);
  Expr branches(ExprKind kind, Offset at, Offset begin, Expr before);
  Expr options(ExprKind kind, Offset at);
  Expr failure(ExprKind kind, Offset at);
  Expr guard(Offset at);
  Expr integer_or_variable();
  const Message* message();
  /// The `paper` dialect also reads some spellings of Coq 8.4, and some that no Coq has.
  bool is_modern() const { return semantics_of(dialect_) == Semantics::Modern; }
  void need_modern(Offset at, std::string_view form) const;
  /// A form that ends with the last token taken. An infix one begins before its `at`.
  Expr make(ExprNode node, std::optional<Offset> begin = {});
  Expr make(ExprKind kind, Offset at, std::initializer_list<Expr> kids);

  // binder_reader.cpp: the forms that bind or use names.
  Span<Name> parameters();
  Expr abstraction(Span<Name> parameters, Offset at);
  Expr let(Use use, Offset at);
  Expr match(Use use, Offset at, std::uint8_t flags);
  Expr clause(Use use, bool on_goal);
  TermPattern term_pattern();
  Expr primitive();
  Expr call(Use use);
  Expr argument();
  Expr bare_argument();
  Expr reference(const Token& token, Use use);
  Expr quote(RawTerm term, Offset at, std::uint16_t flags = 0);
  /// At `ltac:`, or at a quotation other than `constr:`.
  bool at_quotation() const;
  bool is_variable(Name name) const;
  bool is_term(Name name) const;

  Tokens& tokens_;
  Arena& arena_;
  Dialect dialect_;
  const NameContext& context_;
  std::unordered_map<Name, std::uint32_t, NameHash> variables_;  ///< How often each is bound.
};

/// Keeps names in scope while it lives.
class TacticReader::Bound {
 public:
  Bound(TacticReader& reader, Span<Name> names) : reader_(reader), names_(names) {
    for (Name name : names_) ++reader_.variables_[name];
  }
  Bound(const Bound&) = delete;
  Bound& operator=(const Bound&) = delete;
  ~Bound() {
    for (Name name : names_) --reader_.variables_.find(name)->second;
  }

 private:
  TacticReader& reader_;
  Span<Name> names_;
};

}  // namespace ltac
