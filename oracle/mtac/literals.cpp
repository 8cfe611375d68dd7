#include "oracle/mtac/literals.h"

#include <bit>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/mtac/library.h"

namespace ltac::mtac {
namespace {

constexpr std::size_t kBitsInByte = 8;

const Global* digit(bool one) { return constructor(library().positive, one ? 0 : 1); }
const Global* leading_one() { return constructor(library().positive, 2); }

std::optional<char> ascii_value(Term term) {
  if (!is_app_of(term, constructor(library().ascii, 0), kBitsInByte)) return std::nullopt;
  unsigned code = 0;
  for (std::size_t i = 0; i < kBitsInByte; ++i) {
    bool set = same_term(term->args()[i], make_bool(true));
    if (!set && !same_term(term->args()[i], make_bool(false))) return std::nullopt;
    code |= static_cast<unsigned>(set) << i;
  }
  return static_cast<char>(code);
}

}  // namespace

Term make_bool(bool truth) {
  const Builtins& known = *library().signature.builtins;
  return (truth ? known.bool_true : known.bool_false)->term;
}

Term make_binary(Budget& budget, std::uint64_t number) {
  if (number == 0) return constructor(library().binary, 0)->term;
  Term digits = leading_one()->term;
  for (int bit = static_cast<int>(std::bit_width(number)) - 2; bit >= 0; --bit) {
    digits = make_app(budget, digit(((number >> bit) & 1) != 0)->term, {digits});
  }
  return make_app(budget, constructor(library().binary, 1)->term, {digits});
}

Term make_string(Budget& budget, std::string_view text) {
  Term string = constructor(library().string, 0)->term;
  for (auto byte = text.rbegin(); byte != text.rend(); ++byte) {
    std::array<Term, kBitsInByte> bits{};
    for (std::size_t i = 0; i < kBitsInByte; ++i) bits[i] = make_bool(((*byte >> i) & 1) != 0);
    Term character = make_app(budget, constructor(library().ascii, 0)->term, bits);
    string = make_app(budget, constructor(library().string, 1)->term, {character, string});
  }
  return string;
}

std::optional<std::uint64_t> binary_value(Term term) {
  if (is_app_of(term, constructor(library().binary, 0), 0)) return 0;
  if (!is_app_of(term, constructor(library().binary, 1), 1)) return std::nullopt;
  std::uint64_t number = 0;
  for (std::uint64_t weight = 1; weight != 0; weight <<= 1) {
    term = term->args()[0];
    if (is_app_of(term, leading_one(), 0)) return number + weight;
    if (is_app_of(term, digit(true), 1)) {
      number += weight;
    } else if (!is_app_of(term, digit(false), 1)) {
      break;
    }
  }
  return std::nullopt;
}

std::optional<std::string> string_value(Term term) {
  std::string text;
  for (; is_app_of(term, constructor(library().string, 1), 2); term = term->args()[1]) {
    std::optional<char> character = ascii_value(term->args()[0]);
    if (!character) return std::nullopt;
    text += *character;
  }
  if (!is_app_of(term, constructor(library().string, 0), 0)) return std::nullopt;
  return text;
}

std::optional<std::uint64_t> evaluate_binary(Workspace& space, Term term) {
  std::optional<std::uint64_t> written = binary_value(term);
  return written ? written : binary_value(normalize(space, term));
}

}  // namespace ltac::mtac
