#pragma once

#include <string_view>

namespace ltac {

/// The files of Coq's standard library of which we only know that they change no tactic and no
/// option. They may hide what is built in, and open scopes. A name that users' own files often have
/// is left out, so it needs its folder.
inline constexpr std::string_view kOtherLibraries =
    "Adjointification Algebra_syntax AltBinNotations AltSeries ArithProp ArithRing Arith_prebase "
    "BinIntDef BinList BinNatDef BinPosDef BinaryString BoolEq BoolOrder Bool_nat Bvector "
    "ByteVector CEquivalence CPermutation CarryType Cauchy_prod ClassicalConstructiveReals "
    "ClassicalDedekindReals ClassicalUniqueChoice Classical_sets Constructive_sets Cos_plus "
    "Cos_rel Cring Cyclic31 Cyclic63 CyclicAxioms DecBool DecidableTypeEx Decimal DecimalFacts "
    "DecimalN DecimalNat DecimalPos DecimalQ DecimalR DecimalString DecimalZ DeclConstant DiscrR "
    "Disjoint_Union DoubleType Ensembles EnvRing EqualitiesFacts Exp_prop "
    "ExtensionalFunctionRepresentative ExtensionalityFacts FMapAVL FMapFacts FMapFullAVL "
    "FMapInterface FMapList FMapPositive FMapWeakList FMaps FSetAVL FSetBridge FSetCompat "
    "FSetDecide FSetEqProperties FSetFacts FSetInterface FSetList FSetPositive FSetProperties "
    "FSetToFiniteSet FSetWeakList FSets Field_tac Field_theory Finite_sets Finite_sets_facts "
    "FloatAxioms FloatClass FloatLemmas FloatOps Floats Fourier Fourier_util GenericMinMax HLevels "
    "HexString Hexadecimal HexadecimalFacts HexadecimalN HexadecimalNat HexadecimalPos "
    "HexadecimalQ HexadecimalR HexadecimalString HexadecimalZ IfProp IndefiniteDescription "
    "Infinite_sets InitialRing Int31 Int63 Integral_domain Inverse_Image "
    "Lexicographic_Exponentiation Lexicographic_Product ListDec ListTactics Lqa MExtraction "
    "MSetAVL MSetDecide MSetEqProperties MSetFacts MSetGenTree MSetInterface MSetList MSetPositive "
    "MSetProperties MSetRBT MSetToFiniteSet MSetWeakList MSets MVT Morphisms_Relations NAdd "
    "NAddOrder NArithRing NBase NBinary NBits NDefOps NDiv NGcd NIso NLcm NLog NMaxMin NMulOrder "
    "NOrder NParity NPeano NPow NSqrt NStrongRec NSub NZBits NZCyclic NZDiv NZDomain NZGcd NZLog "
    "NZParity NZPow NZProperties NZSqrt NaryFunctions Ncring Ncring_initial Ncring_polynom "
    "Ncring_tac Ndec Ndigits Ndist Ndiv_def NewtonInt Ngcd_def Nsqrt_def NumPrelude OctalString "
    "Operators_Properties OrderedRing OrderedTypeAlt OrderedTypeEx OrdersAlt OrdersEx OrdersLists "
    "PArray POrderedType PSeries_reg PartSum Partial_Order PermutEq PermutSetoid "
    "Powerset_Classical_facts Powerset_facts PrimFloat PrimInt63 ProofIrrelevanceFacts PropFacts "
    "QArith QArith_base QMicromega QOrderedType Qabs Qcabs Qcanon Qfield Qminmax Qpower Qreals "
    "Qreduction Qring Qround RIneq RList RMicromega ROrderedType R_Ifp R_sqr R_sqrt Ranalysis "
    "Ranalysis1 Ranalysis2 Ranalysis3 Ranalysis4 Ranalysis5 Ranalysis_reg Raxioms Rbase Rbasic_fun "
    "Rcomplete Rdefinitions Rderiv RealField Reals RelationPairs RelationalChoice Relations_1 "
    "Relations_1_facts Relations_2 Relations_2_facts Relations_3 Relations_3_facts Rfunctions "
    "Rgeom RiemannInt RiemannInt_SF Ring31 Ring63 RingMicromega Ring_base Ring_polynom Ring_tac "
    "Ring_theory Rings_Q Rings_R Rings_Z Rlimit Rlogic Rminmax Rpow_def Rpower Rprod "
    "Rregisternames Rseries Rsigma Rsqrt_def Rtopology Rtrigo Rtrigo1 Rtrigo_alt Rtrigo_calc "
    "Rtrigo_def Rtrigo_facts Rtrigo_fun Rtrigo_reg Runcountable SeqProp SeqSeries SetoidChoice "
    "SetoidDec SetoidPermutation SetoidTactics Sint63 SpecFloat SplitAbsolu SplitRmult Sqrt_reg "
    "StreamMemo Streams StrictProp String Subset Transitive_Closure Uint63 Vector VectorDef "
    "VectorEq VectorSpec WeakFan Well_Ordering ZAdd ZAddOrder ZArith_dec ZArith_hints ZBase "
    "ZBinary ZBits ZCoeff ZDivEucl ZDivFloor ZDivTrunc ZGcd ZLcm ZLt ZMaxMin ZMicromega ZModulo "
    "ZMul ZMulOrder ZNatPairs ZParity ZPow ZSgnAbs Zabs Zcompare Zcomplements Zdigits Zerob "
    "Zeuclid Zeven Zgcd_alt Zhints Zify ZifyBool ZifyClasses ZifyComparison ZifyInst ZifyN ZifyNat "
    "ZifyPow ZifySint63 ZifyUint63 Zmax Zmin Zminmax Zmisc Zpow_alt Zpow_def Zpow_facts Zpower "
    "Zquot Ztac Zwf";

}  // namespace ltac
