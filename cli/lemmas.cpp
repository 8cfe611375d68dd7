#include "cli/lemmas.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/options.h"
#include "oracle/base/suggest.h"

namespace ltac::cli {

Option lemma_option() { return {"lemma", "NAME", "Only this lemma or definition of the file"}; }

void check_lemma_option(const Arguments& arguments, const std::vector<std::string>& names) {
  auto wanted = arguments.text("lemma");
  if (!wanted || std::find(names.begin(), names.end(), *wanted) != names.end()) return;
  throw UsageError(fmt::format("the file has no `{}`{}", *wanted, suggestion(*wanted, names)));
}

std::vector<Lemma> lemmas_from(const Arguments& arguments, Arena& arena, const Source& source) {
  return selected(arguments, read_script(arena, source, dialect_from(arguments)));
}

}  // namespace ltac::cli
