#include "oracle/ltac/paper/to_ucc/compiler.h"

#include <stdexcept>

#include "oracle/ltac/paper/to_ucc/rules.h"
#include "oracle/ltac/paper/to_ucc/writer.h"
#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::paper::to_ucc {
namespace {

using ucc::Op;
using ucc::push;

/// The paper's judgments: EEX, evaluation, and EEV.
enum class Mode : std::uint8_t { Run, Eval, EvalPlus };

/// What of a node is to be compiled, and what its code finds under the environment.
enum class Scheme : std::uint8_t {
  Whole,      ///< goal: the node
  Parameter,  ///< goal value: the names of a `fun` or `let` from `index` on, and its body
  Function,   ///< goal: a `let ... with` as the function of its names
  Arguments,  ///< program goal: the kids from `index` on
  Subject,    ///< goal value: a `match` whose subject has that value
  Clauses,    ///< goal: the clauses from kid `index` on
  Start,      ///< goal: the matcher of the clause that is kid `index`
  Body,       ///< goal values...: its body
  Options,    ///< goal: the options of a `first` from `index` on
  Front,      ///< nothing: pushes the branches before `..`, last first
  Spare,      ///< nothing: pushes the branch of `..`
  Back,       ///< nothing: pushes the branches after `..`, last first
};

struct Piece {
  Expr expr;
  Scheme scheme = Scheme::Whole;
  Mode mode = Mode::Run;
  std::uint32_t index = 0;
};

Piece whole(Expr expr, Mode mode) { return {expr, Scheme::Whole, mode}; }

NameMask subject_of(Expr match) {
  return match->kind == ExprKind::MatchTerm ? mask_of(kSubject) : 0;
}

/// At least the variables that a piece needs.
NameMask uses(const Piece& piece) {
  Expr expr = piece.expr;
  switch (piece.scheme) {
    case Scheme::Parameter:
    case Scheme::Function: return expr->body()->mentions;
    case Scheme::Clauses: return expr->mentions | subject_of(expr);
    case Scheme::Start: return operand_mentions(*expr->kids[piece.index]) | subject_of(expr);
    case Scheme::Body: return expr->kids[piece.index]->body()->mentions;
    default: return expr->mentions;
  }
}

}  // namespace

struct Compiler::Part {
  Cell code;  ///< Deferred, and later a jump.
  Piece piece;
  Scope scope;
  Part* previous;
};

/// Writes the code of one part. Each scheme consumes the environment, if there is one.
class Compiler::Schemes {
 public:
  Schemes(Compiler& compiler, Scope scope)
      : compiler_(compiler),
        run_(compiler.run_),
        words_(compiler.runtime_),
        out_(run_, words_, scope) {}

  Code compile(const Piece& piece) {
    Expr expr = piece.expr;
    switch (piece.scheme) {
      case Scheme::Whole: expression(expr, piece.mode); break;
      case Scheme::Parameter: parameter(expr, piece.index, piece.mode); break;
      case Scheme::Function: function(expr, 0); break;
      case Scheme::Arguments: arguments(expr, piece.index); break;
      case Scheme::Subject:
        out_.bind(kSubject, mask_of(kSubject));
        clauses(expr, 1);
        break;
      case Scheme::Clauses: clauses(expr, piece.index); break;
      case Scheme::Start: start(piece); break;
      case Scheme::Body: body(expr, expr->kids[piece.index]); break;
      case Scheme::Options: options(expr, piece.index); break;
      case Scheme::Front: branches(expr, 1, spare_kid(expr)); break;
      case Scheme::Spare: branches(expr, spare_kid(expr), spare_kid(expr) + 1); break;
      case Scheme::Back: branches(expr, spare_kid(expr) + 1, expr->kids.size()); break;
    }
    return out_.finish();
  }

 private:
  void expression(Expr e, Mode mode) {
    if (out_.scope_for(e->mentions) == nullptr) out_.drop_environment();
    if (is_tactic(e->kind)) {
      if (mode != Mode::Eval) return tactic(e);
      put_last(whole(e, Mode::Run));
      return fired("compile_delay", e, words_.return_tactic);
    }
    // These hand their mode on.
    if (e->kind == ExprKind::Let && e->names.size() == 1) return let(e, mode);
    if (e->kind == ExprKind::LetRec) return let_rec(e, mode);
    if (e->kind == ExprKind::Variable && out_.find(e->name).group == nullptr) {
      out_.load(out_.find(e->name));
      if (mode == Mode::Eval) return fired("compile_variable", e, words_.nip, words_.value);
      return fired("compile_variable", e, mode == Mode::Run ? words_.execute : words_.execute_plus);
    }
    if (mode == Mode::Eval) return evaluation(e);
    put_last(whole(e, Mode::Eval));
    if (mode == Mode::Run) return fired("compile_run", e, words_.run);
    fired("compile_eval+", e, words_.eval_plus);
  }

  void evaluation(Expr e) {
    switch (e->kind) {
      case ExprKind::Variable:
        out_.unfold(out_.find(e->name));
        return fired("compile_recursive", e);
      case ExprKind::Defined:
        out_.drop_environment();
        return fired("compile_defined", e, ucc::call(link(run_.definition(e->name))));
      case ExprKind::Integer: atom(e); return fired("compile_integer", e, words_.nip, words_.value);
      case ExprKind::Unit: atom(e); return fired("compile_unit", e, words_.nip, words_.value);
      case ExprKind::Fun: return function(e, 0);
      case ExprKind::Apply:
        put({e, Scheme::Arguments, Mode::Eval, 1});
        put_last(whole(e->kids[0], Mode::Eval));
        return fired("compile_apply", e, words_.call);
      case ExprKind::Let:
        put({e, Scheme::Arguments, Mode::Eval, 0});
        put_last({e, Scheme::Function});
        return fired("compile_let_with", e, words_.call);
      case ExprKind::MatchGoal: return clauses(e, 0);
      case ExprKind::MatchTerm:
        put({e, Scheme::Subject});
        put_last(whole(e->kids[0], Mode::Eval));
        return fired("compile_match_term", e, words_.match);
      case ExprKind::Query:
        out_.load_site(e, e->mentions);
        return fired("compile_query", e, words_.query);
      default: throw std::logic_error("an expression that the paper dialect does not have");
    }
  }

  void tactic(Expr e) {
    switch (e->kind) {
      case ExprKind::Atomic:
        out_.load_site(e, e->mentions);
        return fired("compile_atomic", e, words_.atomic);
      case ExprKind::Idtac:
        out_.load_site(e, e->mentions);
        return fired("compile_idtac", e, words_.idtac);
      case ExprKind::Fail: return fail(e);
      case ExprKind::Then:
        put(whole(e->kids[1], Mode::Run));
        put_last(whole(e->kids[0], Mode::Run));
        return fired("compile_then", e, words_.then);
      case ExprKind::Dispatch: return dispatch(e);
      case ExprKind::First: return options(e, 0);
      case ExprKind::Progress:
        put_last(whole(e->body(), Mode::Run));
        return fired("compile_progress", e, words_.progress);
      case ExprKind::Repeat:
        put_last(whole(e->body(), Mode::Run));
        return fired("compile_repeat", e, words_.repeat);
      case ExprKind::Do:
        put(whole(e->body(), Mode::Run));
        atom(e->kids[0]);
        return fired("compile_do", e, words_.do_);
      default: throw std::logic_error("a tactic that the paper dialect does not have");
    }
  }

  /// Pushes the value of a literal or a variable. A name of `let rec` is not evaluated here: any
  /// value that is no integer does for it.
  void atom(Expr e) {
    if (e->kind == ExprKind::Variable && out_.find(e->name).group == nullptr) {
      return out_.load(out_.find(e->name));
    }
    Value value = e->kind == ExprKind::Integer ? Value::of_integer(e->number) : Value{};
    out_.drop_environment();
    out_.write(push(words_.encode_data(arena(), *arena().make<Value>(value))));
  }

  void let(Expr e, Mode mode) {
    put({e, Scheme::Parameter, mode});
    put_last(whole(e->kids[0], Mode::Eval));
    fired("compile_let", e, words_.let);
  }

  void let_rec(Expr e, Mode mode) {
    fired("compile_let_rec", e);
    Span<Slot> group = out_.make_group(e->names);
    for (std::size_t i = 0; i < group.size(); ++i) {
      out_.bind_group(group[i], defer(whole(e->kids[i], Mode::Eval), &group.back()));
    }
    expression(e->body(), mode);
  }

  /// Functions are curried. That gives the paper's APP because `call` evaluates all the arguments
  /// before it feeds the first.
  void function(Expr e, std::uint32_t index) {
    put_last({e, Scheme::Parameter, Mode::Eval, index});
    fired("compile_fun", e, words_.return_function);
  }

  void parameter(Expr e, std::uint32_t index, Mode mode) {
    out_.bind(e->names[index], e->body()->mentions);
    if (index + 1 < e->names.size()) return function(e, index + 1);
    expression(e->body(), mode);
  }

  void arguments(Expr e, std::uint32_t index) {
    std::size_t end = e->kind == ExprKind::Let ? e->names.size() : e->kids.size();
    if (index + 1 < end) {
      put({e, Scheme::Arguments, Mode::Eval, index + 1});
    } else {
      out_.put(ucc::make_term(arena(), {words_.enter}), false);
    }
    put_last(whole(e->kids[index], Mode::Eval));
    fired("compile_argument", e, words_.argument);
  }

  void clauses(Expr match, std::uint32_t index) {
    if (index == match->kids.size()) return give_up("compile_no_clause", match);
    put({match, Scheme::Clauses, Mode::Eval, index + 1});
    put({match, Scheme::Body, Mode::Eval, index});
    put_last({match, Scheme::Start, Mode::Eval, index});
    fired("compile_clause", match->kids[index], words_.clause);
  }

  void start(const Piece& piece) {
    Expr match = piece.expr;
    out_.load_site(match->kids[piece.index], uses(piece));
    HostWord in_goal =
        (match->flags & kReverseMatch) != 0 ? HostWord::StartReverse : HostWord::Start;
    out_.write(Runtime::host(match->kind == ExprKind::MatchTerm ? HostWord::StartTerm : in_goal));
  }

  void body(Expr match, Expr clause) {
    for (std::size_t i = clause->names.size(); i-- > 0;) {
      out_.bind(clause->names[i], clause->body()->mentions);
    }
    bool is_lazy = (match->flags & kLazyMatch) != 0;
    fired(is_lazy ? Rule("compile_lazy_body") : Rule("compile_body"), clause);
    expression(clause->body(), is_lazy ? Mode::Eval : Mode::EvalPlus);
  }

  void fail(Expr e) {
    if (!e->kids.empty() && e->kids[0]->kind == ExprKind::Variable) {
      atom(e->kids[0]);
      return fired("compile_fail_with", e, words_.fail_with);
    }
    out_.drop_environment();
    Code level = words_.encode_number(arena(), e->kids.empty() ? 0 : e->kids[0]->number);
    fired("compile_fail", e, Op::Drop, push(level), words_.failure);
  }

  void options(Expr e, std::uint32_t index) {
    if (index == e->kids.size()) return give_up("compile_no_option", e);
    if ((e->flags & kFallback) != 0 && index + 1 == e->kids.size()) {
      fired("compile_fallback", e);
      return expression(e->body(), Mode::Run);
    }
    put({e, Scheme::Options, Mode::Run, index + 1});
    put_last(whole(e->kids[index], Mode::Run));
    fired("compile_option", e, words_.first);
  }

  /// The kid that `..` follows. After expansion there always is one.
  static std::size_t spare_kid(Expr e) { return e->number + 1; }

  void dispatch(Expr e) {
    std::int64_t count = std::ssize(e->kids) - 2;
    put(whole(e->kids[0], Mode::Run));
    put({e, Scheme::Front});
    put({e, Scheme::Back});
    put_last({e, Scheme::Spare});
    fired("compile_dispatch", e, push(words_.encode_number(arena(), count)), words_.dispatch);
  }

  void branches(Expr e, std::size_t begin, std::size_t end) {
    while (end > begin) put(whole(e->kids[--end], Mode::Run));
    out_.drop_environment();
  }

  void give_up(Rule rule, Expr where) {
    out_.drop_environment();
    fired(rule, where, Op::Drop, words_.fail);
  }

  const ucc::Word& link(const Definition& definition) {
    for (const Linked* known = compiler_.linked_; known != nullptr; known = known->previous) {
      if (known->definition == &definition) return known->word;
    }
    ucc::Word word{arena().text(std::string(compiler_.prefix_) + definition.name.text()),
                   defer(whole(definition.expanded, Mode::Eval), nullptr)};
    compiler_.linked_ = arena().make<Linked>(&definition, word, compiler_.linked_);
    return compiler_.linked_->word;
  }

  Code defer(const Piece& piece, Scope scope) {
    Part* part = arena().make<Part>(Cell(), piece, scope, compiler_.newest_);
    part->code = {Op::Deferred, part};
    compiler_.newest_ = part;
    return &part->code;
  }

  void put(const Piece& piece) {
    Scope scope = out_.scope_for(uses(piece));
    out_.put(defer(piece, scope), scope != nullptr);
  }

  void put_last(const Piece& piece) {
    Scope scope = out_.scope_for(uses(piece));
    out_.put_last(defer(piece, scope), scope != nullptr);
  }

  /// Reports a scheme, and writes the cells that end it.
  template <class... Cells>
  void fired(Rule rule, Expr where, Cells... cells) {
    run_.fire(rule, where);
    out_.write(cells...);
  }

  Arena& arena() const { return run_.arena(); }

  Compiler& compiler_;
  Run& run_;
  const Runtime& words_;
  Writer out_;
};

Code Compiler::compile(Expr tactic) {
  return Schemes(*this, nullptr).compile(whole(tactic, Mode::Run));
}

Code Compiler::produce(const Cell& deferred) {
  Part& part = *deferred.operand<Part>();
  Code code = Schemes(*this, part.scope).compile(part.piece);
  part.code = {Op::Jump, code};
  return code;
}

void Compiler::produce_all() {
  while (newest_ != nullptr && run_.spend()) {
    Part* part = std::exchange(newest_, newest_->previous);
    if (part->code.op() == Op::Deferred) produce(part->code);
  }
}

}  // namespace ltac::paper::to_ucc
