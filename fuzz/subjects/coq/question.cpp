#include "fuzz/subjects/coq/question.h"

#include <fmt/core.h>

#include <algorithm>

namespace ltac::fuzz {
namespace {

/// A change of context waits for Coq. To repeat this much text costs less.
constexpr std::size_t kRepeatedBytes = 2'000;

std::string text_of(Span<Piece> pieces) {
  return pieces.empty() ? "" : std::string(pieces.front().text.begin(), pieces.back().text.end());
}

}  // namespace

Question::Question(const Lemma& asked, Outline& outline, Arena& arena) : lemma(&asked) {
  bool is_written = !asked.text.empty();
  Outline::Setting setting =
      outline.after(is_written ? asked.before : arena.text(print_preamble(asked)));
  proof = pieces_of(is_written ? asked.text : arena.text(print_lemma(asked)));
  opening.append(setting.lead).append(proof.front().text);
  proof.erase(proof.begin());
  // `Proof term.` is all of a proof, and so must be run.
  if (!proof.empty() && proof.back().kind == PieceKind::Ending && proof.back().word != "Proof") {
    proof.pop_back();
  }
  for (context = setting.context; context != nullptr && context->word == "Ltac";
       context = context->older) {
    if (opening.size() + context->text.size() > kRepeatedBytes) break;
    opening.insert(0, context->text);
    opening_steps += pieces_of(context->text).size();
  }
  try_harder();
}

void Question::try_harder() {
  tries *= 4;
  way_out = unfocusing(proof, tries);
  // What the oracle models puts nothing on the shelf.
  if (!lemma->unsupported.empty()) way_out.push_back({.text = "Unshelve.", .unshelves = true});
}

std::string Question::obstacle() const {
  if ((context != nullptr && context->imitates_output) ||
      imitates_output(opening + text_of(proof))) {
    return "a string or a name in the lemma would be taken for Coq's own output";
  }
  auto count = [&](std::string_view word) {
    return std::count_if(proof.begin(), proof.end(),
                         [&](const Piece& piece) { return piece.word == word; });
  };
  bool is_unfinished = !lemma->text.ends_with("Qed.") && !lemma->text.ends_with("Defined.");
  return is_unfinished && count("Focus") > count("Unfocus") ? "`Focus` may hide goals" : "";
}

CoqJob Question::job() const {
  std::string_view tactic = way_out.empty() ? "ltac_oracle_show" : "ltac_oracle_show; admit";
  std::string show = fmt::format("\nall: {}({}).", is_ltac2 ? "ltac1:" : "", tactic);
  CoqJob job{opening + text_of(proof) + show, context};
  for (const Unfocusing& step : way_out) job.text.append("\n").append(step.text).append(show);
  return job;
}

CoqJob Question::probe(std::size_t index) const {
  const Piece& piece = proof[index];
  return {fmt::format("{}{}\n{}{} first [ idtac | ({}) ].", opening,
                      text_of(Span<Piece>(proof).first(index)), piece.selector,
                      piece.selector.empty() ? "" : ":", piece.body),
          context};
}

}  // namespace ltac::fuzz
