// Leaving forms out of programs, for an implementation that does not have them yet.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "generators/choices.h"
#include "oracle/ltac/syntax/script.h"

namespace ltac::gen {

/// Forms, by their keywords.
using Forms = std::set<std::string, std::less<>>;

/// Those that can be left out: all but `idtac`, which stands in for the others.
std::vector<std::string> form_keywords();

/// The keyword of one of `forms` that the lemma uses, or "".
std::string_view first_of(const Forms& forms, const Lemma& lemma);

/// The lemma with each of `forms` replaced by the tactics inside it that can stand there, or else
/// by an atomic one. Each variable that is left stands for the same kind of value as before.
Lemma without(Arena& arena, Choices& choices, const Forms& forms, Lemma lemma);

}  // namespace ltac::gen
