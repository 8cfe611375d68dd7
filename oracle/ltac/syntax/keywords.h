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

/// By Comparison.
inline constexpr std::string_view kComparisons[] = {"=", "<", "<=", ">", ">="};

}  // namespace ltac
