// A Coq file as the oracle sees it: lemmas, each with all that it needs to run alone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/logic/kernel/name_map.h"
#include "oracle/ltac/syntax/expr.h"
#include "oracle/proof/dialect.h"

namespace ltac {

/// `Ltac name := body`, and through `older` the definitions before it. A name means its newest
/// definition when it is used, which is what `::=` does in Coq.
struct Definition {
  Name name;
  Expr body;                        ///< Parameters are a Fun.
  bool redefines = false;           ///< Written with `::=`.
  bool mutual = false;              ///< Joined to the older one by `with`.
  Profile profile = Profile::Ltac;  ///< Of this one and the older ones; set by `define`.
  const Definition* older = nullptr;
  Expr lowered = nullptr;   ///< The body for the modern engines; set by `define`.
  Expr expanded = nullptr;  ///< The body without sugar; set by `define`.
  /// This one and the older ones; set by `define`.
  NameMap<const Definition*> by_name;
};

/// Computes the derived fields. It is the only way to link a definition to its `older`.
const Definition* define(Arena& arena, Definition definition);
const Definition* find_definition(const Definition* newest, Name name);

/// The text of a sentence that declares something in the logic, and those before it.
struct Declaration {
  std::string_view text;
  const Declaration* older = nullptr;
};

/// Copies of a Definition or a Declaration and of those before it.
template <class Link>
std::vector<Link> oldest_first(const Link* newest) {
  std::vector<Link> links;
  for (; newest != nullptr; newest = newest->older) links.push_back(*newest);
  std::reverse(links.begin(), links.end());
  return links;
}

enum class SentenceKind : std::uint8_t { Tactic, Bullet, OpenBrace, CloseBrace };

struct Sentence {
  SentenceKind kind = SentenceKind::Tactic;
  bool must_fail = false;  ///< Written after `Fail`.
  Offset at = 0;           ///< Of its first token, which may be its `Fail` or its selector.
  Offset end = 0;          ///< Just after its period, bullet or brace.
  Expr tactic = nullptr;
  const Selector* selector = nullptr;  ///< Null for the first goal.
  std::string_view bullet;
  Expr lowered = nullptr;   ///< The tactic for the modern engines; set by `finish_lemma`.
  Expr expanded = nullptr;  ///< The tactic without sugar; set by `finish_lemma`.
  /// The hypotheses that its patterns name. Coq runs nothing of a sentence if one of them is not
  /// there at its start. Set by `finish_lemma`.
  Span<Name> needed;
};

/// The habits with which a lemma is printed, a bit for each; see spelling.h. 0 is the plain way.
using Spelling = std::uint16_t;

struct Lemma {
  std::string_view name;
  Offset at = 0;  ///< Of its keyword.
  const Declaration* declarations = nullptr;
  const Signature* signature = nullptr;
  const Definition* definitions = nullptr;
  Span<RawBinder> binders;
  RawTerm statement = nullptr;
  Span<Sentence> sentences;
  /// If not empty, the reason why the lemma cannot run, and `text` is all there is of it.
  std::string_view unsupported;
  /// The file as it is written: all that comes before the lemma, then the lemma from its attributes
  /// to the period of its `Qed`. Both are empty unless the lemma is as `read_script` gave it.
  std::string_view before;
  std::string_view text;
  Offset statement_end = 0;  ///< Just after the period of the statement.
  Offset ending_at = 0;      ///< Of `Qed`, `Abort` or the like; `end()` if there is none.
  Goal goal = nullptr;       ///< Set by `finish_lemma`.
  Spelling spelling = 0;

  /// The place of `text` in the file.
  Offset begin() const { return static_cast<Offset>(before.size()); }
  Offset end() const { return static_cast<Offset>(before.size() + text.size()); }
};

/// Computes the derived fields; call it after building or editing a lemma. A `goal` that is
/// already set is kept, and the written text is dropped. Throws ReadError or NotModelled if the
/// statement is ill formed.
Lemma finish_lemma(Arena& arena, Lemma lemma);

/// Reads the lemmas of a file, if any. They point into `arena` and `source`.
/// Throws InputError, also for a form that `dialect` does not have.
std::vector<Lemma> read_lemmas(Arena& arena, const Source& source, Dialect dialect);
/// The same, but a file with no lemma is an error.
std::vector<Lemma> read_script(Arena& arena, const Source& source, Dialect dialect);

/// Reads a tactic on its own, in which `variables` may occur free. Throws InputError.
Expr read_tactic(Arena& arena, const Source& source, Dialect dialect, Span<Name> variables = {});

/// The nodes of the lemma's tactics and definitions.
std::uint32_t program_size(const Lemma& lemma);

/// The least profile that has everything in the lemma.
Profile profile_of(const Lemma& lemma);
Profile profile_of(Expr expr);

/// The tactic on one line, as Coq and `read_tactic` read it.
std::string print_expr(Expr expr, Spelling spelling = 0);
/// The declarations and `Ltac` definitions that come before the lemma, a line each.
std::string print_preamble(const Lemma& lemma);
/// With its colon.
std::string print_selector(const Selector& selector);
/// The sentence with its period, on one line.
std::string print_sentence(const Sentence& sentence, Spelling spelling = 0);
/// `Lemma name binders : statement.`
std::string print_statement(const Lemma& lemma);
/// The lemma from its statement to `Abort.`, without what comes before it.
std::string print_lemma(const Lemma& lemma);
/// An `End` for each section that is open at the lemma, a line each.
std::string print_closings(const Lemma& lemma);
/// A whole Coq file with this lemma alone.
std::string print_script(const Lemma& lemma);

}  // namespace ltac
