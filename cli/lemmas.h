// `--lemma`, for the commands that look at one run at a time.
#pragma once

#include <vector>

#include "cli/command.h"
#include "oracle/syntax/script.h"

namespace ltac::cli {

Option lemma_option();

/// Throws a UsageError if `--lemma` is given and is none of `names`.
void check_lemma_option(const Arguments& arguments, const std::vector<std::string>& names);

/// Those of `items`, which each have a `name`, that `--lemma` selects.
template <class Item>
std::vector<Item> selected(const Arguments& arguments, std::vector<Item> items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Item& item : items) names.emplace_back(item.name);
  check_lemma_option(arguments, names);
  if (auto wanted = arguments.text("lemma")) {
    std::erase_if(items, [&](const Item& item) { return item.name != *wanted; });
  }
  return items;
}

/// The lemmas of `source` in the chosen dialect that `--lemma` selects.
std::vector<Lemma> lemmas_from(const Arguments& arguments, Arena& arena, const Source& source);

}  // namespace ltac::cli
