// Passes on the statement.
#include "fuzz/ltac/passes/search.h"
#include "fuzz/subjects/only_lemma.h"
#include "oracle/logic/kernel/signature.h"
#include "oracle/ltac/run/outcome.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac::fuzz {
namespace {

Lemma restated(Lemma lemma, Span<RawBinder> binders, RawTerm statement) {
  lemma.binders = binders;
  lemma.statement = statement;
  lemma.goal = nullptr;
  return lemma;
}

/// `lemma` with the statement `text`, such as "(H : A) : B". Nothing if that cannot be read.
std::optional<Lemma> restated(Arena& arena, const Lemma& lemma, std::string_view text) {
  try {
    Tokens tokens(arena.text(text));
    Span<RawBinder> binders = read_binders(tokens, arena);
    tokens.expect(":");
    return restated(lemma, binders, read_term(tokens, arena));
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

constexpr std::string_view kPlainGoals[] = {": A",
                                            ": A /\\ A",
                                            ": A -> A",
                                            ": A /\\ B",
                                            "(H1 : A) : A",
                                            "(H1 : A) (H2 : A) : A",
                                            "(H1 : A) (H2 : B) : A"};

/// Offers `rest` on each of the first goals that `prefix` leaves.
bool offer_after(LemmaSearch& search, Span<Sentence> prefix, Span<Sentence> rest) {
  constexpr std::size_t kGoals = 4;
  constexpr Fuel kFuel = 4'000;
  Arena& arena = search.arena();
  Lemma lemma = search.best();
  if (lemma.signature->variables != nullptr) return false;
  lemma.sentences = prefix;
  Dialect dialect = dialect_for(lemma);
  Answer answer = answer_of(lemma, run_lemma(arena, *engines_of(dialect).front(),
                                             finish_lemma(arena, lemma), {.fuel = kFuel}));
  lemma.sentences = rest;
  for (std::size_t i = 0; i < std::min(kGoals, answer.goals.size()); ++i) {
    std::string text;
    for (const auto& [name, type] : answer.goals[i].hyps)
      text.append("(").append(name).append(" : ").append(type).append(") ");
    std::optional<Lemma> later = restated(arena, lemma, text + ": " + answer.goals[i].concl);
    if (later && search.offer(*later)) return true;
  }
  return false;
}

/// Replaces one name by another, in the statement and in the programs at once.
bool offer_merged(LemmaSearch& search, Name from, Name to) {
  Arena& arena = search.arena();
  auto merge = [&](Name name) { return name == from ? to : name; };
  Lemma lemma = search.best();
  lemma = gen::with_programs(
      arena, lemma,
      gen::replace_variable(arena, gen::programs_of(arena, lemma), from, make_variable(arena, to)));
  std::span<RawBinder> binders = arena.copy(lemma.binders);
  for (RawBinder& binder : binders) binder.type = gen::rename_in_term(arena, binder.type, merge);
  return search.offer(restated(lemma, binders, gen::rename_in_term(arena, lemma.statement, merge)));
}

}  // namespace

bool shrink_goal(LemmaSearch& search) {
  Arena& arena = search.arena();
  const Lemma lemma = search.best();
  for (std::string_view text : kPlainGoals) {
    if (search.offer(*restated(arena, lemma, text))) return true;
  }
  auto offer = [&](Span<RawBinder> binders, RawTerm statement) {
    return scratch(search.arena(),
                   [&] { return search.offer(restated(lemma, binders, statement)); });
  };
  if (drop_runs(arena, lemma.binders,
                [&](Span<RawBinder> rest) { return offer(rest, lemma.statement); }))
    return true;
  if (shrink_term(arena, lemma.statement, false,
                  [&](RawTerm term) { return offer(lemma.binders, term); }))
    return true;
  for (std::size_t i = 0; i < lemma.binders.size(); ++i) {
    std::span<RawBinder> binders = arena.copy(lemma.binders);
    bool taken = shrink_term(arena, binders[i].type, false, [&](RawTerm term) {
      binders[i].type = term;
      return offer(binders, lemma.statement);
    });
    if (taken) return true;
  }
  for (Name from : {Name("B"), Name("C"), Name("True"), Name("False")}) {
    if (offer_merged(search, from, Name("A")) || offer_merged(search, from, Name("B"))) return true;
  }
  return false;
}

/// A first step goes, and what it made of the goal becomes the statement.
bool advance_goal(LemmaSearch& search) {
  Arena& arena = search.arena();
  Span<Sentence> sentences = search.best().sentences;
  for (std::size_t done = sentences.size(); done-- > 1;) {
    if (scratch(search.arena(), [&] {
          return offer_after(search, sentences.first(done), sentences.subspan(done));
        }))
      return true;
  }
  if (sentences.size() != 1 || sentences[0].tactic == nullptr) return false;
  constexpr std::size_t kLongest = 32;
  Span<gen::Site> sites = gen::sites_of(arena, sentences[0].tactic);
  for (std::size_t site = 0; site < std::min(kLongest, sites.size()); ++site) {
    Expr node = sites[site].node;
    if (node->kind != ExprKind::Then) {
      // Down the parts that run first.
      if (node->kids.empty()) break;
      continue;
    }
    Span<Sentence> prefix = arena.list({Sentence{.tactic = node->kids[0]}});
    Span<Sentence> rest =
        arena.list({Sentence{.tactic = gen::replaced(arena, sites[site], node->kids[1])}});
    if (gen::is_well_formed({.definitions = search.best().definitions, .sentences = prefix}) &&
        offer_after(search, prefix, rest)) {
      return true;
    }
  }
  return false;
}

/// Changes the goal and a part of the program at once, where neither can change alone.
bool swap_goal_and_part(LemmaSearch& search) {
  constexpr std::size_t kMostSites = 40;
  Arena& arena = search.arena();
  const Lemma lemma = search.best();
  Span<gen::Site> sites = gen::sites_of(arena, gen::programs_of(arena, lemma));
  if (sites.size() > kMostSites) return false;
  for (std::size_t site = 1; site < sites.size(); ++site) {
    Expr node = sites[site].node;
    if (!sites[site].is_open() || (node->kids.empty() && node->kind != ExprKind::Atomic)) continue;
    std::vector<Expr> parts = {make_primitive(arena, {.kind = PrimitiveKind::Split}),
                               make_primitive(arena, {.kind = PrimitiveKind::Intro})};
    if (node->kind == ExprKind::Then)
      parts.insert(parts.end(), node->kids.begin(), node->kids.end());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      Lemma changed = gen::with_programs(arena, lemma, gen::replaced(arena, sites[site], parts[i]));
      for (std::string_view text : kPlainGoals) {
        bool suits = i >= 2 || text.find(i == 0 ? "/\\" : "->") != std::string_view::npos;
        if (suits && search.offer(*restated(arena, changed, text))) return true;
      }
    }
  }
  return false;
}

}  // namespace ltac::fuzz
