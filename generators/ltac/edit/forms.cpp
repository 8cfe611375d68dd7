#include "generators/ltac/edit/forms.h"

#include <algorithm>
#include <array>

#include "generators/ltac/edit/site.h"
#include "oracle/ltac/syntax/keywords.h"
#include "oracle/ltac/syntax/primitive_words.h"

namespace ltac::gen {
namespace {

using enum ExprKind;

struct Keyword {
  ExprKind kind;
  std::string_view word;
};

/// Beside the prefix tacticals and the primitives.
constexpr Keyword kKeywords[] = {{Defined, "Ltac"},
                                 {Fun, "fun"},
                                 {Let, "let"},
                                 {LetRec, "let"},
                                 {LetRec, "rec"},
                                 {Fail, "fail"},
                                 {Then, ";"},
                                 {Dispatch, ";"},
                                 {Dispatch, "dispatch"},
                                 {Each, "dispatch"},
                                 {First, "first"},
                                 {Do, "do"},
                                 {OrElse, "||"},
                                 {Solve, "solve"},
                                 {Or, "+"},
                                 {TryIf, "tryif"},
                                 {GlobalFail, "gfail"},
                                 {Only, "only"},
                                 {NumGoals, "numgoals"},
                                 {Guard, "guard"},
                                 {By, "by"}};
constexpr std::array<std::string_view, 4> kMatchWords = {"match", "lazymatch", "multimatch",
                                                         "reverse"};

std::vector<std::string_view> keywords_of(Expr node) {
  std::vector<std::string_view> words;
  for (const Keyword& keyword : kKeywords) {
    if (keyword.kind == node->kind) words.push_back(keyword.word);
  }
  for (const PrefixTactical& tactical : kPrefixTacticals) {
    if (tactical.kind == node->kind) words.push_back(tactical.word);
  }
  if (node->kind == MatchGoal || node->kind == MatchTerm) {
    words.push_back(kMatchWords[node->flags & (kLazyMatch | kMultiMatch)]);
    if ((node->flags & kReverseMatch) != 0) words.push_back(kMatchWords.back());
  } else if (node->kind == Clause) {
    Span<HypothesisPattern> hyps = node->pattern->hyps;
    if (node->pattern->concl.in_context ||
        std::any_of(hyps.begin(), hyps.end(),
                    [](const auto& hyp) { return hyp.type.in_context; })) {
      words.push_back(word_of(PrimitiveKind::Fill));
    }
  } else if (node->kind == Atomic || node->kind == Query) {
    const Primitive& it = *node->primitive;
    bool asserts = it.kind == PrimitiveKind::PoseProof && !it.names.empty();
    words.push_back(word_of(asserts ? PrimitiveKind::Assert : it.kind));
    if (it.kind == PrimitiveKind::Reduce || it.kind == PrimitiveKind::Eval) {
      words.push_back(word_of(it.reduction));
    }
  }
  return words;
}

std::string_view own_keyword(const Forms& forms, Expr node) {
  for (std::string_view word : keywords_of(node)) {
    if (forms.contains(word)) return word;
  }
  return {};
}

std::string_view first_of(const Forms& forms, Expr node) {
  std::string_view word = own_keyword(forms, node);
  for (std::size_t i = 0; word.empty() && i < node->kids.size(); ++i)
    word = first_of(forms, node->kids[i]);
  return word;
}

std::string_view first_of(const Forms& forms, const Definition* newest) {
  std::string_view word = newest != nullptr && forms.contains("Ltac") ? "Ltac" : "";
  for (; newest != nullptr && word.empty(); newest = newest->older)
    word = first_of(forms, newest->body);
  return word;
}

class Pruner {
 public:
  Pruner(Arena& arena, Choices& choices, const Forms& forms, Expr tactic)
      : arena_(arena),
        choices_(choices),
        forms_(forms),
        sites_(sites_of(arena, tactic)),
        pruned_(sites_.size()) {}

  Expr prune() {
    for (std::size_t i = sites_.size(); i-- > 0;) {
      pruned_[i] = kept(sites_[i]);
      if (pruned_[i] == nullptr) pruned_[i] = stand_in(sites_[i]);
    }
    return pruned_.front();
  }

 private:
  Expr pruned(const Site& site) const { return pruned_[&site - sites_.data()]; }

  Expr kept(const Site& site) {
    if (!own_keyword(forms_, site.node).empty()) return nullptr;
    std::span<Expr> kids = arena_.copy(site.node->kids);
    const Site* kid = &site + 1;
    for (Expr& each : kids) {
      each = pruned(*kid);
      if (each == nullptr) return nullptr;
      kid += kid->size;
    }
    return site.node->kind == By && !takes_proof(kids[0]) ? nullptr
                                                          : with_kids(arena_, site.node, kids);
  }

  /// Null if the site gives a value. Then its parent has to go.
  Expr stand_in(const Site& site) {
    Expr idtac = make_expr(arena_, Idtac, {});
    if (!site.takes(idtac)) return nullptr;
    Expr steps = nullptr;
    for (const Site* inner = &site + 1; inner < &site + site.size;) {
      Expr step = inner->is_command() && can_move(*inner, site) ? pruned(*inner) : nullptr;
      bool fits = step != nullptr && site.takes(step);
      inner += fits ? inner->size : 1;
      if (!fits) continue;
      if (forms_.contains(";")) return step;
      steps = steps == nullptr ? step : make_expr(arena_, Then, {steps, step});
    }
    if (steps != nullptr) return steps;
    using enum PrimitiveKind;
    constexpr PrimitiveKind kPlain[] = {Intro, Split, Left, Right, Assumption, Exfalso};
    PrimitiveKind kind = choices_.pick(kPlain);
    return forms_.contains(word_of(kind)) ? idtac : make_primitive(arena_, {.kind = kind});
  }

  Arena& arena_;
  Choices& choices_;
  const Forms& forms_;
  Span<Site> sites_;
  std::vector<Expr> pruned_;  ///< By site; null where nothing can stand in.
};

}  // namespace

std::vector<std::string> form_keywords() {
  Forms words(kMatchWords.begin(), kMatchWords.end());
  for (const Keyword& keyword : kKeywords) words.emplace(keyword.word);
  for (const PrefixTactical& tactical : kPrefixTacticals) words.emplace(tactical.word);
  for (std::string_view word : kPrimitiveWords) words.emplace(word);
  for (std::string_view word : kReductionWords) words.emplace(word);
  words.erase("");
  return {words.begin(), words.end()};
}

std::string_view first_of(const Forms& forms, const Lemma& lemma) {
  std::string_view word = first_of(forms, lemma.definitions);
  for (const Sentence& sentence : lemma.sentences) {
    if (word.empty() && sentence.tactic != nullptr) word = first_of(forms, sentence.tactic);
  }
  return word;
}

Lemma without(Arena& arena, Choices& choices, const Forms& forms, Lemma lemma) {
  if (forms.empty() || first_of(forms, lemma).empty()) return lemma;
  // A definition may give a value, so it is not pruned but goes, and all its uses with it.
  Forms gone = forms;
  if (!first_of(forms, lemma.definitions).empty()) {
    gone.emplace("Ltac");
    lemma.definitions = nullptr;
  }
  std::span<Sentence> sentences = arena.copy(lemma.sentences);
  for (Sentence& sentence : sentences) {
    if (sentence.tactic != nullptr)
      sentence.tactic = Pruner(arena, choices, gone, sentence.tactic).prune();
  }
  lemma.sentences = sentences;
  return finish_lemma(arena, lemma);
}

}  // namespace ltac::gen
