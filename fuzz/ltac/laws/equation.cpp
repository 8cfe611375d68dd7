#include "fuzz/ltac/laws/equation.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/ltac/syntax/tactic_reader.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac::fuzz {
namespace {

constexpr std::size_t kMaxVariables = 16;

// The reader takes an unknown name in the place of an argument for a hypothesis or an identifier.
std::optional<Name> loose_argument(Expr expr) {
  if (expr->kind == ExprKind::Query && expr->primitive->kind == PrimitiveKind::Constr &&
      (expr->primitive->flags & kOrIdentifier) != 0) {
    Name name = expr->primitive->terms.front()->name;
    if (!name.text().starts_with('H') && !is_declared(core_signature(), name)) return name;
  }
  for (Expr kid : expr->kids) {
    if (std::optional<Name> name = loose_argument(kid)) return name;
  }
  return std::nullopt;
}

// Each name that the reader misses is added to `free`, and the text is read again.
Expr read_side(Arena& arena, const Source& source, Dialect dialect, std::vector<Name>& free) {
  std::vector<RawBinder> hypotheses;
  for (;;) {
    try {
      Tokens tokens(source.text());
      NameContext context{.signature = &core_signature(), .hypotheses = hypotheses};
      Expr tactic = TacticReader(tokens, arena, dialect, context).tactic(free);
      if (tokens.is(TokenKind::Period)) tokens.take();
      if (!tokens.is(TokenKind::End)) tokens.expected("the end of the tactic");
      std::optional<Name> loose = loose_argument(tactic);
      if (!loose || free.size() >= kMaxVariables) return tactic;
      free.push_back(*loose);
    } catch (const UnboundName& error) {
      std::string_view word = Tokens(source.text().substr(error.at)).peek().text;
      if (free.size() + hypotheses.size() >= kMaxVariables) {
        throw source.error(error.at, "more than 16 names are free");
      }
      Name name(word);
      auto has_name = [&](const RawBinder& hypothesis) { return hypothesis.name == name; };
      if (std::count(free.begin(), free.end(), name) > 0 ||
          std::any_of(hypotheses.begin(), hypotheses.end(), has_name)) {
        throw source.error(error.at, error.what());
      }
      word.starts_with('H') ? hypotheses.push_back({name, nullptr}) : free.push_back(name);
    } catch (const ReadError& error) {
      throw source.error(error.at, error.what());
    } catch (const NotModelled& error) {
      throw source.error(error.at, error.what());
    }
  }
}

bool takes_number(Expr parent, std::size_t kid) {
  using enum ExprKind;
  ExprKind kind = parent->kind;
  return kind == Fail || kind == GlobalFail || kind == Guard || (kind == Do && kid == 0);
}

bool hides(Expr parent, std::size_t kid, Name name) {
  return binds_in(parent, kid) && std::count(parent->names.begin(), parent->names.end(), name) > 0;
}

bool is_used_as_number(Expr expr, Name name) {
  for (std::size_t i = 0; i < expr->kids.size(); ++i) {
    Expr kid = expr->kids[i];
    if (hides(expr, i, name)) continue;
    bool is_use = kid->kind == ExprKind::Variable && kid->name == name;
    if (is_use ? takes_number(expr, i) : is_used_as_number(kid, name)) return true;
  }
  return false;
}

// `value` is closed, so nothing is captured.
Expr replace(Arena& arena, Expr expr, Name name, Expr value) {
  if ((expr->mentions & mask_of(name)) == 0) return expr;
  if (expr->kind == ExprKind::Variable) return expr->name == name ? value : expr;
  std::span<Expr> kids = arena.copy(expr->kids);
  for (std::size_t i = 0; i < kids.size(); ++i) {
    if (!hides(expr, i, name)) kids[i] = replace(arena, kids[i], name, value);
  }
  return with_kids(arena, expr, kids);
}

bool is_plain_idtac(Expr expr) { return expr->kind == ExprKind::Idtac && expr->message == nullptr; }

Lemma with_tactic(Arena& arena, Lemma lemma, Expr tactic) {
  lemma.sentences = arena.list({Sentence{.tactic = tactic}});
  return finish_lemma(arena, lemma);
}

}  // namespace

Equation read_equation(Arena& arena, const Source& left, const Source& right, Dialect dialect) {
  std::vector<Name> free;
  Equation equation{
      .sides = {read_side(arena, left, dialect, free), read_side(arena, right, dialect, free)},
      .in_context = dialect == Dialect::Coq816};
  for (Name name : free) {
    equation.variables.push_back({name, is_used_as_number(equation.sides[0], name) ||
                                            is_used_as_number(equation.sides[1], name)});
  }
  return equation;
}

Profile profile_of(const Equation& equation) {
  Arena arena;
  Source source("", fmt::format("{} Lemma t : A. Proof. idtac. Abort.", kCoreParameters));
  Lemma goal = read_script(arena, source, Dialect::Paper).front();
  return profile_of(make_instance(arena, goal, equation.sides));
}

bool is_surely_tactic(Expr expr) {
  using enum ExprKind;
  switch (expr->kind) {
    case Let:
    case LetRec:
    case Clause: return is_surely_tactic(expr->body());
    case MatchGoal:
    case MatchTerm:
      return std::all_of(expr->kids.begin() + (expr->kind == MatchTerm ? 1 : 0), expr->kids.end(),
                         is_surely_tactic);
    default: return is_tactic(expr->kind);
  }
}

Lemma make_instance(Arena& arena, const Lemma& goal, Span<Expr> values) {
  return with_tactic(arena, goal,
                     make_expr(arena, {.kind = ExprKind::First, .kids = arena.copy(values)}));
}

Span<Expr> values_of(const Lemma& instance) { return instance.sentences.front().tactic->kids; }

bool is_instance(const Equation& equation, const Lemma& lemma) {
  if (lemma.sentences.size() != 1) return false;
  Expr tactic = lemma.sentences.front().tactic;
  std::size_t count = equation.variables.size();
  if (tactic == nullptr || tactic->kind != ExprKind::First || tactic->kids.size() != count + 2) {
    return false;
  }
  for (std::size_t i = 0; i < count + 2; ++i) {
    Expr value = tactic->kids[i];
    bool is_number = i < count && equation.variables[i].is_number;
    if (is_number ? value->kind != ExprKind::Integer : !is_surely_tactic(value)) return false;
  }
  return equation.in_context ||
         (is_plain_idtac(tactic->kids[count]) && is_plain_idtac(tactic->kids[count + 1]));
}

std::array<Lemma, 2> lemmas_of(Arena& arena, const Equation& equation, const Lemma& instance) {
  Span<Expr> values = values_of(instance);
  Expr before = values[values.size() - 2];
  Expr after = values.back();
  auto side = [&](Expr tactic, std::string_view name) {
    for (std::size_t i = 0; i < equation.variables.size(); ++i) {
      tactic = replace(arena, tactic, equation.variables[i].name, values[i]);
    }
    if (!is_plain_idtac(before)) tactic = make_expr(arena, ExprKind::Then, {before, tactic});
    if (!is_plain_idtac(after)) tactic = make_expr(arena, ExprKind::Then, {tactic, after});
    Lemma lemma = with_tactic(arena, instance, tactic);
    lemma.name = name;
    return lemma;
  };
  return {side(equation.sides[0], "left_side"), side(equation.sides[1], "right_side")};
}

std::string print_both(const std::array<Lemma, 2>& lemmas) {
  return print_preamble(lemmas[0]) + print_lemma(lemmas[0]) + print_lemma(lemmas[1]) +
         print_closings(lemmas[0]);
}

}  // namespace ltac::fuzz
