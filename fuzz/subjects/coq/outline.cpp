#include "fuzz/subjects/coq/outline.h"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/subjects/coq/transcript.h"
#include "oracle/vernacular/sentences.h"

namespace ltac::fuzz {
namespace {

bool is_any(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// Whether it has no effect beyond the proof that it is in.
bool is_proof_step(const Piece& piece) {
  return piece.kind != PieceKind::Command ||
         is_any(piece.word, {"Proof", "Show", "Unshelve", "Guarded"});
}

/// The name of the section or module that the text opens, or "".
std::string_view opened_by(const CoqContext& part) {
  if (!is_any(part.word, {"Section", "Module"})) return {};
  Tokens tokens(part.text);
  tokens.take();
  while (tokens.accept("Import") || tokens.accept("Export") || tokens.accept("Type")) {
  }
  std::string_view name = tokens.peek().text;
  // A `:=` gives the whole module, unless it belongs to a `with`.
  int owed = 0;
  for (; !tokens.at_period(); tokens.take()) {
    if (tokens.is("with")) ++owed;
    if (tokens.is(":=") && owed-- == 0) return {};
  }
  return name;
}

std::vector<const CoqContext*> parts_of(const CoqContext* context) {
  std::vector<const CoqContext*> parts;
  for (; context != nullptr; context = context->older) parts.push_back(context);
  std::reverse(parts.begin(), parts.end());
  return parts;
}

}  // namespace

void Outline::add(Span<Piece> part) {
  const Piece& first = part.front();
  const Piece& last = part.back();
  bool is_aborted = last.kind == PieceKind::Ending && last.word == "Abort";
  const Tokens opener(first.text);
  if (is_aborted && at_statement(opener) && !has_body(opener)) return;
  if (first.word == "End" && part.size() == 1) {
    const CoqContext* start = context_;
    while (start != nullptr && start->word == "Ltac") start = start->older;
    if (start != nullptr && start->word == "Section") {
      context_ = start->older;
      return;
    }
  }
  const CoqContext none;
  const CoqContext& older = context_ == nullptr ? none : *context_;
  std::string_view text(first.text.begin(), last.text.end());
  std::string fallback;
  if (last.kind == PieceKind::Ending) {
    fallback = fmt::format("{}\n{}.", first.kind == PieceKind::Command ? first.text : "",
                           is_aborted ? "Abort" : "Admitted");
  }
  context_ = arena_.make<CoqContext>(
      CoqContext{.text = text,
                 .word = first.word,
                 .fallback = arena_.text(fallback),
                 .older = context_,
                 .hash = mix(older.hash, hash_text(text)),
                 .depth = older.depth + 1,
                 .bytes = older.bytes + text.size(),
                 .imitates_output = older.imitates_output || imitates_output(text)});
}

Outline::Setting Outline::after(std::string_view text) {
  if (text.data() != done_.data() || text.size() < done_.size()) {
    done_ = text.substr(0, 0);
    context_ = nullptr;
  }
  const std::vector<Piece> pieces = pieces_of(text.substr(done_.size()));
  for (auto first = pieces.begin(); first != pieces.end();) {
    auto end = first + 1;
    while (end != pieces.end() && end[-1].kind != PieceKind::Ending && is_proof_step(*end)) ++end;
    add({first, end});
    done_ = {text.begin(), end[-1].text.end()};
    first = end;
  }
  return {context_, text.substr(done_.size())};
}

std::string text_of(const CoqContext* context) {
  std::string text;
  for (const CoqContext* part : parts_of(context)) text += part->text;
  return text;
}

std::string closings_of(const CoqContext* context) {
  std::vector<std::string_view> open;
  for (const CoqContext* part : parts_of(context)) {
    if (std::string_view name = opened_by(*part); !name.empty()) open.push_back(name);
    if (part->word == "End" && !open.empty()) open.pop_back();
  }
  std::string text;
  for (; !open.empty(); open.pop_back()) text += fmt::format("End {}.\n", open.back());
  return text;
}

}  // namespace ltac::fuzz
