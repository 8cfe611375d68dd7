// What a file has said about reading and printing terms, beyond what the kernel records.
#pragma once

#include "oracle/logic/name_map.h"

namespace ltac::mtac {

struct Record {
  Name constructor;
  Span<Name> fields;  ///< Empty for a field `_`.
};

struct Notations {
  bool string_scope = false;       ///< Whether strings are printed without `%string`.
  NameMap<const Record*> records;  ///< By constructor, and by each field.
};

}  // namespace ltac::mtac
