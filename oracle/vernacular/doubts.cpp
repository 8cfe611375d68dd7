#include "oracle/vernacular/doubts.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

namespace ltac {
namespace {

/// No module of Coq's library has another global of these names.
constexpr std::string_view kNeverHidden =
    "True False I not and conj or or_introl or_intror iff ex ex_intro nat O S bool true false unit "
    "tt option Some None prod pair list";

/// None of the libraries that leave the prelude alone has a global of these names.
constexpr std::string_view kInNoLibrary = "A B C P a b c f g h n p x y foo bar";

/// Coq's grammar may go on with these where ours stops.
constexpr std::string_view kFurtherWords =
    "as at by in using with after before until eqn into return where for match fun forall fix";
constexpr std::string_view kFurtherSymbols = "@{[(`'#?!%*-<&/|:.>";

/// A symbol is known by its first bytes, which a Name holds without a table.
constexpr std::size_t kSymbolBytes = 7;

Name stem_of(std::string_view word) {
  return Name(std::string(word.substr(0, word.find_last_not_of("0123456789'_") + 1)) + '*');
}

bool covers(const FileState::Range& range, const Global& global) {
  return range.effect != nullptr && global.serial >= range.first && global.serial <= range.last;
}

/// `Nat` for `Coq.Init.Nat.add`.
Name module_in(std::string_view word) {
  std::string_view path = word.substr(0, word.rfind('.'));
  return Name(path.substr(path.rfind('.') + 1));
}

const Effect* doubt_on_word(const Signature& signature, const Tokens& tokens) {
  const FileState& state = state_of(signature);
  std::string_view text = tokens.peek().text;
  Name word(text);
  if (const Effect* effect = state.words.find(word)) return effect;
  if (const Effect* effect = state.words.find(module_in(text))) return effect;

  if (const Effect* effect = state.words.find(stem_of(text))) return effect;
  const Global* global = find_global(signature, word);
  if (global == nullptr || global->kind == GlobalKind::Unmodelled) return nullptr;
  if (!global->module.empty() && state.builtins != nullptr && !is_among(tokens, kNeverHidden)) {
    return state.builtins;
  }
  if (covers(state.unfolding, *global)) return state.unfolding.effect;

  bool is_safe =
      (state.builtins == nullptr && is_among(tokens, kInNoLibrary)) || !global->module.empty();
  return covers(state.shadowed, *global) && !is_safe ? state.shadowed.effect : nullptr;
}

/// `rest` starts with a token of `size` bytes, which may be only the start of one of Coq's.
const Effect* doubt_on_symbol(const FileState& state, std::string_view rest, std::size_t size) {
  for (; size <= std::min(rest.size(), kSymbolBytes); ++size) {
    if (const Effect* effect = state.words.find(Name(rest.substr(0, size)))) return effect;
  }
  return nullptr;
}

/// A name that we find unbound may be a kind of quotation, or be bound by the pattern of a tactic.
void excuse_name(Tokens sentence, const Tokens& name, const ReadError& error) {
  if (!std::string_view(error.what()).starts_with("the name ")) return;
  bool is_known = name.peek_second().text == ":";
  bool changes = has_word(sentence, "change");
  for (; !sentence.at_period(); sentence.take()) {
    is_known |= sentence.is(TokenKind::Meta) && sentence.peek().text == name.peek().text && changes;
  }
  if (is_known)
    throw NotModelled(error.at, fmt::format("`{}` is not modelled here", name.peek().text));
}

}  // namespace

const FileState& state_of(const Signature& signature) {
  static constexpr FileState kAtStart;
  return signature.file == nullptr ? kAtStart : *signature.file;
}

FileState& edit_state(Arena& arena, Signature& signature) {
  auto* state = arena.make<FileState>(state_of(signature));
  signature.file = state;
  return *state;
}

std::uint64_t scoped_operators() {
  using K = RawKind;
  std::uint64_t bits = 0;
  for (K kind : {K::Number, K::Plus, K::Times, K::Minus, K::LessEqual, K::Less, K::Greater,
                 K::GreaterEqual, K::Between, K::EqualBool, K::LessEqualBool, K::LessBool, K::Cons,
                 K::Append, K::List, K::AndBool, K::OrBool}) {
    bits |= bit_of(kind);
  }
  return bits;
}

void cast_doubt_later(Arena& arena, Signature& signature, const Effect& effect) {
  FileState& state = edit_state(arena, signature);
  auto* kept = arena.make<Effect>(effect);
  kept->source = arena.text(effect.source);
  kept->older = state.effects;
  state.effects = kept;
}

void cast_doubt(Arena& arena, Signature& signature, const Effect& effect) {
  cast_doubt_later(arena, signature, effect);
  FileState& state = edit_state(arena, signature);
  const Effect* kept = state.effects;
  auto not_modelled = [&] { return arena.text(fmt::format("{} is not modelled", kept->source)); };
  switch (effect.doubt) {
    case Doubt::Word: {
      std::string text = effect.word.text();
      Name key = Tokens(text).is(TokenKind::Word) ? Name(Tokens(text).peek().text)
                                                  : Name(text.substr(0, kSymbolBytes));
      state.words = state.words.with(arena, key, kept);
      break;
    }
    case Doubt::Stem:
      state.words = state.words.with(arena, stem_of(effect.word.text()), kept);
      break;
    case Doubt::Operators:
      signature.redefined |= effect.number;
      signature.prints_otherwise = kept->source;
      break;
    case Doubt::Syntax:
      signature.set(Feature::UnknownNotations);
      signature.open_ended = kept->source;
      break;
    case Doubt::Names:
      if (signature.open_ended.empty()) signature.open_ended = kept->source;
      break;
    case Doubt::Shadowing: state.shadowed = {kept, 0, signature.count}; break;
    case Doubt::Builtins: state.builtins = kept; break;
    case Doubt::Unfolding: {
      auto first = static_cast<std::uint32_t>(effect.number);
      if (state.unfolding.effect != nullptr) first = std::min(first, state.unfolding.first);
      state.unfolding = {kept, first, signature.count};
      break;
    }
    case Doubt::Declarations: state.declarations = kept; break;
    case Doubt::Printing: signature.prints_otherwise = kept->source; break;
    case Doubt::Inference: signature.infers_more = kept->source; break;
    case Doubt::Grammar: state.has_foreign_grammar = true; [[fallthrough]];
    case Doubt::Everything:
      // Mtac's definitions depend on neither tactics nor options, and are read on with care.
      if (effect.doubt == Doubt::Grammar && signature.has(Feature::Mtac)) {
        signature.open_ended = kept->source;
        signature.set(Feature::UnknownNotations);
      } else if (signature.spoiled.empty()) {
        signature.spoiled = not_modelled();
      }
      break;
  }
}

void refuse_doubts(const Signature& signature, Tokens sentence) {
  if (signature.has(Feature::Mtac)) return;
  if (!signature.spoiled.empty()) throw NotModelled(sentence.at(), std::string(signature.spoiled));
  if (signature.file == nullptr) return;
  Tokens ahead = sentence;
  while (!ahead.at_period()) ahead.take();
  for (; !sentence.at_period(); sentence.take()) {
    const Token& token = sentence.peek();
    const Effect* effect =
        token.kind == TokenKind::Word ? doubt_on_word(signature, sentence)
        : token.kind == TokenKind::String
            ? nullptr
            : doubt_on_symbol(*signature.file, ahead.since(token.at), token.end - token.at);
    if (effect == nullptr) continue;
    throw NotModelled(token.at, fmt::format("{} is not modelled, and may change what `{}` means",
                                            effect->source, token.text));
  }
}

void excuse_syntax(const Signature& signature, Tokens sentence, const ReadError& error) {
  if (!is_balanced(sentence)) return;
  Tokens whole = sentence;
  while (!sentence.at_period() && sentence.peek().end <= error.at) sentence.take();
  if (!std::string_view(error.what()).starts_with("expected "))
    return excuse_name(whole, sentence, error);
  if (signature.has(Feature::UnknownNotations)) {
    throw NotModelled(error.at, fmt::format("this may use a notation of {}", signature.open_ended));
  }
  // `first` and `solve` also take a variable for their list.
  bool is_list =
      sentence.is_identifier() && std::string_view(error.what()).starts_with("expected `[`");
  bool may_go_on = is_list || is_among(sentence, kFurtherWords) || sentence.is(TokenKind::Number) ||
                   sentence.is(TokenKind::Meta) ||
                   (sentence.is(TokenKind::Symbol) && !sentence.is(".") && !sentence.is("/\\") &&
                    kFurtherSymbols.find(sentence.peek().text[0]) != std::string_view::npos);
  if (may_go_on) {
    throw NotModelled(error.at, fmt::format("`{}` is not modelled here", sentence.peek().text));
  }
}

}  // namespace ltac
