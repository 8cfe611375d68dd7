// The languages of `fuzz --language` beside Ltac, which has options of its own.
#include <fmt/format.h>

#include "fuzz/campaign/language.h"
#include "fuzz/mtac/language.h"
#include "fuzz/ucc/language.h"
#include "oracle/base/source.h"

namespace ltac::fuzz {

Language make_language(std::string_view name, [[maybe_unused]] const LanguageOptions& options) {
  if (name == "ucc") return ucc_language(options);
  if (name == "mtac") return mtac_language(options);
  throw InputError(fmt::format("there is no language '{}': choose ltac, ucc or mtac", name));
}

}  // namespace ltac::fuzz
