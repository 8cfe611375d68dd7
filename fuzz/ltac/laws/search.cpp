#include "fuzz/ltac/laws/search.h"

#include "fuzz/ltac/passes/reduce.h"

namespace ltac::fuzz {
namespace {

class Comparer {
 public:
  Comparer(const Equation& equation, const SearchOptions& options)
      : equation_(equation), options_(options), engine_(*engines_of(options.dialect).front()) {}

  /// Nothing if a side has no verdict.
  std::optional<bool> differs(const Lemma& instance) {
    scratch_.reset();
    auto [left, right] = answers(lemmas_of(scratch_, equation_, instance));
    if (!is_verdict(left.kind) || !is_verdict(right.kind)) return std::nullopt;
    return difference(left, right).has_value();
  }

  Counterexample minimize(Arena& arena, const Lemma& instance) {
    Lemma reduced = reduce(arena, instance, [&](const Lemma& candidate) {
      return is_instance(equation_, candidate) && differs(candidate) == true;
    });
    std::array<Lemma, 2> lemmas = lemmas_of(arena, equation_, reduced);
    return {values_of(reduced).first(equation_.variables.size()), lemmas, answers(lemmas)};
  }

 private:
  std::array<Answer, 2> answers(const std::array<Lemma, 2>& lemmas) {
    auto answer = [&](const Lemma& lemma) {
      Answer result = answer_of(lemma, run_lemma(scratch_, engine_, lemma, {options_.fuel}));
      if (options_.ignore_messages) result.messages.reset();
      return result;
    };
    return {answer(lemmas[0]), answer(lemmas[1])};
  }

  const Equation& equation_;
  const SearchOptions& options_;
  const Engine& engine_;
  Arena scratch_;
};

}  // namespace

SearchResult search(Arena& arena, const Equation& equation, const Instances& instances,
                    const SearchOptions& options) {
  Comparer comparer(equation, options);
  SearchResult result;
  auto visit = [&](const Lemma& instance) {
    std::optional<bool> differs = comparer.differs(instance);
    result.compared += differs ? 1 : 0;
    if (differs == true) result.counterexample = comparer.minimize(arena, instance);
    return !result.counterexample;
  };
  result.small_tactics =
      instances.enumerate(arena, equation, options.cases / 2, [&](const Lemma& instance) {
        ++result.enumerated;
        return visit(instance);
      });
  const Arena::Mark start = arena.mark();
  while (!result.counterexample && result.enumerated + result.drawn < options.cases) {
    arena.rewind(start);
    gen::Choices choices(options.seed, result.drawn++);
    visit(instances.draw(arena, equation, choices));
  }
  return result;
}

}  // namespace ltac::fuzz
