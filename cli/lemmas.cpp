#include "cli/lemmas.h"

#include <fmt/core.h>

#include "cli/dialect_note.h"
#include "cli/options.h"
#include "oracle/base/suggest.h"

namespace ltac::cli {

Option lemma_option() { return {"lemma", "NAME", "Only this lemma or definition of the file"}; }

std::vector<std::size_t> selected(const Arguments& arguments,
                                  const std::vector<std::string>& names) {
  std::optional<std::string> wanted = arguments.text("lemma");
  std::vector<std::size_t> positions;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!wanted || names[i] == *wanted) positions.push_back(i);
  }
  if (wanted && positions.empty()) {
    throw UsageError(fmt::format("the file has no `{}`{}", *wanted, suggestion(*wanted, names)));
  }
  return positions;
}

std::vector<Lemma> lemmas_from(const Arguments& arguments, Arena& arena, const Source& source) {
  std::vector<Lemma> all = read_script(arena, source, dialect_from(arguments));
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Lemma& lemma : all) names.emplace_back(lemma.name);
  std::vector<Lemma> lemmas;
  for (std::size_t i : selected(arguments, names)) lemmas.push_back(all[i]);
  note_other_answers(arguments, source, lemmas);
  return lemmas;
}

}  // namespace ltac::cli
