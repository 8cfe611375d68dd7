#include "oracle/ucc/derived.h"

#include <charconv>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "oracle/base/limits.h"

namespace ltac::ucc {
namespace {

/// N, if `name` is `family` and then a number N within the family's range.
std::optional<std::size_t> index_in(std::string_view family, std::size_t least,
                                    std::string_view name) {
  if (!name.starts_with(family)) return std::nullopt;
  name.remove_prefix(family.size());
  std::size_t index = 0;
  auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), index);
  bool is_number = error == std::errc() && end == name.data() + name.size() && name[0] != '0';
  if (!is_number || index < least || index > kMaxNesting) return std::nullopt;
  return index;
}

/// Each member of a family is defined from the one before, so they are made in order, on demand.
class DerivedWords {
 public:
  const Word* find(std::string_view name) {
    for (const Word* word : {false_, true_, or_}) {
      if (word->name == name) return word;
    }
    if (auto n = index_in("quote", 1, name)) return grown_to(*n).quotes_[*n - 1];
    if (auto n = index_in("compose", 2, name)) return grown_to(*n).composes_[*n - 2];
    if (auto n = index_in("rotate", 2, name)) return grown_to(*n).rotates_[*n - 2];
    return nullptr;
  }

 private:
  using enum Op;

  const Word* define(const std::string& name, std::initializer_list<Cell> body) {
    return arena_.make<Word>(arena_.text(name), make_term(arena_, body), true);
  }

  DerivedWords& grown_to(std::size_t size) {
    while (quotes_.size() < size) {
      std::string n = std::to_string(quotes_.size() + 1);
      Cell quote_fewer = call(*quotes_.back());
      Cell compose_fewer = composes_.empty() ? group(kEmptyTerm) : call(*composes_.back());
      quotes_.push_back(define("quote" + n, {quote_fewer, Swap, Quote, Swap, Compose}));
      composes_.push_back(define("compose" + n, {Compose, compose_fewer}));
      rotates_.push_back(define("rotate" + n, {quote_fewer, Swap, Quote, Compose, Apply}));
    }
    return *this;
  }

  Arena arena_;
  const Word* false_ = define("false", {push(make_term(arena_, {Drop}))});
  const Word* true_ = define("true", {push(make_term(arena_, {Swap, Drop}))});
  const Word* or_ = define("or", {Clone, Apply});
  std::vector<const Word*> quotes_{define("quote1", {Quote})};
  std::vector<const Word*> composes_;
  std::vector<const Word*> rotates_;
};

}  // namespace

const Word* derived_word(std::string_view name) {
  static std::mutex mutex;
  // Never destroyed: terms in static storage point into it.
  static auto* words = new DerivedWords;
  std::scoped_lock lock(mutex);
  return words->find(name);
}

}  // namespace ltac::ucc
