// The names that generated and reduced cases use.
#pragma once

#include "oracle/base/name.h"

namespace ltac::gen {

inline constexpr Name kHypothesisNames[] = {
    Name("H"),  Name("H0"), Name("H1"), Name("H2"), Name("H3"),  Name("H4"),  Name("H5"),
    Name("H6"), Name("H7"), Name("H8"), Name("H9"), Name("H10"), Name("H11"), Name("H12")};

// For variables, by what they usually hold. None is a name that a generated goal uses.
inline constexpr Name kValueNames[] = {Name("v"), Name("w"), Name("u"), Name("s"),
                                       Name("t"), Name("r"), Name("o"), Name("d")};
inline constexpr Name kFunctionNames[] = {Name("g"), Name("g1"), Name("g2"), Name("g3")};
inline constexpr Name kMatchedNames[] = {Name("h"), Name("j"), Name("h1"), Name("j1")};
inline constexpr Name kMetaNames[] = {Name("p"), Name("q"), Name("p1"), Name("q1")};
/// For the second name of a `let` where the usual one is taken by the first.
inline constexpr Name kSpareName("e");
inline constexpr Name kContextNames[] = {Name("ctx"), Name("ctx1")};

}  // namespace ltac::gen
