// The monad and its operations (Figures 2 and 16 of the Mtac paper), under Mtac2's names. They
// are ordinary constants of the kernel, so the kernel's typing is Mtac's typing.
#pragma once

#include <array>
#include <cstdint>

#include "oracle/logic/kernel/signature.h"

namespace ltac::mtac {

/// The constructors of the monad, each with its arguments.
enum class Op : std::uint8_t {
  Ret,        ///< A e
  RetS,       ///< A e
  RetW,       ///< A e
  Raise,      ///< A e
  Bind,       ///< A B t f
  Try,        ///< A t f
  Match,      ///< A e P clauses
  MatchElse,  ///< A e P clauses t, where `t` is the body of a last clause `_`
  Print,      ///< s
  PrintTerm,  ///< A e
  Nu,         ///< A B f
  Abs,        ///< A P x e
  IsVar,      ///< A e
  Evar,       ///< A
  IsEvar,     ///< A e
  Hash,       ///< A e n
  ArrayMake,  ///< A n e
  ArrayGet,   ///< A a i
  ArraySet,   ///< A a i e
  Fix1,       ///< A1 .. An B f x1 .. xn, for n from 1 to 5
  Fix2,
  Fix3,
  Fix4,
  Fix5,
  None,
};

constexpr bool is_fix(Op op) { return op >= Op::Fix1 && op <= Op::Fix5; }
/// How many arguments the function of a fixed point takes.
constexpr std::size_t fix_arity(Op op) {
  return static_cast<std::size_t>(op) - static_cast<std::size_t>(Op::Fix1) + 1;
}

/// How a pattern is unified; in the order of the constructors of `Unification`.
enum class Strategy : std::uint8_t {
  Unify,      ///< `=u>`, the paper's: both sides reduce, and the variables of both are solved.
  Match,      ///< `=>`: only the subject reduces, and only the pattern's variables are solved.
  Syntactic,  ///< `=n>`: as `=>`, but nothing reduces.
};

struct Library {
  using Ref = const Global*;

  /// The kernel's prelude and all of Mtac. A name such as `ret` is also there as `M.ret`.
  Signature signature;
  std::array<Ref, static_cast<std::size_t>(Op::None)> ops;
  Ref monad, exception, out_of_bounds;
  /// `Patt A P`, `Pbase A P strategy pattern body` and `Ptele A P C f`.
  Ref patt, pbase, ptele, unification;
  /// `array A`, and `carray A location length`.
  Ref array, carray;
  Ref reduce, rsimpl, rhnf, rcbv;
  Ref positive, binary, ascii, string, append, sig, sig_t;
  /// `mmatch` without `return`: as Op::Match and Op::MatchElse, with a type in place of `P`.
  Ref plain_match, plain_match_else;

  Term operator[](Op op) const { return ops[static_cast<std::size_t>(op)]->term; }
  /// One of the library's constants.
  Term operator[](std::string_view name) const { return signature.find(Name(name))->term; }

  /// The operation at the head of `term`, whatever its arguments. In a term of type `M T` it has
  /// them all.
  Op op_of(Term term) const;
};

const Library& library();

/// `signature`, which has just imported `List`, with what tactics commonly use of that library.
const Signature& with_list_lemmas(Arena& arena, const Signature& signature);

/// The `index`-th constructor of an inductive type.
inline const Global* constructor(const Global* type, std::size_t index) {
  return type->inductive->constructors[index];
}

}  // namespace ltac::mtac
