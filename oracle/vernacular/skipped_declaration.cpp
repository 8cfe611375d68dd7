// The names that a declaration introduces, found without reading its terms.
#include <fmt/core.h>

#include "oracle/vernacular/commands.h"
#include "oracle/vernacular/modules.h"
#include "oracle/vernacular/notations.h"

namespace ltac {

const Signature& skip_declaration(Tokens& tokens, Arena& arena, const Signature& signature,
                                  std::string_view reason) {
  auto* after = arena.make<Signature>(signature);
  reason = arena.text(reason);
  bool is_type = is_among(tokens, "Inductive Variant CoInductive Record Structure Class");
  bool is_list = is_among(tokens,
                          "Parameter Parameters Axiom Axioms Conjecture Conjectures Variable "
                          "Variables Hypothesis Hypotheses Context");
  if (is_among(tokens, "Combined Functional") ||
      (tokens.is("Let") && tokens.peek_second().text.ends_with("Fixpoint")))
    tokens.take();
  tokens.take();
  int depth = 0;  // Of parentheses and matches, inside which no global is named.
  bool in_type = false;
  for (std::string_view before = "with"; !tokens.at_period(); before = tokens.take().text) {
    if (tokens.is(TokenKind::String) && (before == "where" || before == "and")) {
      Tokens notation = tokens;
      read_where_notation(notation, arena, *after);
    }
    if (tokens.is(":>")) after->set(Feature::Coercions);
    bool is_head = depth == 0 && (before == "with" || (before == ">" && is_type));
    bool declares = is_list ? !in_type && depth <= 1
                            : is_head || (is_type && depth == 0 &&
                                          (before == ":=" || before == "|" || before == "{" ||
                                           before == ";" || before == "]"));
    if (declares && tokens.is_identifier() && !is_among(tokens, "Prop Set Type")) {
      add_unmodelled(arena, *after, Name(tokens.peek().text), reason);
      if (is_type && is_head)
        add_unmodelled(arena, *after, Name(fmt::format("Build_{}", tokens.peek().text)), reason);
    }
    // In `(a b : T) (c : U)`, the type ends with its parenthesis.
    in_type = tokens.is(":") || tokens.is(":>") ||
              (in_type && !(tokens.is(")") && depth == 1 && tokens.peek_second().text == "("));
    depth += tokens.is("(") || tokens.is("match") ? 1 : tokens.is(")") || tokens.is("end") ? -1 : 0;
  }
  tokens.expect_period();
  return *after;
}

}  // namespace ltac
