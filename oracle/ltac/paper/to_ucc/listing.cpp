#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/print/printing.h"
#include "oracle/ltac/paper/to_ucc/compiler.h"
#include "oracle/ltac/paper/ucc.h"
#include "oracle/ucc/printer.h"

namespace ltac::paper {
namespace to_ucc {
namespace {

std::string meaning_of(Arena& arena, const Site& site) {
  Expr expr = site.expr;
  if (expr->kind == ExprKind::Clause) {
    Expr clause = make_clause(arena, expr->pattern, make_expr(arena, ExprKind::Idtac, {}));
    std::string text = print_expr(make_expr(arena, ExprKind::MatchGoal, {clause}));
    std::size_t start = text.find("| ") + 2;
    return "the pattern " + text.substr(start, text.rfind(" => ") - start);
  }
  return print_expr(expr);
}

/// A comment ends with its line, and a message may have several.
std::string comment(std::string text) {
  std::replace(text.begin(), text.end(), '\n', ' ');
  return "-- " + text + "\n";
}

class Listing {
 public:
  Listing(const Lemma& lemma, std::size_t number, Fuel fuel)
      : lemma_(lemma),
        prefix_(fmt::format("{}:", number)),
        run_(arena_, fuel, *lemma.signature, lemma.definitions, nullptr, nullptr),
        compiler_(run_, Runtime::plain(), prefix_) {}

  std::optional<std::string> text() {
    text_ = "\n" + comment(fmt::format("## {}", lemma_.name));
    std::size_t count = 0;
    for (const Sentence& sentence : lemma_.sentences) {
      if (sentence.kind != SentenceKind::Tactic) continue;
      define(fmt::format("{}{}", prefix_, ++count), print_sentence(sentence),
             compiler_.compile(sentence.expanded));
    }
    for (const auto* linked = compiler_.linked(); linked != nullptr; linked = linked->previous) {
      const Definition& definition = *linked->definition;
      define(linked->word.name,
             fmt::format("Ltac {} := {}.", definition.name.text(), print_expr(definition.body)),
             linked->word.body);
    }
    if (run_.halted()) return std::nullopt;
    return std::move(text_);
  }

 private:
  void define(std::string_view name, const std::string& source, Code code) {
    compiler_.produce_all();
    text_ += "\n" + comment(source);
    std::string body;
    ucc::print_term(run_, body, code, {.name_constant = [this](Code c) { return name_of(c); }});
    text_ += fmt::format("{{fn {} = {}}}\n", name, body);
  }

  /// A site gets a number, and a comment that says what it is.
  std::string name_of(Code constant) {
    const ucc::Word& sort = ucc::sort_of(constant);
    if (&sort == &kValueSort) {
      const Value& value = *constant->operand<const Value>();
      return value.kind == ValueKind::Integer ? fmt::format("#{}", value.integer) : "#unit";
    }
    if (&sort != &kSiteSort) return std::string(sort.name);
    const Site& site = *constant->operand<const Site>();
    std::string name = fmt::format("#site{}", ++sites_);
    std::string line = fmt::format("  {} is {}", name, meaning_of(arena_, site));
    for (std::size_t i = 0; i < site.variables.size(); ++i) {
      Name variable = site.variables[i];
      line +=
          (i == 0 ? ", given " : ", ") + (variable == kSubject ? "the subject" : variable.text());
    }
    text_ += comment(line);
    return name;
  }

  const Lemma& lemma_;
  std::string prefix_;
  Arena arena_;
  Run run_;
  Compiler compiler_;
  std::string text_;
  std::size_t sites_ = 0;
};

}  // namespace
}  // namespace to_ucc

std::optional<std::string> UccLister::list(const Lemma& lemma) {
  ++lemmas_;
  if (!lemma.unsupported.empty()) return std::nullopt;
  return to_ucc::Listing(lemma, lemmas_, fuel_).text();
}

}  // namespace ltac::paper
