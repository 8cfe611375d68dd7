#include "oracle/proof/dialect.h"

namespace ltac {

std::vector<std::string> dialect_names() {
  std::vector<std::string> names;
  for (const DialectRow& row : kDialects) names.emplace_back(row.name);
  return names;
}

std::string_view name_of(Profile profile) {
  switch (profile) {
    case Profile::Core: return "core";
    case Profile::Ltac: return "ltac";
    case Profile::Terms: return "terms";
    case Profile::Backtracking: return "backtracking";
    case Profile::Borrowed: return "borrowed";
    case Profile::All: break;
  }
  return "all";
}

std::optional<Dialect> dialect_named(std::string_view name) {
  for (const DialectRow& row : kDialects) {
    if (row.name == name) return row.dialect;
  }
  return std::nullopt;
}

std::optional<Profile> profile_named(std::string_view name) {
  using enum Profile;
  for (Profile profile : {Core, Ltac, Terms, Backtracking, All}) {
    if (name_of(profile) == name) return profile;
  }
  return std::nullopt;
}

}  // namespace ltac
