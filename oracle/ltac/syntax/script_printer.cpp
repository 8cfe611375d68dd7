#include <fmt/core.h>

#include <algorithm>

#include "oracle/ltac/syntax/script.h"
#include "oracle/vernacular/tokens.h"

namespace ltac {
namespace {

std::string print_definition(const Definition& definition, Spelling spelling) {
  std::string out = definition.name.text();
  Expr body = definition.body;
  if (body->kind == ExprKind::Fun) {
    for (Name name : body->names) out += name.empty() ? " _" : " " + name.text();
    body = body->body();
  }
  return out + (definition.redefines ? " ::= " : " := ") + print_expr(body, spelling);
}

}  // namespace

std::string print_preamble(const Lemma& lemma) {
  std::string out;
  for (const Declaration& declaration : oldest_first(lemma.declarations)) {
    out += fmt::format("{}\n", declaration.text);
  }
  std::vector<Definition> definitions = oldest_first(lemma.definitions);
  for (std::size_t i = 0; i < definitions.size(); ++i) {
    std::string text = print_definition(definitions[i], lemma.spelling);
    if (i + 1 < definitions.size() && definitions[i + 1].mutual) {
      // The parentheses keep a last atomic tactic from taking the `with`.
      text.insert(text.find(":= ") + 3, "(");
      text += ") with ";
    } else {
      text += ".\n";
    }
    out += (definitions[i].mutual ? "" : "Ltac ") + text;
  }
  return out;
}

std::string print_sentence(const Sentence& sentence, Spelling spelling) {
  std::string out = sentence.must_fail ? "Fail " : "";
  if (sentence.selector != nullptr) out += print_selector(*sentence.selector) + " ";
  switch (sentence.kind) {
    case SentenceKind::Bullet: return std::string(sentence.bullet);
    case SentenceKind::OpenBrace: return out + "{";
    case SentenceKind::CloseBrace: return "}";
    case SentenceKind::Tactic: break;
  }
  // A number at the start of a sentence would be a selector.
  std::string tactic = print_expr(sentence.tactic, spelling);
  bool numeric = tactic[0] >= '0' && tactic[0] <= '9';
  return out + (numeric ? "(" + tactic + ")." : tactic + ".");
}

std::string print_statement(const Lemma& lemma) {
  std::string out = fmt::format("Lemma {}", lemma.name);
  for (const RawBinder& binder : lemma.binders) {
    out += fmt::format(" {}{} : ", binder.implicit ? '{' : '(',
                       binder.name.empty() ? "_" : binder.name.text());
    print_raw(out, binder.type);
    out += binder.implicit ? '}' : ')';
  }
  out += " : ";
  print_raw(out, lemma.statement);
  return out + '.';
}

std::string print_lemma(const Lemma& lemma) {
  if (!lemma.unsupported.empty()) return fmt::format("{}\n", lemma.text);
  std::string out = print_statement(lemma) + "\nProof.\n";
  for (const Sentence& sentence : lemma.sentences)
    out += "  " + print_sentence(sentence, lemma.spelling) + '\n';
  return out + "Abort.\n";
}

std::string print_closings(const Lemma& lemma) {
  std::vector<std::string_view> open;
  for (const Declaration& declaration : oldest_first(lemma.declarations)) {
    Tokens tokens(declaration.text);
    if (tokens.accept("Section")) open.push_back(tokens.peek().text);
    if (tokens.accept("End") && !open.empty() && open.back() == tokens.peek().text) open.pop_back();
  }
  std::string out;
  for (; !open.empty(); open.pop_back()) out += fmt::format("End {}.\n", open.back());
  return out;
}

std::string print_script(const Lemma& lemma) {
  // What is not modelled may need anything that came before it.
  if (!lemma.unsupported.empty())
    return std::string(lemma.before) + print_lemma(lemma) + print_closings(lemma);
  return print_preamble(lemma) + print_lemma(lemma) + print_closings(lemma);
}

}  // namespace ltac
