// The items of a primitive's comma list, each with its own terms and patterns.
#pragma once

#include <algorithm>

#include "oracle/logic/kernel/primitive.h"

namespace ltac::tactics {

struct Item : Operand {
  RawTerm term = nullptr;
  Span<RawTerm> bound;  ///< A term for each of the `bindings`.
  const IntroPattern* pattern = nullptr;
  const IntroPattern* equation = nullptr;
};

/// A cursor over the items. It tolerates a primitive from which the reducer has dropped parts.
class Items {
 public:
  explicit Items(const Primitive& primitive)
      : terms_(primitive.terms.subspan(primitive.kind == PrimitiveKind::Eval ? 1 : 0)),
        patterns_(primitive.patterns),
        operands_(primitive.operands) {}

  bool done() const { return terms_.empty(); }

  Item take() {
    Item item;
    if (!operands_.empty()) static_cast<Operand&>(item) = *take_first(operands_);
    item.term = *take_first(terms_);
    item.counts = item.counts && item.term->kind == RawKind::Number;
    item.bound = terms_.first(std::min(item.bindings.size(), terms_.size()));
    terms_ = terms_.subspan(item.bound.size());
    if (item.has_pattern) item.pattern = take_first(patterns_);
    if (item.has_equation) item.equation = take_first(patterns_);
    return item;
  }

 private:
  template <class T>
  static const T* take_first(Span<T>& items) {
    if (items.empty()) return nullptr;
    const T* first = items.data();
    items = items.subspan(1);
    return first;
  }

  Span<RawTerm> terms_;
  Span<IntroPattern> patterns_;
  Span<Operand> operands_;
};

}  // namespace ltac::tactics
