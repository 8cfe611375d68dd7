// Global declarations. A Signature is immutable: declaring something makes a new one that shares
// the old, so each lemma keeps the one of its place in the file.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "oracle/logic/kernel/goal.h"
#include "oracle/logic/kernel/name_map.h"
#include "oracle/logic/kernel/term.h"

namespace ltac {

enum class GlobalKind : std::uint8_t {
  Opaque,       ///< An axiom, a parameter or a lemma.
  Defined,      ///< Has a `body`. That of a `Fixpoint` is a Fix, under the section's variables.
  Inductive,    ///< Has `inductive`.
  Constructor,  ///< Has `inductive` and `index`.
  Unmodelled,   ///< Has only a `reason`, and is in no term.
};

/// An inductive type `forall parameters indices, sort`. A constructor's type is
/// `forall parameters fields, I parameters indices`, with its products in plain sight.
struct Inductive {
  const Global* type;
  Span<const Global*> constructors;
  std::uint32_t parameters = 0;
  std::uint32_t indices = 0;
  Sort sort = Sort::Set;
  /// If set, `sort` is Type, but an instance is in the greatest of this sort and those of the
  /// parameters that are types, as `list nat` is in Set.
  std::optional<Sort> least_sort;
  bool recursive = false;
  /// Whether a `match` on it may return something that is no proof.
  bool eliminates_anywhere = true;
  /// `_ind`, `_rec` and `_rect`, by the Sort of the goal; null where there is none. They take the
  /// parameters, the motive, a case for each constructor, the indices and the subject. The motive
  /// takes the subject too, unless `sort` is Prop.
  std::array<const Global*, 3> eliminators{};
};

/// Bit i speaks of argument i.
using ArgumentMask = std::uint64_t;
constexpr bool has_argument(ArgumentMask mask, std::size_t i) {
  return i < 64 && ((mask >> i) & 1) != 0;
}

/// Which arguments of a global are left out when it is written.
struct Implicits {
  ArgumentMask implicit = 0;
  ArgumentMask maximal = 0;      ///< The implicit ones that are inserted with no argument after.
  ArgumentMask alternative = 0;  ///< If not 0, the implicit ones when one more argument is given.
};

struct Global {
  GlobalKind kind;
  Name name;                 ///< As it is printed: `andb`, `Nat.add`.
  std::string_view module;   ///< Of what is built in: `Datatypes`. Empty for what users declare.
  std::uint32_t serial = 0;  ///< Later declarations have greater ones.
  Term term = nullptr;
  Term type = nullptr;
  Term body = nullptr;
  const Inductive* inductive = nullptr;
  std::uint32_t index = 0;   ///< Of a constructor among those of its type, from 0.
  std::uint32_t fields = 0;  ///< The arguments of a constructor after the parameters.
  Implicits implicits;       ///< As declared; see `Signature::implicits_of`.
  /// Why it is Unmodelled, or will be once its section is closed.
  std::string_view reason;
};

inline std::string_view module_of(const Global& global) {
  return global.module.empty() ? "Top" : global.module;
}

/// The globals that notations and tactics rely on.
struct Builtins {
  using Ref = const Global*;
  Ref true_, trivial, false_, not_, and_, conj, or_, or_introl, or_intror, iff, ex, ex_intro;
  Ref eq, eq_refl, eq_sym, eq_trans, f_equal;
  Ref unit, tt, bool_, bool_true, bool_false, andb, orb, negb;
  Ref nat, zero, succ, add, sub, mul, eqb, leb, ltb, le, lt, ge, gt;
  Ref prod, pair, fst, snd, sum, list, nil, cons, app, length;
};

/// What `Require`, `Import` and `Open Scope` turn on.
enum class Feature : std::uint8_t {
  Utf8,
  ListScope,
  ListNotations,
  BoolScope,
  NatComparisons,     ///< `=?`, `<=?` and `<?`.
  ImplicitArguments,  ///< `Set Implicit Arguments`.
  ListLibrary,
  BoolLibrary,
  ArithLibrary,
  Setoids,           ///< `Setoid` is loaded, perhaps by another library.
  UnknownLibraries,  ///< One that is not modelled whole is loaded, though not imported.
  UnknownNotations,  ///< A `Notation`, or a library that is not known, may have added syntax.
  Coercions,         ///< Some command that is not modelled may make more terms well typed.
  Mtac,  ///< Terms are whole programs, so elaboration infers more than it does in a tactic.
};

/// A global, and those declared before it.
struct Declared {
  const Global* global;
  const Declared* older;
  Implicits implicits;  ///< In `Signature::arguments`.
};

/// An open section or module.
struct Section {
  Name name;
  bool is_module;
  const Signature* before;
  const Declared* declared;
  NameMap<bool> implicit_variables;
};

/// What only the reader of vernacular keeps track of.
struct FileState;

class Signature {
 public:
  /// What `name` means, or null.
  const Global* find(Name name) const { return globals.find(name); }
  const Implicits& implicits_of(const Global& global) const {
    const Declared* changed = arguments.find(global.name);
    return changed != nullptr && changed->global == &global ? changed->implicits : global.implicits;
  }
  bool has(Feature feature) const { return ((features >> static_cast<int>(feature)) & 1) != 0; }
  void set(Feature feature, bool on = true) {
    std::uint32_t bit = std::uint32_t{1} << static_cast<int>(feature);
    features = on ? features | bit : features & ~bit;
  }

  const Builtins* builtins = nullptr;
  std::string_view module;  ///< That of the globals that are added.
  NameMap<const Global*> globals;
  NameMap<const Declared*> arguments;  ///< What `Arguments` has said.
  std::uint64_t redefined = 0;     ///< A bit for each RawKind to which users gave another meaning.
  Hypotheses variables = nullptr;  ///< Of the open sections.
  const Section* section = nullptr;  ///< The innermost open one.
  std::uint32_t count = 0;           ///< Of the globals so far.
  std::uint32_t features = 0;
  /// If not empty, the sentence that may have brought names or notations that are not known.
  std::string_view open_ended;
  /// If not empty, why no lemma from here on can run.
  std::string_view spoiled;
  /// If not empty, why Coq may print a term otherwise than we do.
  std::string_view prints_otherwise;
  /// If not empty, why Coq may type or unify terms that we do not.
  std::string_view infers_more;
  const FileState* file = nullptr;
};

inline const Builtins& builtins(const Workspace& space) { return *space.signature().builtins; }

/// As `Signature::find`, but also for a name with its module, such as `Datatypes.length`.
const Global* find_global(const Signature& signature, Name name);

/// Whether Coq may know `name`, which the signature does not.
bool may_be_in_library(const Signature& signature, Name name);

/// Adds `global` to `signature`, and sets its `term` and `serial`.
Global* add_global(Arena& arena, Signature& signature, const Global& global);

/// The inductive type at the head of `type`, which is not reduced, or null.
inline const Inductive* inductive_of(Term type) {
  const Global* head = head_global(type);
  return head != nullptr && head->kind == GlobalKind::Inductive ? head->inductive : nullptr;
}

/// The constructor at the head of `term`, which is not reduced, or null.
inline const Global* constructor_of(Term term) {
  const Global* head = head_global(term);
  return head != nullptr && head->kind == GlobalKind::Constructor ? head : nullptr;
}

/// What is built in. It is written in Coq, so the reader of vernacular provides it.
const Signature& prelude();

}  // namespace ltac
