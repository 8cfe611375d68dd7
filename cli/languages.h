// The languages of `fuzz --language` beside Ltac, which has options of its own.
#pragma once

#include <string_view>

#include "fuzz/mtac/language.h"
#include "fuzz/ucc/language.h"

namespace ltac::cli {

struct OtherLanguage {
  std::string_view name;
  fuzz::Language (*make)(const fuzz::LanguageOptions&);
};

inline constexpr OtherLanguage kOtherLanguages[] = {{"ucc", fuzz::ucc_language},
                                                    {"mtac", fuzz::mtac_language}};

}  // namespace ltac::cli
