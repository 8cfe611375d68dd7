#pragma once

#include <functional>

namespace ltac {

/// Calls `work` on a stack that holds the deepest recursion that the limits allow, and passes
/// its exception on. Every thread that reads or runs users' input starts with this. The stack is
/// only reserved: pages that are never touched cost nothing. Nested calls reuse it.
void on_deep_stack(const std::function<void()>& work);

}  // namespace ltac
