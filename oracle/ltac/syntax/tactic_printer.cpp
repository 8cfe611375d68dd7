#include <fmt/core.h>

#include <utility>

#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/keywords.h"
#include "oracle/ltac/syntax/primitive_syntax.h"
#include "oracle/ltac/syntax/script.h"
#include "oracle/ltac/syntax/spelling.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {
namespace {

/// Coq's levels. A form at a higher level than its place allows gets parentheses.
enum class Precedence : std::uint8_t { Atom, Simple, Alternative, Prefix, Sequence, Binder };
using enum Precedence;

Precedence precedence_of(Expr expr) {
  switch (expr->kind) {
    case ExprKind::Fun:
    case ExprKind::Let:
    case ExprKind::LetRec: return Binder;
    case ExprKind::Then:
    case ExprKind::Dispatch: return Sequence;
    case ExprKind::Or:
    case ExprKind::OrElse: return Alternative;
    case ExprKind::By:
    case ExprKind::Do:
    case ExprKind::Only:
    case ExprKind::TryIf: return Prefix;
    case ExprKind::Variable:
    case ExprKind::Defined:
    case ExprKind::Integer:
    case ExprKind::Unit: return Atom;
    default: break;
  }
  for (const PrefixTactical& tactical : kPrefixTacticals) {
    if (tactical.kind == expr->kind) return Prefix;
  }
  return Simple;
}

/// The form that the text of `expr` ends in.
Expr last_form(Expr expr) {
  while (precedence_of(expr) > Simple && expr->kind != ExprKind::Dispatch) expr = expr->body();
  return expr;
}

/// Whether the text ends in a tactic that would take the `in`, or else the `with`, that follows.
bool takes_next_word(Expr expr, bool before_in) {
  expr = last_form(expr);
  return expr->kind == ExprKind::Atomic &&
         (!before_in || expr->primitive->kind > PrimitiveKind::Assert);
}

/// Whether the text ends in a term that would take the `+`, `||` or `..` that follows.
bool takes_operator(Expr expr, bool is_exact) {
  if (expr->kind != ExprKind::Atomic || expr->primitive->terms.empty()) return false;
  return !is_exact || expr->primitive->kind == PrimitiveKind::PoseProof;
}

class TacticPrinter {
 public:
  explicit TacticPrinter(Spelling spelling) : spelling_(spelling) {}

  std::string out;

  /// `is_last` says that no `;` comes between the form and whatever closes its place.
  void print(Expr expr, Precedence place = Binder, bool is_last = true) {
    bool enclosed = precedence_of(expr) > place;
    if (enclosed) out += '(';
    form(expr, is_last || enclosed);
    if (enclosed) out += ')';
  }

 private:
  bool has(Habit habit) const { return (spelling_ & habit) != 0; }
  std::string_view spaced(std::string_view wide, std::string_view tight) const {
    return has(kFewSpaces) ? tight : wide;
  }

  /// The place of a step of a sequence. Few readers know that `repeat a; b` does not repeat `b`.
  Precedence step(Expr expr, Precedence place, bool is_last) const {
    Precedence own = precedence_of(expr);
    return has(kClearSteps) && (own == Alternative || (own == Prefix && !is_last)) ? Simple : place;
  }

  /// The tactic that a form ends in. A `let` or a `fun` may stand there, and then runs on as far as
  /// it can.
  void operand(std::string_view text, Expr expr, Precedence place, bool is_last,
               bool takes_loose = true) {
    Precedence own = precedence_of(expr);
    bool fits = own == Binder ? is_last : own != Sequence && (takes_loose || !is_loose(expr->kind));
    if (has(kFewParentheses) && fits) {
      place = Binder;
    } else if (has(kManyParentheses)) {
      place = Atom;
    }
    out += text;
    print(expr, place, is_last);
  }

  void form(Expr expr, bool is_last = true) {
    using enum ExprKind;
    Span<Expr> kids = expr->kids;
    switch (expr->kind) {
      case Variable:
      case Defined: out += expr->name.text(); return;
      case Integer: out += std::to_string(expr->number); return;
      case Unit: out += "()"; return;
      case NumGoals: out += "numgoals"; return;
      case Closed: out += "_"; return;
      case Fun:
        out += "fun";
        names(expr->names);
        return after(" => ", expr->body());
      case Apply: return application(kids.front(), kids.subspan(1));
      case Let:
      case LetRec: return let(expr);
      case MatchGoal:
      case MatchTerm: return match(expr);
      case Clause: return clause(expr, true);
      case Query:
      case Atomic: return print_primitive(out, *expr->primitive);
      case Idtac: out += "idtac"; return message(expr->message);
      case Fail:
      case GlobalFail: return failure(expr);
      case Then:
        print(kids[0], has(kManyParentheses) ? Prefix : step(kids[0], Sequence, false), false);
        return operand(spaced("; ", ";"), kids[1], step(kids[1], Prefix, is_last), is_last);
      case Dispatch:
        print(kids[0], step(kids[0], Sequence, false), false);
        return list(spaced("; [", ";["), kids.subspan(1), expr->number, has(kEmptyBranches));
      case Each: return list("[>", kids, expr->number, has(kEmptyBranches));
      case First: return list(spaced("first [", "first["), kids);
      case Solve: return list(spaced("solve [", "solve["), kids);
      case By: print(kids[0], Simple); return operand(" by ", kids[1], Simple, is_last);
      case OrElse:
      case Or:
        print(kids[0], takes_operator(kids[0], has(kFewParentheses)) ? Atom : Simple);
        return operand(expr->kind == Or ? spaced(" + ", "+") : spaced(" || ", "||"), kids[1],
                       Alternative, is_last, false);
      case Do: after("do ", kids[0]); return operand(" ", kids[1], Simple, is_last);
      case Only:
        return operand("only " + print_selector(*expr->selector) + " ", kids[0], Simple, is_last);
      case TryIf:
        after("tryif ", kids[0], Sequence);
        after(" then ", kids[1], Sequence);
        return operand(" else ", kids[2], Simple, is_last, false);
      case Guard:
        after("guard ", kids[0]);
        return after(fmt::format(" {} ", kComparisons[expr->flags]), kids[1]);
      default: return prefix(expr, is_last);
    }
  }

  void after(std::string_view text, Expr expr, Precedence place = Binder) {
    out += text;
    print(expr, place);
  }

  void prefix(Expr expr, bool is_last) {
    for (auto [kind, word] : kPrefixTacticals) {
      if (kind == expr->kind) out += word;
    }
    bool takes_loose = expr->kind != ExprKind::Abstract;
    bool chains = takes_loose && precedence_of(expr->body()) == Prefix;
    operand(" ", expr->body(), chains ? Prefix : Simple, is_last, takes_loose);
  }

  void names(Span<Name> names) {
    for (Name name : names) out += name.empty() ? " _" : " " + name.text();
  }

  void list(std::string_view open, Span<Expr> items, std::int64_t ellipsis = kNoEllipsis,
            bool omits_idtac = false) {
    out += open;
    for (std::size_t i = 0; i < items.size(); ++i) {
      // Two bars would be one token.
      if (i > 0) out += out.back() == '|' ? " |" : spaced(" |", "|");
      bool is_idtac = items[i]->kind == ExprKind::Idtac && items[i]->message == nullptr;
      bool repeats = static_cast<std::int64_t>(i) == ellipsis;
      Precedence place = repeats && takes_operator(last_form(items[i]), true) ? Atom : Binder;
      if (!omits_idtac || !is_idtac || items.size() == 1) after(spaced(" ", ""), items[i], place);
      if (repeats) out += " ..";
    }
    out += spaced(" ]", "]");
  }

  void message(const Message* message) {
    if (message == nullptr) return;
    for (const Word& word : message->words) {
      out += ' ' + (word.variable.empty() ? quoted(word.text) : word.variable.text());
    }
  }

  void failure(Expr expr) {
    out += expr->kind == ExprKind::Fail ? "fail" : "gfail";
    if (!expr->kids.empty()) {
      after(" ", expr->kids[0]);
    } else if (expr->message != nullptr && !expr->message->words[0].variable.empty()) {
      out += " 0";
    }
    message(expr->message);
  }

  void application(Expr head, Span<Expr> arguments) {
    // Coq wants a name at the head.
    bool named = head->kind == ExprKind::Variable || head->kind == ExprKind::Defined;
    if (!named) out += "(let head' := ";
    print(head, Atom);
    if (!named) out += " in head'";
    for (Expr each : arguments) argument(each);
    if (!named) out += ')';
  }

  void argument(Expr expr) {
    out += ' ';
    if (expr->kind == ExprKind::Query && expr->primitive->kind == PrimitiveKind::Constr) {
      RawTerm term = expr->primitive->terms[0];
      // A name means something else without its quotation.
      bool is_quoted =
          term->kind == RawKind::Name ? expr->primitive->flags != kOrIdentifier : has(kQuotedTerms);
      return is_quoted && !expr->bare ? form(expr) : print_raw(out, term, kArgumentLevel);
    }
    if (precedence_of(expr) == Atom && expr->kind != ExprKind::Integer) return form(expr);
    if (expr->bare && print_expr(expr).find(' ') == std::string::npos) return form(expr);
    after("ltac:(", expr);
    out += ')';
  }

  void let(Expr expr) {
    out += expr->kind == ExprKind::Let ? "let" : "let rec";
    for (std::size_t i = 0; i < expr->names.size(); ++i) {
      bool last = i + 1 == expr->names.size();
      Expr bound = expr->kids[i];
      names(expr->names.subspan(i, 1));
      if ((expr->kind == ExprKind::LetRec || has(kShortBindings)) && bound->kind == ExprKind::Fun &&
          !expr->names[i].empty()) {
        names(bound->names);
        bound = bound->body();
      }
      after(" := ", bound, takes_next_word(bound, last) ? Atom : Binder);
      out += last ? " in " : " with";
    }
    print(expr->body());
  }

  void match(Expr expr) {
    bool on_goal = expr->kind == ExprKind::MatchGoal;
    if ((expr->flags & kLazyMatch) != 0) out += "lazy";
    if ((expr->flags & kMultiMatch) != 0) out += "multi";
    if (on_goal) {
      out += (expr->flags & kReverseMatch) != 0 ? "match reverse goal" : "match goal";
    } else {
      Precedence widest = has(kFewParentheses) ? Binder : Simple;
      after("match ", expr->kids[0], takes_next_word(expr->kids[0], false) ? Atom : widest);
    }
    out += " with";
    std::string_view bar = has(kBareClauses) ? " " : " | ";
    for (Expr each : expr->kids.subspan(on_goal ? 0 : 1)) {
      out += std::exchange(bar, " | ");
      clause(each, on_goal);
    }
    out += " end";
  }

  void clause(Expr expr, bool on_goal) {
    const Pattern& pattern = *expr->pattern;
    if (pattern.concl.term == nullptr) {
      out += '_';
    } else if (!on_goal) {
      term_pattern(pattern.concl);
    } else {
      if (has(kBareClauses)) {
        out.pop_back();
      } else {
        out += '[';
      }
      for (const HypothesisPattern& hyp : pattern.hyps) {
        if (&hyp != pattern.hyps.data()) out += ',';
        names({&hyp.name, 1});
        out += " : ";
        term_pattern(hyp.type);
      }
      out += " |- ";
      term_pattern(pattern.concl);
      if (!has(kBareClauses)) out += " ]";
    }
    after(" => ", expr->body());
  }

  void term_pattern(const TermPattern& pattern) {
    // Binders get parentheses, as their bodies would run on into a `,` or a `=>`.
    constexpr int kBelowBinders = 99;
    if (!pattern.in_context) return print_raw(out, pattern.term, kBelowBinders);
    out += pattern.context.empty() ? "context [ " : "context " + pattern.context.text() + " [ ";
    print_raw(out, pattern.term);
    out += " ]";
  }

  Spelling spelling_;
};

}  // namespace

std::string print_selector(const Selector& selector) {
  if (selector.ranges.empty()) return "all:";
  std::string out;
  for (auto [first, last] : selector.ranges) {
    out += fmt::format("{}{}", out.empty() ? "" : ", ", first);
    if (last != first) out += fmt::format("-{}", last);
  }
  return out + ':';
}

std::string print_expr(Expr expr, Spelling spelling) {
  Arena arena;
  TacticPrinter printer(spelling);
  printer.print((spelling & kNoBy) != 0 ? lower(arena, expr) : expr);
  return std::move(printer.out);
}

}  // namespace ltac
