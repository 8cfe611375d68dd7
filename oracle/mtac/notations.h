// What a file has said about reading and printing terms, beyond what the kernel records.
#pragma once

#include "oracle/logic/kernel/name_map.h"

namespace ltac::mtac {

struct Record {
  Name constructor;
  Span<Name> fields;  ///< Empty for a field `_`.
  Name coercion;      ///< The field declared with `:>`, whose projection is not printed.
};

/// `left symbol right` for `head left right`. The numbers are levels.
struct Infix {
  std::string_view symbol;
  Name head;
  int level = 0;
  int left = 0;
  int right = 0;
  const Infix* older = nullptr;
};

struct Notations {
  const Infix* infixes = nullptr;
  bool string_scope = false;       ///< Whether strings are printed without `%string`.
  NameMap<const Record*> records;  ///< By constructor, and by each field.
};

}  // namespace ltac::mtac
