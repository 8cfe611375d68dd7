#include "fuzz/replay/story/stories.h"

#include <fmt/core.h>

#include "fuzz/base/files.h"

namespace ltac::replay {
namespace {

void tell_story(Sentence& sentence, Sources& sources, const Engine& engine, fuzz::Seconds patience,
                const Choice& choice, const std::function<void(const Told&)>& tell) {
  Narrator narrator(sentence, sources, choice.width);
  Told told{sentence, engine, sources, narrator, sentence.account_of(sentence.as_written), nullptr};
  Expr tactic = sentence.tactic();
  if (tactic == nullptr) {
    told.caveat = sentence.refusal();
    return tell(told);
  }
  const Story story(sentence, engine, tactic, sentence.bound_for_engine(patience), choice.fuel);
  told.story = &story;
  if (!is_verdict(story.ran().kind)) {
    told.caveat = "the run is cut short: " + story.ran().reason;
  } else if (is_verdict(sentence.as_written.kind) &&
             !sentence.difference(story.ran(), sentence.as_written).empty()) {
    told.caveat = "our engine ends otherwise than Coq does here; `ltac-oracle replay` shows how";
  } else if (story.ran().kind == OutcomeKind::Fail && story.escaped() == nullptr) {
    told.caveat = "the tactic succeeds, and Coq fails after it, in what ends the sentence";
  }
  tell(told);
}

}  // namespace

std::size_t tell_stories(const Installation& coq, const ProjectFile& file, fuzz::Seconds patience,
                         const Choice& choice, const std::function<void(const Told&)>& tell) {
  Sources sources(file);
  std::size_t told = 0;
  bool has_lemma = false;
  std::optional<Place> told_failure;
  std::string foreign;
  auto is_on_line = [&](const Place& place) {
    return !choice.line || (sources.file_of(place) == file.name && place.line <= *choice.line &&
                            *choice.line <= sources.last_line_of(place));
  };
  auto visit = [&](Sentence& sentence) {
    bool fails = sentence.as_written.kind != OutcomeKind::Goals;
    bool is_in_lemma = choice.lemma.value_or(sentence.lemma) == sentence.lemma;
    has_lemma |= is_in_lemma;
    told_failure.reset();
    if (is_in_lemma && is_on_line(sentence.place) && (fails || !choice.only_failing)) {
      tell_story(sentence, sources, *engines_of(coq.dialect).front(), patience, choice, tell);
      ++told;
      if (fails) told_failure = sentence.place;
    }
    return true;
  };
  auto reading = [&](const Place& place, std::string_view reason) {
    if (!reason.empty() && is_on_line(place)) foreign = reason;
    // Coq is still at the sentence that failed when that ends the file.
    told_failure.reset();
    return !choice.line || sources.file_of(place) != file.name || place.line <= *choice.line;
  };
  std::optional<Trouble> trouble = visit_sentences(coq, file, patience, {visit, reading});
  if (trouble && !trouble->is_rejection) throw fuzz::RunError(trouble->message);
  if (trouble && !told_failure) throw InputError(trouble->message);
  if (told == 0 && !foreign.empty() && (choice.line || !has_lemma)) {
    throw fuzz::RunError(fmt::format("{}: {} is not replayed", file.name, foreign));
  }
  if (told == 0 && choice.line) {
    throw InputError(
        fmt::format("{}:{}: error: no tactic sentence is on this line", file.name, *choice.line));
  }
  if (choice.lemma && !has_lemma) {
    throw InputError(
        fmt::format("{}: error: no proof of `{}` has a tactic", file.name, *choice.lemma));
  }
  return told;
}

}  // namespace ltac::replay
