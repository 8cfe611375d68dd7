#include "generators/ltac/terms/library.h"

#include "oracle/logic/elaborate/statement.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac::gen {
namespace {

/// Lists of terms, with a comma after each.
struct Vocabulary {
  std::string_view types;
  std::string_view functions;
  std::string_view lemmas;
  std::string_view generic_lemmas;
};

constexpr Vocabulary kBuiltIn{
    "nat, nat, nat, nat, nat, nat, bool, bool, list nat, list nat, prod nat bool, unit, list bool, "
    "option nat,",
    "0, 1, 2, S, S, Nat.add, Nat.add, Nat.mul, @length nat, @fst nat bool, true, false, andb, orb, "
    "negb, @snd nat bool, @nil nat, @cons nat, @app nat, @nil bool, @cons bool, @pair nat bool, "
    "tt, "
    "Nat.sub, Nat.eqb, @Some nat, @None nat, gt, A, B, C, True, False, le, le, lt,",
    "plus_n_O, plus_n_Sm, mult_n_O, eq_add_S, O_S, n_Sn, le_n, le_S, le_n_S, andb_prop, I, "
    "nat_ind,",
    "eq_sym, eq_trans, f_equal, eq_refl, conj, or_introl, or_intror, not_eq_sym, absurd, "
    "False_ind, proj1, proj2,"};

// No name here is one that a tactic could choose for a hypothesis.
constexpr std::string_view kDeclarations[] = {
    "Inductive color : Set := cyan | magenta | yellow.",
    "Inductive tree : Set := leaf : tree | node : tree -> nat -> tree -> tree.",
    ("Inductive even : nat -> Prop := even_0 : even 0 "
     "| even_SS : forall n, even n -> even (S (S n))."),
    ("Inductive path (R : nat -> nat -> Prop) : nat -> nat -> Prop := "
     "path_here : forall x, path R x x "
     "| path_step : forall x y z, R x y -> path R y z -> path R x z."),
    ("Inductive ordered : tree -> bool -> Prop := ordered_leaf : ordered leaf true "
     "| ordered_node : forall l k r b, "
     "ordered l true -> ordered r b -> ordered (node l k r) b."),
    "Definition twice (n : nat) : nat := n + n.",
    "Definition positive (n : nat) : Prop := exists k, n = S k.",
    "Definition warm (c : color) : bool := match c with cyan => false | _ => true end.",
    ("Fixpoint size (t : tree) : nat := match t with leaf => 0 "
     "| node l _ r => S (size l + size r) end."),
    "Axiom add_swap : forall n m, n + m = m + n.",
    "Axiom even_twice : forall n, even n -> positive n -> even (twice n)."};

constexpr Vocabulary kDeclared{
    "color, color, tree, tree, tree,",
    "cyan, magenta, yellow, leaf, node, twice, warm, size, even, even, positive, path le, ordered,",
    "even_0, even_SS, add_swap, add_swap, even_twice, path_step le, ordered_node,", ""};

Arena& library_arena() {
  static Arena arena;
  return arena;
}

template <class Add>
void read_each(std::string_view list, Add&& add) {
  for (Tokens tokens(list); !tokens.is(TokenKind::End); tokens.expect(",")) {
    add(read_term(tokens, library_arena()));
  }
}

void learn(Library& library, const Vocabulary& words) {
  auto typed = [&](RawTerm raw) {
    return elaborate_or_throw(library_arena(), *library.signature, nullptr, raw);
  };
  read_each(words.types, [&](RawTerm raw) { library.types.push_back(typed(raw).term); });
  read_each(words.functions, [&](RawTerm raw) { library.functions.push_back(typed(raw)); });
  read_each(words.lemmas, [&](RawTerm raw) { library.lemmas.push_back(typed(raw)); });
  read_each(words.generic_lemmas,
            [&](RawTerm raw) { library.generic_lemmas.push_back(raw->name); });
}

/// Both are made at once, as they share an arena.
const std::pair<Library, Library>& libraries() {
  static const std::pair<Library, Library> both = [] {
    Arena& arena = library_arena();
    Library plain{&core_signature(), arena.make<Declaration>(kCoreParameters)};
    learn(plain, kBuiltIn);
    Library extended = plain;
    for (std::string_view text : kDeclarations) {
      extended.signature = &declare_all(arena, *extended.signature, text);
      extended.declarations = arena.make<Declaration>(text, extended.declarations);
    }
    learn(extended, kDeclared);
    return std::pair(plain, extended);
  }();
  return both;
}

}  // namespace

const Library& plain_library() { return libraries().first; }
const Library& extended_library() { return libraries().second; }

const Library& library_of(const Signature& signature) {
  return &signature == extended_library().signature ? extended_library() : plain_library();
}

}  // namespace ltac::gen
