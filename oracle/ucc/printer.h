#pragma once

#include <functional>
#include <string>

#include "oracle/base/budget.h"
#include "oracle/ucc/term.h"

namespace ltac::ucc {

struct PrintStyle {
  bool expand_words = false;  ///< Prints the body of a finite word in place of its name.
  bool keep_groups = false;   ///< Prints parentheses; otherwise compositions are flattened.
  /// The name of a constant. By default it is that of its sort.
  std::function<std::string(Term constant)> name_constant;
};

/// Appends `term` to `out` in Dawn's syntax, on one line. Terms share their parts, so the text can
/// be exponentially longer than the term: it is cut short when `budget` halts.
void print_term(Budget& budget, std::string& out, Term term, const PrintStyle& style = {});

/// The same for the value `[body]`.
void print_value(Budget& budget, std::string& out, Term body, const PrintStyle& style = {});

/// A term that is known to be small, with its words and parentheses.
std::string source_of(Term term);

}  // namespace ltac::ucc
