// Spellings that the reader and the printer share.
#pragma once

#include <string_view>

#include "oracle/ltac/syntax/expr.h"

namespace ltac {

struct PrefixTactical {
  ExprKind kind;
  std::string_view word;
};

inline constexpr PrefixTactical kPrefixTacticals[] = {
    {ExprKind::Repeat, "repeat"},
    {ExprKind::Progress, "progress"},
    {ExprKind::Try, "try"},
    {ExprKind::Info, "info"},
    {ExprKind::Abstract, "abstract"},
    {ExprKind::Once, "once"},
    {ExprKind::ExactlyOnce, "exactly_once"},
    {ExprKind::AssertSucceeds, "assert_succeeds"},
    {ExprKind::AssertFails, "assert_fails"},
};

/// Whether the form is of Coq's level 3. After `||`, `+`, `else` and `abstract` its keyword would
/// be a mere name.
constexpr bool is_loose(ExprKind kind) {
  using enum ExprKind;
  return kind == Repeat || kind == Progress || kind == Try || kind == Info || kind == Abstract ||
         kind == Once || kind == ExactlyOnce || kind == Do || kind == Only;
}

/// By Comparison.
inline constexpr std::string_view kComparisons[] = {"=", "<", "<=", ">", ">="};

}  // namespace ltac
