#include "oracle/vernacular/commands.h"

#include <fmt/core.h>

#include <string>
#include <vector>

#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/print/notation.h"
#include "oracle/vernacular/libraries.h"

namespace ltac {
namespace {

constexpr std::string_view kHarmless =
    "Check Print Compute Eval About Locate Search SearchPattern SearchRewrite Show Test Hint "
    "Create "
    "Remove Inspect Pwd Comments Guarded Transparent Extraction Extract Recursive Declare Delimit "
    "Bind Add Optimize Obligation Generalizable Strategy Existing Register "
    "Typeclasses Next Solve Admit Preterm Undelimit Prenex";
constexpr std::string_view kUnmodelled =
    "Record Structure Class Instance CoInductive CoFixpoint Function Program Scheme Combined "
    "Equations Derive Primitive Polymorphic Monomorphic Cumulative Private Ltac2 Functional";
/// Options that change how a term is read or a tactic runs.
constexpr std::string_view kOptionsThatMatter =
    "Mangle Selector Keyed Bracketing Regular Structural Contextual Maximal Strict Reversible "
    "Strongly Elimination Asymmetric Bullet";

/// Whether the command that is next, which is no lemma, is followed by a proof.
bool opens_proof(Tokens tokens) {
  if (tokens.accept("Next")) return true;
  if (tokens.accept("Obligation")) return tokens.is(TokenKind::Number);
  if (tokens.accept("Add")) {
    tokens.accept("Parametric");
    return tokens.is("Morphism");
  }
  return is_among(tokens, "Instance Let Fixpoint CoFixpoint Definition Lemma Theorem") &&
         !has_body(tokens);
}

void add_unmodelled(Arena& arena, Signature& signature, Name name, std::string_view reason) {
  add_global(arena, signature, {.kind = GlobalKind::Unmodelled, .name = name, .reason = reason});
}

std::uint64_t bit_of(RawKind kind) { return std::uint64_t{1} << static_cast<int>(kind); }

/// Each method reads on from just after its keyword, and may leave the rest of the sentence.
class CommandReader {
 public:
  CommandReader(Tokens& tokens, Arena& arena, Signature& signature)
      : tokens_(tokens), arena_(arena), signature_(signature), start_(tokens.at()) {}

  bool read() {
    if (tokens_.accept("From")) {
      tokens_.expect_identifier();
      tokens_.expect("Require");
      require();
    } else if (tokens_.accept("Require")) {
      require();
    } else if (tokens_.accept("Import") || tokens_.accept("Export") || tokens_.accept("Include")) {
      import();
    } else if (tokens_.is("Open") || tokens_.is("Close")) {
      scope(tokens_.take().text == "Open");
    } else if (tokens_.is("Set") || tokens_.is("Unset")) {
      option(tokens_.take().text == "Set");
    } else if (tokens_.is("Section") || tokens_.is("Module")) {
      open(tokens_.take().text == "Module");
    } else if (tokens_.accept("End")) {
      close();
    } else if (tokens_.accept("Arguments")) {
      arguments();
    } else if (is_among(tokens_, "Notation Infix Reserved")) {
      notation();
    } else if (tokens_.accept("Opaque")) {
      while (tokens_.is_identifier())
        add_unmodelled(arena_, signature_, tokens_.expect_identifier(), "it is made `Opaque`");
    } else if (is_among(tokens_, "Coercion Canonical Implicit Identity")) {
      signature_.set(Feature::Coercions);
      open_ended(fmt::format("`{}`", tokens_.peek().text));
    } else if (is_among(tokens_, "Load Number String Universe Universes Constraint")) {
      open_ended(fmt::format("`{}`", tokens_.peek().text));
    } else {
      return false;
    }
    return true;
  }

 private:
  void open_ended(const std::string& source) {
    signature_.open_ended = arena_.text(source);
    signature_.set(Feature::UnknownNotations);
  }

  void require() {
    if (tokens_.accept("Import") || tokens_.accept("Export")) return import();
    for (; tokens_.is_identifier(); tokens_.take()) {
      require_library(arena_, signature_, tokens_.peek().text);
    }
  }

  void import() {
    while (tokens_.is_identifier()) {
      std::string_view module = tokens_.take().text;
      const Declared* own = signature_.modules.find(Name(module));
      if (own == nullptr && import_library(arena_, signature_, module)) continue;
      open_ended(fmt::format("the {} {}", own == nullptr ? "library" : "module", module));
      for (; own != nullptr; own = own->older) {
        add_unmodelled(arena_, signature_, own->global->name, "it comes from a module");
      }
    }
  }

  void scope(bool opens) {
    tokens_.expect("Scope");
    std::string_view name = tokens_.peek().text;
    if (name == "list_scope") return signature_.set(Feature::ListScope, opens);
    if (name == "bool_scope") return signature_.set(Feature::BoolScope, opens);
    if (!opens || name == "nat_scope" || name == "string_scope" || name == "core_scope") return;
    signature_.redefined |= bit_of(RawKind::Plus) | bit_of(RawKind::Times);
    if (name == "type_scope") return;
    for (RawKind kind : {RawKind::Number, RawKind::Minus, RawKind::LessEqual, RawKind::Less,
                         RawKind::Greater, RawKind::GreaterEqual, RawKind::Between,
                         RawKind::EqualBool, RawKind::LessEqualBool, RawKind::LessBool}) {
      signature_.redefined |= bit_of(kind);
    }
  }

  void option(bool sets) {
    if (tokens_.is("Implicit") && tokens_.peek_second().text == "Arguments") {
      return signature_.set(Feature::ImplicitArguments, sets);
    }
    bool matters = false;
    for (; !tokens_.at_period(); tokens_.take()) matters |= is_among(tokens_, kOptionsThatMatter);
    std::string_view sentence = tokens_.since(start_);
    bool is_default = sentence.ends_with("\"1\"") || sentence.ends_with("\"Strict Subproofs\"");
    if (matters && !is_default)
      signature_.spoiled = arena_.text(fmt::format("`{}` is not modelled", sentence));
  }

  void open(bool is_module) {
    bool imports = tokens_.accept("Import") || tokens_.accept("Export");
    tokens_.accept("Type");
    Name name = tokens_.expect_identifier();
    bool has_body = true;
    for (bool constrains = false; !tokens_.at_period(); tokens_.take()) {
      imports |= tokens_.is("(");
      constrains |= tokens_.is("with");
      has_body &= !tokens_.is(":=") || constrains;
    }
    if (imports || !has_body) open_ended(fmt::format("the module {}", name.text()));
    if (!has_body) return;
    signature_.section = arena_.make<Section>(name, is_module, arena_.make<Signature>(signature_));
  }

  void close() {
    Offset at = tokens_.at();
    Name name = tokens_.expect_identifier();
    const Section* section = signature_.section;
    if (section == nullptr || section->name != name) {
      throw ReadError(at, fmt::format("`{}` is not the innermost open section", name.text()));
    }
    if (!section->is_module) return close_section(arena_, signature_, at);
    std::uint32_t count = signature_.count;
    signature_ = *section->before;
    signature_.count = count;
    signature_.modules = signature_.modules.with(arena_, name, section->declared);
  }

  /// One list such as `{A} [B] x _`. False if it has anything else.
  bool argument_list(Implicits& implicits) {
    std::string_view bracket;
    for (std::size_t count = 0; !tokens_.at_period() && !tokens_.is(",") && !tokens_.is(":");
         tokens_.take()) {
      if (tokens_.is_identifier() || tokens_.is("_")) {
        ArgumentMask bit = count < 64 ? ArgumentMask{1} << count++ : 0;
        if (!bracket.empty()) implicits.implicit |= bit;
        if (bracket == "{") implicits.maximal |= bit;
      } else if (tokens_.is("{") || tokens_.is("[")) {
        bracket = tokens_.peek().text;
      } else if (tokens_.is("}") || tokens_.is("]")) {
        bracket = {};
      } else if (!tokens_.accept("%") && !tokens_.is("(") && !tokens_.is(")")) {
        return false;
      }
    }
    return true;
  }

  void arguments() {
    Offset at = tokens_.at();
    if (!tokens_.is_identifier()) return;
    Name name = tokens_.expect_identifier();
    const Global* global = find_global(signature_, name);
    if (global == nullptr && !may_be_in_library(signature_, name)) {
      throw ReadError(at, fmt::format("`{}` is not declared", name.text()));
    }
    if (global == nullptr || global->kind == GlobalKind::Unmodelled) return;
    Implicits implicits;
    Implicits second;
    bool is_plain = argument_list(implicits) && (!tokens_.accept(",") || argument_list(second));
    implicits.alternative = second.implicit;
    if (tokens_.accept(":")) is_plain &= tokens_.is("clear") || tokens_.is("assert");
    if (!is_plain || tokens_.is(",")) {
      add_unmodelled(arena_, signature_, name, "its `Arguments` say more than which are implicit");
    } else if (!signature_.module.empty()) {
      // A library is being made, and nothing shares its globals yet.
      const_cast<Global*>(global)->implicits = implicits;
    } else {
      signature_.arguments = signature_.arguments.with(
          arena_, global->name, arena_.make<Declared>(global, nullptr, implicits));
    }
  }

  void notation() {
    tokens_.accept("Reserved");
    tokens_.take();
    if (tokens_.is_identifier()) {
      return add_unmodelled(arena_, signature_, tokens_.expect_identifier(), "it is a `Notation`");
    }
    std::string written = fmt::format(" {} ", tokens_.expect_string(arena_));
    open_ended(fmt::format("the notation \"{}\"", written.substr(1, written.size() - 2)));
    auto has = [&](std::string_view symbol) {
      return written.find(fmt::format(" {} ", symbol)) != std::string::npos;
    };
    for (const Operator& op : operators()) {
      if (op.kind == RawKind::Pair ? has("(") && has(",") : has(op.symbol))
        signature_.redefined |= bit_of(op.kind);
    }
    if (written.find('[') != std::string::npos) signature_.redefined |= bit_of(RawKind::List);
  }

  Tokens& tokens_;
  Arena& arena_;
  Signature& signature_;
  Offset start_;
};

}  // namespace

const Signature* read_command(Tokens& tokens, Arena& arena, const Signature& signature) {
  bool is_about_printing = is_among(tokens, "Set Unset") && tokens.peek_second().text == "Printing";
  if (is_about_printing || is_among(tokens, kHarmless)) {
    bool has_proof = opens_proof(tokens);
    tokens.skip_sentence();
    if (has_proof) skip_proof(tokens);
    return &signature;
  }
  if (is_among(tokens, kUnmodelled)) {
    return &skip_declaration(tokens, arena, signature,
                             fmt::format("it is declared by `{}`", tokens.peek().text));
  }
  Signature after = signature;
  if (!CommandReader(tokens, arena, after).read()) return nullptr;
  tokens.skip_sentence();
  return arena.make<Signature>(after);
}

const Signature& skip_declaration(Tokens& tokens, Arena& arena, const Signature& signature,
                                  std::string_view reason) {
  auto* after = arena.make<Signature>(signature);
  reason = arena.text(reason);
  bool is_program = tokens.is("Program");
  while (is_among(tokens, "Program Polymorphic Monomorphic Cumulative Private Combined Functional"))
    tokens.take();
  bool has_proof = opens_proof(tokens) && !(is_program && tokens.is("Instance"));
  bool is_type = is_among(tokens, "Inductive Variant CoInductive Record Structure Class");
  bool is_list = is_among(tokens,
                          "Parameter Parameters Axiom Axioms Conjecture Variable Variables "
                          "Hypothesis Hypotheses Context");
  std::string_view before = tokens.take().text;
  int depth = 0;  // Of parentheses and matches, inside which no global is named.
  for (bool is_first = true; !tokens.at_period(); is_first = false) {
    if (tokens.is("where")) after->open_ended = "a notation after `where`";
    bool declares = is_first || (depth == 0 && before == "with") || (is_list && before != ":") ||
                    (is_type && depth == 0 &&
                     (before == ":=" || before == "|" || before == "{" || before == ";"));
    if (declares && tokens.is_identifier() &&
        (is_first || !is_list || !signature.find(Name(tokens.peek().text)))) {
      add_unmodelled(arena, *after, Name(tokens.peek().text), reason);
      if (is_type && is_first)
        add_unmodelled(arena, *after, Name(fmt::format("Build_{}", tokens.peek().text)), reason);
    }
    depth += tokens.is("(") || tokens.is("match") ? 1 : tokens.is(")") || tokens.is("end") ? -1 : 0;
    before = tokens.take().text;
  }
  tokens.expect_period();
  if (has_proof) skip_proof(tokens);
  return *after;
}

}  // namespace ltac
