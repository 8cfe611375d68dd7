// Passes on what surrounds the tactics: sentences, definitions and declarations.
#include "fuzz/ltac/passes/search.h"
#include "fuzz/subjects/only_lemma.h"
#include "oracle/logic/elaborate/statement.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac::fuzz {
namespace {

template <class Link>
const Link* linked(Arena& arena, Span<Link> links) {
  const Link* newest = nullptr;
  for (Link link : links) {
    link.older = newest;
    if constexpr (std::is_same_v<Link, Definition>) {
      newest = define(arena, link);
    } else {
      newest = arena.make<Link>(link);
    }
  }
  return newest;
}

/// `expr` with a variable in place of each use of the definition `name`.
Expr as_variable(Arena& arena, Expr expr, Name name, Name variable) {
  if (expr->kind == ExprKind::Defined && expr->name == name) return make_variable(arena, variable);
  std::span<Expr> kids = arena.copy(expr->kids);
  for (Expr& kid : kids) kid = as_variable(arena, kid, name, variable);
  return with_kids(arena, expr, kids);
}

/// Binds the newest definition by a `let` in the only sentence, or makes its body the sentence.
bool localize_definition(LemmaSearch& search) {
  Arena& arena = search.arena();
  Lemma lemma = search.best();
  const Definition* newest = lemma.definitions;
  if (newest == nullptr || lemma.sentences.size() != 1 || lemma.sentences[0].tactic == nullptr)
    return false;
  constexpr Name kLocal("local");
  Expr body = as_variable(arena, newest->body, newest->name, kLocal);
  Expr tactic = as_variable(arena, lemma.sentences[0].tactic, newest->name, kLocal);
  lemma.definitions = newest->older;
  std::vector<Expr> tactics = {body, gen::replace_variable(arena, tactic, kLocal, body)};
  for (ExprKind kind : {ExprKind::Let, ExprKind::LetRec}) {
    tactics.push_back(make_expr(
        arena, {.kind = kind, .names = arena.list({kLocal}), .kids = arena.list({body, tactic})}));
  }
  return std::any_of(tactics.begin(), tactics.end(), [&](Expr each) {
    lemma.sentences = arena.list({Sentence{.tactic = each}});
    return search.offer(lemma);
  });
}

}  // namespace

bool drop_sentences(LemmaSearch& search) {
  Arena& arena = search.arena();
  Lemma lemma = search.best();
  Span<Sentence> sentences = lemma.sentences;
  auto offer = [&](Span<Sentence> others) {
    lemma.sentences = others;
    return !others.empty() && search.offer(lemma);
  };
  if (drop_runs(arena, sentences, offer)) return true;
  for (std::size_t i = 0; i < sentences.size(); ++i) {
    if (sentences[i].tactic == nullptr) continue;
    std::span<Sentence> changed = arena.copy(sentences);
    changed[i] = {.tactic = sentences[i].tactic};
    if (offer(changed)) return true;
    if (i == 0 || sentences[i - 1].tactic == nullptr) continue;
    changed[i].tactic =
        make_expr(arena, ExprKind::Then, {sentences[i - 1].tactic, sentences[i].tactic});
    if (offer(without<Sentence>(arena, changed, i - 1))) return true;
  }
  return false;
}

bool drop_definitions(LemmaSearch& search) {
  Arena& arena = search.arena();
  Lemma lemma = search.best();
  bool dropped = drop_runs(arena, Span<Definition>(arena.copy(oldest_first(lemma.definitions))),
                           [&](Span<Definition> rest) {
                             std::span<Definition> kept = arena.copy(rest);
                             for (auto each = kept.begin(); each != kept.end(); ++each) {
                               each->mutual = each->mutual && each != kept.begin();
                               each->redefines =
                                   std::any_of(kept.begin(), each, [&](const Definition& older) {
                                     return older.name == each->name;
                                   });
                             }
                             lemma.definitions = linked<Definition>(arena, kept);
                             return search.offer(lemma);
                           });
  return dropped || localize_definition(search);
}

/// The signature follows from the text of the declarations, so each candidate is read anew.
bool drop_declarations(LemmaSearch& search) {
  Arena& arena = search.arena();
  Lemma lemma = search.best();
  std::vector<Name> used = gen::free_names(gen::programs_of(arena, lemma));
  std::erase_if(used, [&](Name name) { return !is_declared(*lemma.signature, name); });
  Span<Declaration> declarations = arena.copy(oldest_first(lemma.declarations));
  if (declarations.size() == 1 && declarations[0].text == kCoreParameters) return false;
  return drop_runs(arena, declarations, [&](Span<Declaration> rest) {
    lemma.declarations = linked(arena, rest);
    try {
      Source source("", print_script(lemma));
      Lemma read = read_in_some_dialect(arena, source).back();
      if (!read.unsupported.empty()) return false;
      lemma.signature = read.signature;
      lemma.goal = read.goal;
    } catch (const InputError&) {
      return false;
    }
    return std::all_of(used.begin(), used.end(),
                       [&](Name name) { return is_declared(*lemma.signature, name); }) &&
           search.offer(lemma);
  });
}

}  // namespace ltac::fuzz
