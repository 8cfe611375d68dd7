#include "oracle/vernacular/sentences.h"

#include <algorithm>

namespace ltac {
namespace {

constexpr std::string_view kStatements =
    "Lemma Theorem Goal Example Fact Remark Corollary Proposition Property Definition";

/// With the statements, the first word of every command of Coq 8.16 and of its plugins, but for
/// those that act on the goals of a proof.
constexpr std::string_view kCommands =
    "About Add Admit Arguments Axiom Axioms Back BackTo Bind Canonical Cd Check Class Close "
    "CoFixpoint CoInductive Coercion Collection Combined Comments Compute Conjecture Conjectures "
    "Constraint Context Create Debug Declare Delimit Derive Drop End Eval Existing Export Extract "
    "Extraction Fixpoint Format From Function Functional Generalizable Generate Guarded Hint "
    "Hypotheses Hypothesis Identity Implicit Import Include Inductive Infix Inspect Instance Let "
    "Load Locate Ltac Ltac2 Module Next Notation Number Obligation Obligations Opaque Open "
    "Optimize "
    "Parameter Parameters Prenex Preterm Primitive Print Pwd Quit Record Recursive Register Remove "
    "Require Reserved Reset Scheme Search SearchPattern SearchRewrite Section Separate Set Show "
    "Solve Strategy String Structure SubClass Tactic Test Transparent Type Typeclasses Undelimit "
    "Universe Universes Unset Variable Variables Variant";

int opens(const Tokens& tokens) {
  if (!tokens.is(TokenKind::Symbol)) return 0;
  char first = tokens.peek().text[0];
  return first == '(' || first == '[' || first == '{'   ? 1
         : first == ')' || first == ']' || first == '}' ? -1
                                                        : 0;
}

void read_attribute(std::string_view word, Prefix& prefix) {
  auto is = [&](std::string_view plain, std::string_view legacy) {
    return word == plain || word == legacy;
  };
  if (is("local", "Local")) {
    prefix.reach = Reach::Section;
  } else if (is("global", "Global") || is("export", "Export")) {
    prefix.reach = Reach::File;
  } else if (is("universes", "Polymorphic") || is("Cumulative", "NonCumulative")) {
    prefix.is_polymorphic = true;
  } else if (!is("deprecated", "Monomorphic")) {
    prefix.modifier = word;
    prefix.is_program |= is("program", "Program");
  }
}

void read_attributes(Tokens& tokens, Prefix& prefix) {
  tokens.expect("[");
  for (int depth = 0; depth != 0 || !tokens.accept("]"); tokens.take()) {
    if (tokens.at_period()) tokens.expected("`]`");
    depth += opens(tokens);
    if (depth == 0 && tokens.is(TokenKind::Word)) read_attribute(tokens.peek().text, prefix);
  }
}

}  // namespace

bool is_among(const Tokens& tokens, std::string_view words) {
  if (!tokens.is(TokenKind::Word)) return false;
  std::string_view word = tokens.peek().text;
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return true;
  }
  return false;
}

Prefix read_prefix(Tokens& tokens) {
  Prefix prefix{.at = tokens.at()};
  for (;;) {
    if (tokens.accept("#")) {
      read_attributes(tokens, prefix);
    } else if (is_among(tokens, "Fail Succeed")) {
      prefix.is_undone = true;
      tokens.take();
    } else if (is_among(tokens, "Timeout Redirect")) {
      tokens.take();
      tokens.take();
    } else if (is_among(tokens,
                        "Local Global Program Polymorphic Monomorphic Cumulative NonCumulative "
                        "Private") ||
               (tokens.is("Export") &&
                (tokens.peek_second().text == "Set" || tokens.peek_second().text == "Unset"))) {
      read_attribute(tokens.take().text, prefix);
    } else if (!tokens.accept("Time")) {
      return prefix;
    }
  }
}

bool has_body(Tokens tokens) {
  int depth = 0;
  int lets = 0;
  for (std::string_view before; !tokens.at_period(); before = tokens.take().text) {
    depth += opens(tokens);
    if (depth != 0) continue;
    if (tokens.is("let") || (is_among(tokens, "fix cofix") && before != "let")) ++lets;
    if (tokens.is(":=") && lets-- == 0) return true;
  }
  return false;
}

bool is_defined_by_proof(Tokens tokens) {
  bool has_type = has_word(tokens, ":") && !has_body(tokens);
  // `>->` is `>` and `->`.
  while (!tokens.at_period() && !(tokens.take().text == ">" && tokens.is("->"))) {
  }
  return has_type && tokens.at_period();
}

bool has_word(Tokens tokens, std::string_view words) {
  while (!tokens.at_period() && !is_among(tokens, words)) tokens.take();
  return !tokens.at_period();
}

bool is_balanced(Tokens tokens) {
  int depth = 0;
  for (; depth >= 0 && !tokens.at_period(); tokens.take()) {
    depth += tokens.is("(") ? 1 : tokens.is(")") ? -1 : 0;
  }
  return depth == 0;
}

bool at_command(const Tokens& tokens) {
  return is_among(tokens, kCommands) || at_statement(tokens);
}

bool at_statement(const Tokens& tokens) { return is_among(tokens, kStatements); }

bool at_ending(const Tokens& tokens) {
  if (!tokens.is("Proof")) return is_among(tokens, "Qed Defined Admitted Abort Save");
  Tokens next = tokens;
  next.take();
  return !next.at_period() && !is_among(next, "with using Mode");
}

void skip_proof_step(Tokens& tokens) {
  read_prefix(tokens);
  Tokens ahead = tokens;
  if (ahead.is(TokenKind::Number) || ahead.is("[") || ahead.is("!") || ahead.is("all")) {
    while (!ahead.at_period() && ahead.take().text != ":") {
    }
    if (ahead.is("{")) tokens = ahead;
  }
  bool is_mark = tokens.is(TokenKind::Symbol) &&
                 tokens.peek().text.find_first_not_of("-+*{}") == std::string_view::npos;
  if (is_mark) {
    tokens.take();
  } else {
    tokens.skip_sentence();
  }
}

}  // namespace ltac
