#include "oracle/vernacular/libraries.h"

#include <fmt/core.h>

#include "oracle/vernacular/doubts.h"
#include "oracle/vernacular/library_names.h"

namespace ltac {
namespace {

constexpr std::string_view kFolders =
    "Coq Arith Bool Classes FSets Floats Init Lists Logic MSets NArith Numbers PArith Program "
    "QArith Reals Relations Setoids Sets Sorting Strings Structures Unicode Vectors Wellfounded "
    "ZArith extraction funind micromega setoid_ring List";

/// Their `Import` changes nothing that we model.
constexpr std::string_view kLoadedAtStart = "Logic Datatypes Peano Prelude Notations Ltac Specif";
/// They bring tactics and lemmas, and no notation.
constexpr std::string_view kPlain =
    "Classical Classical_Pred_Type Classical_Prop Decidable Eqdep EqdepFacts Eqdep_dec "
    "FunctionalExtensionality JMeq Lia ProofIrrelevance Relation_Definitions Relations Ring Setoid";
/// They also bring notations and instances, but hide nothing that is built in and open no scope
/// over its notations. tests/libraries/check_library_list.py asks Coq.
constexpr std::string_view kQuiet =
    "Ascii Between BinInt BinNat BinNums BinPos CMorphisms CRelationClasses ChoiceFacts "
    "ClassicalChoice ClassicalDescription ClassicalEpsilon ClassicalFacts Combinators Compare "
    "Compare_dec ConstructiveEpsilon DecidableClass DecidableType Description Div2 EqNat "
    "EqNotations Equalities EquivDec Equivalence Euclid Even Extraction Factorial Field Fin FinFun "
    "FunInd Gt Hurkens Le ListSet Lra Lt Max Min Minus Morphisms Morphisms_Prop Mult NArith "
    "NAxioms NProperties NZAdd NZAddOrder NZAxioms NZBase NZMul NZMulOrder NZOrder Nat Nnat "
    "OrderedType Orders OrdersFacts OrdersTac PArith Peano_dec Permutation Plus Pnat Program "
    "PropExtensionality PropExtensionalityFacts Psatz Recdef RelationClasses Relation_Operators "
    "SetoidClass SetoidList Sorted Sorting Sumbool Wellfounded Wf_Z Wf_nat ZArith ZArithRing "
    "ZArith_base ZAxioms ZProperties Zbool Zdiv Znat Znumtheory Zorder";
/// But for this name, which `Le` and those that export it give to another proof.
constexpr std::string_view kRebound = "le_0_n";
/// As the quiet ones, but users' own libraries often have these names, so they need their folder.
constexpr std::string_view kQuietInFolder = "Basics Equality Init Syntax Tactics Utils Wf";
/// They change tactics, options or sorts.
constexpr std::string_view kForeign =
    "ssreflect ssrbool ssrfun ssrmatching ssrsetoid ssrunder ssrclasses SetIsType AdmitAxiom "
    "Coq814 "
    "Coq815 Coq816";

constexpr std::string_view kWithSetoids =
    "Setoid Lia Classical Ring List Arith PeanoNat Arith_base";
constexpr std::string_view kArith = "Arith PeanoNat Arith_base";
constexpr std::string_view kModelled = "List Bool Arith PeanoNat Arith_base";
constexpr std::string_view kNotations = "Utf8 Utf8_core ListNotations";

/// The name of a library, with its folders if it has any.
class Path {
 public:
  explicit Path(std::string_view path)
      : first_(path.substr(0, path.find('.'))),
        last_(path.substr(path.rfind('.') + 1)),
        has_folder_(path.find('.') != std::string_view::npos) {}

  bool is(std::string_view names) const {
    return (!has_folder_ || is_among(first_, kFolders)) && is_among(last_, names);
  }
  bool is_quiet() const { return is(kQuiet) || (has_folder_ && is(kQuietInFolder)); }
  bool is_known() const {
    return is(kLoadedAtStart) || is(kModelled) || is(kNotations) || is(kPlain) || is_quiet();
  }
  bool is_standard() const {
    return is_known() || is(kOtherLibraries) ||
           (has_folder_ && is_among(first_, kFolders) && !is(kForeign));
  }

 private:
  Tokens first_;
  Tokens last_;
  bool has_folder_;
};

}  // namespace

void require_library(Arena& arena, Signature& signature, std::string_view library) {
  Path path(library);
  if (path.is(kLoadedAtStart) || path.is(kNotations)) return;
  if (path.is(kWithSetoids)) signature.set(Feature::Setoids);
  signature.set(Feature::UnknownLibraries);
  // Its names are only there with their module, so they hide nothing.
  if (path.is("Arith")) {
    load_library(arena, signature, Feature::ArithLibrary);
    signature.set(Feature::ArithLibrary, false);
  }
  std::string source = fmt::format("the library {}", library);
  if (!path.is_standard()) {
    cast_doubt(arena, signature, {Doubt::Grammar, source, Reach::File});
  } else if (!path.is(kModelled) && !path.is(kPlain)) {
    cast_doubt(arena, signature, {Doubt::Inference, source, Reach::File});
  }
}

bool import_library(Arena& arena, Signature& signature, std::string_view library) {
  Path path(library);
  if (!path.is_known()) return false;
  if (path.is("Utf8 Utf8_core")) signature.set(Feature::Utf8);
  if (path.is("ListNotations")) signature.set(Feature::ListNotations);
  if (path.is(kArith) || path.is("Nat")) signature.set(Feature::NatComparisons);
  if (path.is(kLoadedAtStart) || path.is(kNotations)) return true;
  if (path.is(kWithSetoids)) signature.set(Feature::Setoids);

  std::string source = fmt::format("the library {}", library);
  cast_doubt(arena, signature, {Doubt::Shadowing, source});
  if (path.is_quiet()) {
    cast_doubt(arena, signature, {Doubt::Syntax, source});
    cast_doubt(arena, signature, {Doubt::Printing, source});
    cast_doubt(arena, signature, {.doubt = Doubt::Word, .source = source, .word = Name(kRebound)});
  } else {
    cast_doubt(arena, signature, {Doubt::Names, source});
  }
  if (path.is("List")) {
    load_library(arena, signature, Feature::ListLibrary);
    signature.set(Feature::ListScope);
  } else if (path.is("Bool")) {
    load_library(arena, signature, Feature::BoolLibrary);
    signature.set(Feature::BoolScope);
  } else if (path.is(kArith)) {
    load_library(arena, signature, Feature::ArithLibrary);
  }
  return true;
}

}  // namespace ltac
