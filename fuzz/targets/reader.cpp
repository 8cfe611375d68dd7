// The bytes are a Coq file. It is refused with an InputError, or the engines agree on its lemmas.
#include "fuzz/targets/target.h"

void ltac::fuzz::test_input(Arena& arena, Bytes bytes) {
  for (const DialectRow& row : kDialects) {
    const Dialect dialect = row.dialect;
    try {
      Source source("input.v", text_of(bytes));
      for (const Lemma& lemma : read_script(arena, source, dialect)) check_engines(lemma, dialect);
    } catch (const InputError&) {
    }
  }
}
