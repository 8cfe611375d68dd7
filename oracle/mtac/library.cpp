#include "oracle/mtac/library.h"

#include <fmt/core.h>

#include <string>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/vernacular/declaration_reader.h"
#include "oracle/vernacular/libraries.h"

namespace ltac::mtac {
namespace {

constexpr std::string_view kData = R"(
Definition id {A : Type} (x : A) := x.
Definition is_true (b : bool) := b = true.
Inductive sig (A : Type) (P : A -> Prop) : Type := exist (x : A) (_ : P x).
Inductive sigT (A : Type) (P : A -> Type) : Type := existT (x : A) (_ : P x).
Arguments sig [A] P. Arguments exist [A] P x _. Arguments sigT [A] P. Arguments existT [A] P x _.
Definition proj1_sig (A : Type) (P : A -> Prop) (e : sig P) : A := let (a, _) := e in a.
Definition projT1 (A : Type) (P : A -> Type) (x : sigT P) : A := let (a, _) := x in a.
Arguments proj1_sig [A P] e. Arguments projT1 [A P] x.
Definition proj2_sig (A : Type) (P : A -> Prop) (e : sig P) : P (proj1_sig e) :=
  let (a, b) := e in b.
Definition projT2 (A : Type) (P : A -> Type) (x : sigT P) : P (projT1 x) := let (a, b) := x in b.
Arguments proj2_sig [A P] e. Arguments projT2 [A P] x.

Inductive ascii : Set := Ascii (b0 b1 b2 b3 b4 b5 b6 b7 : bool).
Inductive string : Set := EmptyString | String (a : ascii) (s : string).
Fixpoint String.append (front back : string) : string :=
  match front with EmptyString => back | String a s => String a (String.append s back) end.

Inductive positive : Set := xI (p : positive) | xO (p : positive) | xH.
Inductive N : Set := N0 | Npos (p : positive).
Fixpoint Pos.succ (p : positive) : positive :=
  match p with xI q => xO (Pos.succ q) | xO q => xI q | xH => xO xH end.
Definition N.succ (n : N) : N := match n with N0 => Npos xH | Npos p => Npos (Pos.succ p) end.
Definition N.double (n : N) : N := match n with N0 => N0 | Npos p => Npos (xO p) end.
Definition N.div2 (n : N) : N :=
  match n with Npos (xI p) => Npos p | Npos (xO p) => Npos p | _ => N0 end.
Definition N.odd (n : N) : bool := match n with N0 => false | Npos (xO _) => false | _ => true end.
Fixpoint Pos.pred_N (p : positive) : N :=
  match p with xI q => Npos (xO q) | xO q => N.succ (N.double (Pos.pred_N q)) | xH => N0 end.
Definition N.pred (n : N) : N := match n with N0 => N0 | Npos p => Pos.pred_N p end.
Definition N.with_bit (bit : bool) (high : N) : N :=
  if bit then N.succ (N.double high) else N.double high.
Fixpoint Pos.add_N (p : positive) (n : N) : N :=
  match p with
  | xI q => N.succ (N.with_bit (N.odd n) (Pos.add_N q (N.div2 n)))
  | xO q => N.with_bit (N.odd n) (Pos.add_N q (N.div2 n))
  | xH => N.succ n
  end.
Definition N.add (n m : N) : N := match n with N0 => m | Npos p => Pos.add_N p m end.
Fixpoint Pos.mul_N (p : positive) (n : N) : N :=
  match p with
  | xI q => N.add n (N.double (Pos.mul_N q n))
  | xO q => N.double (Pos.mul_N q n)
  | xH => n
  end.
Definition N.mul (n m : N) : N := match n with N0 => N0 | Npos p => Pos.mul_N p m end.
(* [tie] is the verdict of the lower bits. *)
Fixpoint Pos.below (tie : bool) (p q : positive) {struct p} : bool :=
  match p, q with
  | xH, xH => tie
  | xH, _ => true
  | _, xH => false
  | xO a, xI b => Pos.below true a b
  | xI a, xO b => Pos.below false a b
  | xO a, xO b => Pos.below tie a b
  | xI a, xI b => Pos.below tie a b
  end.
Definition N.leb (n m : N) : bool :=
  match n, m with N0, _ => true | _, N0 => false | Npos p, Npos q => Pos.below true p q end.
Definition N.ltb (n m : N) : bool := negb (N.leb m n).
Definition N.eqb (n m : N) : bool := andb (N.leb n m) (N.leb m n).
Fixpoint N.of_nat (n : nat) : N := match n with 0 => N0 | S m => N.succ (N.of_nat m) end.
)";

constexpr std::string_view kMonad = R"(
Inductive Exception : Prop := exception.
Parameters StuckTerm NoPatternMatches DoesNotMatch VarAppearsInValue NotAVar AbsDependencyError
  ExceptionNotGround NotFound WrongTerm EmptyList Continue CantCoerce NotAForall NotAnApplication
  OutOfBounds : Exception.
Parameter Failure : string -> Exception.
Parameter NotUnifiable : forall (A : Type) (x y : A), Exception.
Arguments NotUnifiable {A} x y.
Parameter dyn : Prop.
Parameter Dyn : forall (type : Type) (elem : type), dyn.
Arguments Dyn {type} elem.

Parameter M : Type -> Prop.
Inductive Unification : Set := UniCoq | UniMatch | UniMatchNoRed.
Inductive Patt (A : Type) (P : A -> Type) : Type :=
| Pbase (how : Unification) (p : A) (b : M (P p))
| Ptele (C : Type) (f : C -> Patt A P).
Inductive array (A : Type) : Type := carray (location length : N).

Parameters ret retS retW : forall A : Type, A -> M A.
Arguments ret {A} _. Arguments retS {A} _. Arguments retW {A} _.
Parameter raise : forall (A : Type) (e : Exception), M A.
Arguments raise {A} e.
Parameter bind : forall A B : Type, M A -> (A -> M B) -> M B.
Arguments bind {A B} _ _.
Parameter mtry' : forall A : Type, M A -> (Exception -> M A) -> M A.
Arguments mtry' {A} _ _.
Parameter mmatch_among : forall (A : Type) (e : A) (P : A -> Type), list (Patt A P) -> M (P e).
Parameter mmatch_else :
  forall (A : Type) (e : A) (P : A -> Type), list (Patt A P) -> M (P e) -> M (P e).
Definition mmatch_among_plain (A : Type) (e : A) (B : Type) (ps : list (Patt A (fun _ => B)))
  : M B := mmatch_among A e (fun _ => B) ps.
Definition mmatch_else_plain (A : Type) (e : A) (B : Type) (ps : list (Patt A (fun _ => B)))
  (otherwise : M B) : M B := mmatch_else A e (fun _ => B) ps otherwise.
Parameter print : string -> M unit.
Parameter print_term : forall (A : Type) (x : A), M unit.
Arguments print_term {A} x.
Parameter with_parameter : forall A B : Type, (A -> M B) -> M B.
Parameter abs_fun : forall (A : Type) (P : A -> Type) (x : A), P x -> M (forall x : A, P x).
Arguments abs_fun {A P} x _.
Parameters is_var is_evar : forall A : Type, A -> M bool.
Arguments is_var {A} _. Arguments is_evar {A} _.
Parameter evar : forall A : Type, M A.
Parameter hash : forall A : Type, A -> N -> M N.
Arguments hash {A} _ _.
Parameter array_make : forall A : Type, N -> A -> M (array A).
Parameter array_get : forall A : Type, array A -> N -> M A.
Parameter array_set : forall A : Type, array A -> N -> A -> M unit.
Arguments array_make {A} _ _. Arguments array_get {A} _ _. Arguments array_set {A} _ _ _.
Definition array_length {A : Type} (a : array A) : N := match a with carray _ _ n => n end.
Definition Ref (A : Type) := array A.
Definition ref {A : Type} (x : A) : M (Ref A) := array_make (Npos xH) x.

Definition raise' {A : Type} (e : Exception) : M A := raise e.
Definition failwith {A : Type} (s : string) : M A := raise (Failure s).
Definition fmap {A B : Type} (f : A -> B) (x : M A) : M B := bind x (fun a => ret (f a)).
Definition fapp {A B : Type} (f : M (A -> B)) (x : M A) : M B := bind f (fun g => fmap g x).
Definition type_of {A : Type} (x : A) : Type := A.

Inductive RedFlags : Set := RedBeta | RedMatch | RedFix | RedZeta | RedDelta.
Inductive Reduction : Set :=
  RedNone | RedSimpl | RedWhd (flags : list RedFlags) | RedStrong (flags : list RedFlags).
Definition RedAll := [RedBeta; RedMatch; RedFix; RedZeta; RedDelta].
Definition RedHNF := RedWhd RedAll.
Definition RedNF := RedStrong RedAll.
Definition RedVmCompute := RedNF.
Definition reduce (r : Reduction) {A : Type} (x : A) : A := x.
Definition rsimpl {A : Type} (x : A) : A := x.
Definition rhnf {A : Type} (x : A) : A := x.
Definition rcbv {A : Type} (x : A) : A := x.
)";

constexpr std::string_view kListLemmas = R"(
Axioms (in_eq : forall (A : Type) (a : A) (l : list A), In a (a :: l))
  (in_cons : forall (A : Type) (a b : A) (l : list A), In b l -> In b (a :: l))
  (in_or_app : forall (A : Type) (l m : list A) (a : A), In a l \/ In a m -> In a (l ++ m))
  (in_app_or : forall (A : Type) (l m : list A) (a : A), In a (l ++ m) -> In a l \/ In a m)
  (in_nil : forall (A : Type) (a : A), ~ In a nil)
  (in_inv : forall (A : Type) (a b : A) (l : list A), In b (a :: l) -> a = b \/ In b l).
Arguments in_eq [A] a l. Arguments in_cons [A] a b l _. Arguments in_or_app [A] l m a _.
Arguments in_app_or [A] l m a _. Arguments in_nil [A a] _. Arguments in_inv [A a b l] _.
Inductive NoDup (A : Type) : list A -> Prop :=
| NoDup_nil : NoDup A nil
| NoDup_cons (x : A) (l : list A) : ~ In x l -> NoDup A l -> NoDup A (x :: l).
Arguments NoDup [A] _. Arguments NoDup_cons [A] x [l] _ _.
Inductive Forall (A : Type) (P : A -> Prop) : list A -> Prop :=
| Forall_nil : Forall A P nil
| Forall_cons (x : A) (l : list A) : P x -> Forall A P l -> Forall A P (x :: l).
Arguments Forall [A] P _. Arguments Forall_nil [A] P. Arguments Forall_cons [A P] x [l] _ _.
)";

/// In the order of Op.
constexpr std::string_view kOps[] = {
    "ret",          "retS",        "retW",    "raise",      "bind",           "mtry'",
    "mmatch_among", "mmatch_else", "print",   "print_term", "with_parameter", "abs_fun",
    "is_var",       "evar",        "is_evar", "hash",       "array_make",     "array_get",
    "array_set",    "fix1",        "fix2",    "fix3",       "fix4",           "fix5"};
static_assert(std::size(kOps) == static_cast<std::size_t>(Op::None));

/// Also reached as `M.name`, which no user's declaration can hide.
constexpr std::string_view kQualified[] = {"raise'",
                                           "failwith",
                                           "fmap",
                                           "fapp",
                                           "type_of",
                                           "Patt",
                                           "Pbase",
                                           "Ptele",
                                           "UniCoq",
                                           "UniMatch",
                                           "UniMatchNoRed",
                                           "Ascii",
                                           "String",
                                           "EmptyString",
                                           "xI",
                                           "xO",
                                           "xH",
                                           "N0",
                                           "Npos",
                                           "true",
                                           "false",
                                           "nil",
                                           "cons",
                                           "sig",
                                           "sigT",
                                           "mmatch_among_plain",
                                           "mmatch_else_plain"};

/// What Mtac2 adds to the paper. A definition that needs one of these is unsupported.
constexpr std::string_view kBeyondThePaper[] = {"nu",
                                                "nu_let",
                                                "abs_let",
                                                "abs_fix",
                                                "abs_prod_prop",
                                                "abs_prod_type",
                                                "get_binder_name",
                                                "gen_evar",
                                                "Cevar",
                                                "hyps",
                                                "pretty_print",
                                                "dbg_term",
                                                "destcase",
                                                "makecase",
                                                "constrs",
                                                "unify",
                                                "unify_or_fail",
                                                "bunify",
                                                "cumul",
                                                "coerce",
                                                "instantiate",
                                                "inst_evar",
                                                "select",
                                                "decompose",
                                                "kind_of_term",
                                                "get_reference",
                                                "get_var",
                                                "call_ltac",
                                                "declare",
                                                "mlist",
                                                "moption",
                                                "mNone",
                                                "mSome",
                                                "solve_typeclass",
                                                "solve_typeclasses",
                                                "UniEvarconv",
                                                "RedDeltaOnly",
                                                "RedDeltaBut",
                                                "RedOneStep",
                                                "dreduce",
                                                "dcase",
                                                "mfail",
                                                "isVar",
                                                "isEvar",
                                                "isConst",
                                                "isApp"};

/// `fixn`: each argument's type may depend on those before it.
std::string fixpoint_declaration(std::size_t arity) {
  std::string families;
  std::string implicit;
  std::string binders;
  std::string variables;
  for (std::size_t i = 1; i <= arity; ++i) {
    families += fmt::format(" (A{} : {}Type)", i, i == 1 ? "" : "forall" + binders + ", ");
    implicit += fmt::format(" A{}", i);
    binders += fmt::format(" (x{0} : A{0}{1})", i, variables);
    variables += fmt::format(" x{}", i);
  }
  std::string function = fmt::format("forall{}, M (B{})", binders, variables);
  return fmt::format(
      "Parameter fix{0} : forall{1} (B : forall{2}, Type), (({3}) -> {3}) -> {3}.\n"
      "Arguments fix{0} {{{4} }} B _.\n",
      arity, families, binders, function, implicit);
}

Library build(Arena& arena) {
  std::string text = std::string(kData).append(kMonad);
  for (std::size_t arity = 1; arity <= fix_arity(Op::Fix5); ++arity) {
    text += fixpoint_declaration(arity);
  }
  Library built{.signature = prelude()};
  Signature& signature = built.signature;
  signature.set(Feature::Mtac);
  signature.module = "M";
  signature = declare_all(arena, signature, arena.text(text));
  auto find = [&](std::string_view name) { return signature.find(Name(name)); };
  auto alias = [&](const std::string& name, const Global* global) {
    signature.globals = signature.globals.with(arena, Name(name), global);
  };
  auto qualify = [&](std::string_view name) { alias(fmt::format("M.{}", name), find(name)); };

  for (std::size_t i = 0; i < built.ops.size(); ++i) {
    built.ops[i] = find(kOps[i]);
    qualify(kOps[i]);
  }
  for (std::string_view name : kQualified) qualify(name);
  for (std::string_view name : kBeyondThePaper) {
    add_global(arena, signature,
               {.kind = GlobalKind::Unmodelled,
                .name = Name(name),
                .reason = "Mtac2 adds it to the paper"});
    qualify(name);
  }
  alias("M.t", find("M"));
  signature.module = {};

  built.monad = find("M");
  built.exception = find("Exception");
  built.out_of_bounds = find("OutOfBounds");
  built.patt = find("Patt");
  built.pbase = find("Pbase");
  built.ptele = find("Ptele");
  built.unification = find("Unification");
  built.array = find("array");
  built.carray = find("carray");
  built.reduce = find("reduce");
  built.rsimpl = find("rsimpl");
  built.rhnf = find("rhnf");
  built.rcbv = find("rcbv");
  built.positive = find("positive");
  built.binary = find("N");
  built.ascii = find("ascii");
  built.string = find("string");
  built.append = find("String.append");
  built.sig = find("sig");
  built.sig_t = find("sigT");
  built.plain_match = find("mmatch_among_plain");
  built.plain_match_else = find("mmatch_else_plain");
  return built;
}

}  // namespace

Op Library::op_of(Term term) const {
  const Global* head = head_global(term);
  if (head == nullptr || head->kind != GlobalKind::Opaque) return Op::None;
  std::size_t index = 0;
  while (index < ops.size() && ops[index] != head) ++index;
  return static_cast<Op>(index);
}

const Signature& with_list_lemmas(Arena& arena, const Signature& signature) {
  // They are read where nothing that the file has declared or set can change their meaning.
  Signature lists = prelude();
  import_library(arena, lists, "List");
  lists.globals = lists.globals.with(arena, Name("In"), signature.find(Name("In")));
  const Section collector{.before = &prelude()};
  lists.section = &collector;
  lists.module = "List";
  lists.count = signature.count;
  lists = declare_all(arena, lists, kListLemmas);
  auto* after = arena.make<Signature>(signature);
  after->count = lists.count;
  for (const Declared* entry = lists.section->declared; entry != nullptr; entry = entry->older) {
    after->globals = after->globals.with(arena, entry->global->name, entry->global);
  }
  return *after;
}

const Library& library() {
  static Arena arena;
  static const Library built = build(arena);
  return built;
}

}  // namespace ltac::mtac
