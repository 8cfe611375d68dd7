#include "generators/ucc/programs.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "oracle/ucc/reader.h"

namespace ltac::gen {
namespace {

using ucc::Cell;

struct Phrase {
  std::string_view text;
  int takes;  ///< Values that it needs.
  int gives;  ///< Values that it leaves in their place; a guess if it applies one.
  std::uint32_t weight;
};

constexpr Phrase kPhrases[] = {
    {"swap", 2, 2, 8},
    {"clone", 1, 2, 8},
    {"drop", 1, 0, 4},
    {"quote", 1, 1, 6},
    {"compose", 2, 1, 8},
    {"apply", 1, 0, 8},
    {"false", 0, 1, 2},
    {"true", 0, 1, 2},
    {"or", 2, 1, 2},
    {"quote2", 2, 1, 2},
    {"quote3", 3, 1, 1},
    {"compose3", 3, 1, 1},
    {"rotate3", 3, 3, 2},
    {"rotate4", 4, 4, 1},
    {"rotate5", 5, 5, 1},
    // The idioms that the small-step evaluator takes at once, most of them after a quote.
    {"swap compose apply", 2, 0, 3},
    {"swap quote compose apply", 2, 1, 3},
    {"quote [swap] compose", 1, 1, 1},
    {"[swap] swap quote compose apply", 3, 3, 1},
    {"swap drop", 2, 1, 2},
    {"[[clone] [quote]] swap compose apply", 2, 1, 1},
    {"[drop apply] [[clone] [quote]] swap compose apply", 1, 2, 1},
    {"[swap drop apply] [[clone] [quote]] swap compose apply", 1, 1, 1},
    {"[drop apply] [[[]] [clone] [quote]] swap compose apply", 1, 3, 1},
    {"[drop drop apply] [[[]] [clone] [quote]] swap compose apply", 1, 2, 1},
    {"[drop swap drop apply] [[[]] [clone] [quote]] swap compose apply", 1, 2, 1},
    {"[swap drop swap drop apply] [[[]] [clone] [quote]] swap compose apply", 1, 1, 1},
    {"[clone apply]", 0, 1, 1},
};

struct Vocabulary {
  Vocabulary() {
    for (const Phrase& phrase : kPhrases) {
      ucc::Term term = ucc::read_program(arena, phrase.text).main;
      urn.insert(urn.end(), phrase.weight, {&phrase, term});
    }
  }

  Arena arena;
  std::vector<std::pair<const Phrase*, ucc::Term>> urn;  ///< Each as often as its weight.
};

class Generator {
 public:
  Generator(Arena& arena, Choices& choices) : arena_(arena), choices_(choices) {}

  ucc::Term program() {
    quote_percent_ = choices_.between(15, 45);
    careless_percent_ = choices_.below(16);
    std::vector<Cell> cells;
    int height = static_cast<int>(choices_.below(8));
    cells.reserve(height);
    for (int i = 0; i < height; ++i) cells.push_back(quote(1));
    append(cells, choices_.below(20), 0, height);
    return ucc::make_term(arena_, cells);
  }

 private:
  static constexpr int kDeepest = 4;

  /// `height` is a guess at the size of the stack, by which most words get their values.
  void append(std::vector<Cell>& cells, std::uint32_t length, int depth, int& height) {
    static const Vocabulary vocabulary;
    for (std::uint32_t i = 0; i < length; ++i) {
      auto [phrase, term] = choices_.pick(vocabulary.urn);
      bool fits = phrase->takes <= height || choices_.chance(careless_percent_);
      if (!fits || choices_.chance(quote_percent_)) {
        cells.push_back(quote(depth + 1));
        ++height;
      } else if (depth < kDeepest && choices_.chance(8)) {
        cells.push_back(ucc::group(part(depth + 1, height)));
      } else {
        for (; !term->is_end(); ++term) cells.push_back(*term);
        height = std::max(0, height - phrase->takes) + phrase->gives;
      }
    }
  }

  ucc::Term part(int depth, int& height) {
    std::vector<Cell> cells;
    if (depth <= kDeepest) append(cells, choices_.below(6 - depth), depth, height);
    return ucc::make_term(arena_, cells);
  }

  Cell quote(int depth) {
    int height = static_cast<int>(choices_.below(3));
    return ucc::push(part(depth, height));
  }

  Arena& arena_;
  Choices& choices_;
  std::uint32_t quote_percent_ = 0;
  std::uint32_t careless_percent_ = 0;
};

}  // namespace

ucc::Term generate_ucc(Arena& arena, Choices& choices) {
  return Generator(arena, choices).program();
}

}  // namespace ltac::gen
