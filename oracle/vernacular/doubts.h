// What is not understood casts doubt on all that it could affect, and a lemma that meets a doubt
// is unsupported.
#pragma once

#include "oracle/logic/kernel/raw_term.h"
#include "oracle/logic/kernel/signature.h"
#include "oracle/vernacular/sentences.h"

namespace ltac {

/// What a command may have changed.
enum class Doubt : std::uint8_t {
  Word,          ///< The meaning of one word or symbol.
  Stem,          ///< That of a word with any digits and primes after it.
  Operators,     ///< That of some of the notations that are built in.
  Names,         ///< There may be names that we do not know.
  Syntax,        ///< There may also be notations.
  Shadowing,     ///< What the file has declared so far may be hidden by a library's names.
  Builtins,      ///< So may what is built in, but for its connectives and basic types.
  Unfolding,     ///< How a global reduces, and with it those declared after it.
  Declarations,  ///< The universes, implicit arguments or schemes of what is declared from here on.
  Printing,      ///< How terms are shown.
  Inference,     ///< More may be typed or unified.
  Everything,    ///< Any lemma.
  Grammar,       ///< Even which commands there are, and where a sentence ends.
};

struct Effect {
  Doubt doubt;
  std::string_view source;  ///< The command or library, as it is named in a reason.
  Reach reach = Reach::Section;
  Name word;
  std::uint64_t number = 0;  ///< Operators: a bit for each RawKind. Unfolding: the `serial`.
  const Effect* older = nullptr;
};

struct ClosedModule {
  const Declared* declared;
  const Effect* effects;
  const ClosedModule* older;
  bool has_modules;
};

struct FileState {
  const Effect* effects = nullptr;  ///< Of the innermost open section or module.
  NameMap<const Effect*> words;
  const Effect* builtins = nullptr;
  const Effect* declarations = nullptr;
  /// The globals with a `serial` from `first` to `last`.
  struct Range {
    const Effect* effect = nullptr;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
  };
  Range shadowed;
  Range unfolding;
  NameMap<const ClosedModule*> modules;
  /// Those that an `Import` of an unknown module has not yet been taken to bring in.
  const ClosedModule* closed = nullptr;
  bool is_imported = false;  ///< The innermost open module is a `Module Import`.
  bool has_modules = false;  ///< It holds other modules, or has imported some.
  bool has_foreign_grammar = false;
  bool nests_proofs = false;
};

const FileState& state_of(const Signature& signature);
/// A copy that only `signature` has.
FileState& edit_state(Arena& arena, Signature& signature);

constexpr std::uint64_t bit_of(RawKind kind) { return std::uint64_t{1} << static_cast<int>(kind); }
/// The notations to which the scopes of Coq's library give other meanings.
std::uint64_t scoped_operators();

void cast_doubt(Arena& arena, Signature& signature, const Effect& effect);
/// Only from the end of the innermost section or module on.
void cast_doubt_later(Arena& arena, Signature& signature, const Effect& effect);

/// Throws NotModelled if the rest of the sentence has a word or a symbol that is in doubt.
void refuse_doubts(const Signature& signature, Tokens sentence);

/// Throws NotModelled if `error`, which our grammar found in `sentence`, may be none in Coq's.
void excuse_syntax(const Signature& signature, Tokens sentence, const ReadError& error);

/// Runs `read` on the sentence that is next, unless it meets a doubt.
template <class Read>
void read_with_care(const Signature& signature, Tokens sentence, const Read& read) {
  refuse_doubts(signature, sentence);
  try {
    read();
  } catch (const ReadError& error) {
    excuse_syntax(signature, sentence, error);
    throw;
  }
}

/// Whether a declaration may be another than its text says.
inline bool is_declared_otherwise(const Signature& signature, const Prefix& prefix) {
  return prefix.is_polymorphic || state_of(signature).declarations != nullptr;
}

}  // namespace ltac
