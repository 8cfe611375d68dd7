#pragma once

#include <span>

namespace ltac {

/// A read-only view of elements that usually live in an Arena.
template <class T>
using Span = std::span<const T>;

}  // namespace ltac
