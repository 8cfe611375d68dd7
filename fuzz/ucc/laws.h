// The theorems of the article "Formalizing Dawn in Coq", under its names, and a few more.
#pragma once

#include <string_view>

namespace ltac::fuzz {

/// On any stack, the two sides end alike. `a` to `d` push any four values, and `A` to `D` are the
/// expressions that those quote.
struct UccTheorem {
  std::string_view name;
  std::string_view left;
  std::string_view right;
};

inline constexpr UccTheorem kUccTheorems[] = {
    {"Sem_swap", "a b swap", "b a"},
    {"Sem_clone", "a clone", "a a"},
    {"Sem_drop", "a drop", ""},
    {"Sem_quote", "a quote", "[a]"},
    {"Sem_compose", "a b compose", "[A B]"},
    {"Sem_apply", "a apply", "A"},
    {"false_correct", "a b false apply", "a"},
    {"true_correct", "a b true apply", "b"},
    {"or_false_v", "a false or", "a"},
    {"or_true", "a true or", "true"},
    {"or_false_false", "false false or", "false"},
    {"or_false_true", "true false or", "true"},
    {"or_true_false", "false true or", "true"},
    {"or_true_true", "true true or", "true"},
    {"quote_2_correct", "a b quote2", "[a b]"},
    {"quote_3_correct", "a b c quote3", "[a b c]"},
    {"eval_value", "a quote apply", "a"},
    {"rotate_3_correct", "a b c rotate3", "b c a"},
    {"rotate_4_correct", "a b c d rotate4", "b c d a"},
    {"e_comp_assoc", "A (B C)", "(A B) C"},
    {"compose_assoc", "a b c compose compose apply", "a b compose c compose apply"},
    {"compose_3_correct", "a b c compose3", "[A B C]"},
};

}  // namespace ltac::fuzz
