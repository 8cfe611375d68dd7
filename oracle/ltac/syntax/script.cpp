#include "oracle/ltac/syntax/script.h"

#include "oracle/logic/elaborate/statement.h"
#include "oracle/ltac/syntax/expand.h"
#include "oracle/ltac/syntax/operands.h"

namespace ltac {

const Definition* define(Arena& arena, Definition definition) {
  definition.profile = (definition.older == nullptr ? Profile::Ltac : definition.older->profile) |
                       profile_of(definition.body);
  definition.lowered = lower(arena, definition.body);
  definition.expanded = paper::expand(arena, definition.lowered);
  auto* made = arena.make<Definition>(definition);
  made->by_name = (made->older == nullptr ? NameMap<const Definition*>() : made->older->by_name)
                      .with(arena, made->name, made);
  return made;
}

const Definition* find_definition(const Definition* newest, Name name) {
  return newest == nullptr ? nullptr : newest->by_name.find(name);
}

std::uint32_t program_size(const Lemma& lemma) {
  std::uint32_t size = 0;
  for (const Definition* each = lemma.definitions; each != nullptr; each = each->older) {
    size += 1 + count_nodes(each->body);
  }
  for (const Sentence& sentence : lemma.sentences) {
    size += sentence.tactic == nullptr ? 0 : 1 + count_nodes(sentence.tactic);
  }
  // A definition counts as a `let`, and each period between two tactics as a `;`.
  return size == 0 ? 0 : size - 1;
}

Lemma finish_lemma(Arena& arena, Lemma lemma) {
  if (lemma.goal == nullptr) {
    lemma.goal = state_goal(arena, *lemma.signature, lemma.binders, lemma.statement);
  }
  std::span<Sentence> sentences = arena.copy(lemma.sentences);
  for (Sentence& sentence : sentences) {
    if (sentence.tactic == nullptr) continue;
    sentence.lowered = lower(arena, sentence.tactic);
    sentence.expanded = paper::expand(arena, sentence.lowered);
    sentence.needed = hypotheses_in_patterns(arena, *lemma.signature, sentence.tactic);
  }
  lemma.sentences = sentences;
  if (lemma.unsupported.empty()) lemma.before = lemma.text = {};
  return lemma;
}

}  // namespace ltac
