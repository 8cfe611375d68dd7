#include "generators/ltac/edit/edit.h"

#include <algorithm>

#include "generators/ltac/edit/site.h"

namespace ltac::gen {
namespace {

bool fits(Expr parent, std::size_t position) {
  using enum ExprKind;
  ExprKind kind = parent->kids[position]->kind;
  if (takes_number(parent, position)) return kind == Integer || kind == Variable;
  if (parent->kind == Apply && position == 0) return kind == Variable || kind == Defined;
  return (kind == Clause) == takes_clause(parent, position);
}

bool has_its_shape(Expr expr) {
  using enum ExprKind;
  auto kids = static_cast<std::int64_t>(expr->kids.size());
  switch (expr->kind) {
    case By: return takes_proof(expr->kids[0]);
    case Fun: return !expr->names.empty();
    case Let:
    case LetRec:
      return !expr->names.empty() &&
             std::all_of(expr->names.begin(), expr->names.end(), [&](Name name) {
               return name.empty() || std::count(expr->names.begin(), expr->names.end(), name) == 1;
             });
    case MatchGoal: return kids >= 1;
    case MatchTerm:
    case Apply: return kids >= 2;
    case Dispatch: return kids >= 2 && expr->number < kids - 1;
    case Each: return kids >= 1 && expr->number < kids;
    default: return true;
  }
}

class FormCheck {
 public:
  explicit FormCheck(std::vector<Name> defined, std::vector<Name> scope = {})
      : defined_(std::move(defined)), scope_(std::move(scope)) {}

  bool check(Expr expr, bool is_run) {
    if (!has_its_parts(expr, is_run)) return false;
    for (std::size_t i = 0; i < expr->kids.size(); ++i) {
      std::size_t outside = scope_.size();
      if (binds_in(expr, i)) scope_.insert(scope_.end(), expr->names.begin(), expr->names.end());
      bool good = fits(expr, i) && check(expr->kids[i], runs(expr, i, is_run));
      scope_.resize(outside);
      if (!good) return false;
    }
    return true;
  }

 private:
  static bool has(const std::vector<Name>& names, Name name) {
    return std::find(names.rbegin(), names.rend(), name) != names.rend();
  }

  static bool runs(Expr parent, std::size_t position, bool is_run) {
    using enum ExprKind;
    if (parent->kind == Let || parent->kind == LetRec)
      return is_run && position == parent->names.size();
    return is_tactic(parent->kind) ||
           (is_run && (parent->kind == Clause || takes_clause(parent, position)));
  }

  bool has_its_parts(Expr expr, bool is_run) const {
    using enum ExprKind;
    switch (expr->kind) {
      case Variable: return has(scope_, expr->name);
      case Defined: return has(defined_, expr->name) && !has(scope_, expr->name);
      case NumGoals: return !is_run;
      case Query:
        return !is_run && (expr->primitive->kind != PrimitiveKind::Fill ||
                           has(scope_, expr->primitive->names[0]));
      case Idtac:
      case Fail:
      case GlobalFail:
        return expr->message == nullptr ||
               std::all_of(expr->message->words.begin(), expr->message->words.end(),
                           [&](const Word& word) {
                             return word.variable.empty() || has(scope_, word.variable);
                           });
      default: return has_its_shape(expr);
    }
  }

  std::vector<Name> defined_;
  std::vector<Name> scope_;
};

}  // namespace

Expr programs_of(Arena& arena, const Lemma& lemma) {
  std::vector<Expr> programs;
  for (const Definition& definition : oldest_first(lemma.definitions))
    programs.push_back(definition.body);
  for (const Sentence& sentence : lemma.sentences) {
    if (sentence.tactic != nullptr) programs.push_back(sentence.tactic);
  }
  return make_expr(arena, {.kind = ExprKind::First, .kids = arena.copy(programs)});
}

Lemma with_programs(Arena& arena, Lemma lemma, Expr programs) {
  const Expr* program = programs->kids.data();
  std::vector<Definition> definitions = oldest_first(lemma.definitions);
  lemma.definitions = nullptr;
  for (Definition& definition : definitions) {
    definition.body = *program++;
    definition.older = lemma.definitions;
    lemma.definitions = define(arena, definition);
  }
  std::span<Sentence> sentences = arena.copy(lemma.sentences);
  for (Sentence& sentence : sentences) {
    if (sentence.tactic != nullptr) sentence.tactic = *program++;
  }
  lemma.sentences = sentences;
  return finish_lemma(arena, lemma);
}

bool parts_fit(Expr expr) {
  for (std::size_t i = 0; i < expr->kids.size(); ++i) {
    if (!fits(expr, i) || !parts_fit(expr->kids[i])) return false;
  }
  return has_its_shape(expr);
}

bool is_well_formed(Expr tactic, std::vector<Name> defined, std::vector<Name> variables) {
  return tactic->kind != ExprKind::Clause &&
         FormCheck(std::move(defined), std::move(variables)).check(tactic, true);
}

bool is_well_formed(const Lemma& lemma) {
  std::vector<Definition> definitions = oldest_first(lemma.definitions);
  std::vector<Name> defined;
  for (std::size_t i = 0, seen = 0; i < definitions.size(); ++i) {
    // A definition sees itself, those before it, and those that `with` joins to it.
    for (; seen <= i || (seen < definitions.size() && definitions[seen].mutual); ++seen) {
      bool exists =
          std::find(defined.begin(), defined.end(), definitions[seen].name) != defined.end();
      if (exists != definitions[seen].redefines) return false;
      defined.push_back(definitions[seen].name);
    }
    if (!FormCheck(defined).check(definitions[i].body, false)) return false;
  }
  return std::all_of(lemma.sentences.begin(), lemma.sentences.end(), [&](const Sentence& sentence) {
    return sentence.tactic == nullptr || is_well_formed(sentence.tactic, defined);
  });
}

}  // namespace ltac::gen
