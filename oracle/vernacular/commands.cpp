#include "oracle/vernacular/commands.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/vernacular/doubts.h"
#include "oracle/vernacular/libraries.h"
#include "oracle/vernacular/modules.h"
#include "oracle/vernacular/notations.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac {
namespace {

/// They change nothing, or only what is not modelled anyway.
constexpr std::string_view kHarmless =
    "About Admit Cd Check Collection Comments Compute Constraint Create Eval Extract Extraction "
    "Format Generalizable Guarded Inspect Locate Next Obligation Obligations Optimize Preterm "
    "Print "
    "Pwd Recursive Search SearchPattern SearchRewrite Separate Show Solve Test Transparent Type "
    "Typeclasses Universe Universes";
/// They only declare names.
constexpr std::string_view kUnmodelled =
    "Class CoFixpoint CoInductive Instance Ltac2 Primitive Record Structure";
/// They also declare names that they make up.
constexpr std::string_view kInventive = "Combined Derive Function Functional Generate Scheme";

/// The first words of the options that act on nothing that we model.
constexpr std::string_view kHarmlessOptions[] = {"Allow StrictProp",
                                                 "Debug",
                                                 "Default Proof Using",
                                                 "Diffs",
                                                 "Dump",
                                                 "Extraction",
                                                 "Firstorder",
                                                 "Hyps Limit",
                                                 "Inline Level",
                                                 "Info",
                                                 "Intuition",
                                                 "Keep Admitted Variables",
                                                 "Loose Hint Behavior",
                                                 "Ltac Backtrace",
                                                 "Ltac Profiling",
                                                 "NativeCompute",
                                                 "Polymorphic Inductive Cumulativity",
                                                 "Primitive Projections",
                                                 "Printing Width",
                                                 "Program Cases",
                                                 "Program Generalized Coercion",
                                                 "Search",
                                                 "Silent",
                                                 "Strict Universe Declaration",
                                                 "Suggest Proof Using",
                                                 "Transparent Obligations",
                                                 "Typeclasses",
                                                 "Unicoq",
                                                 "Universe Minimization ToSet",
                                                 "Default Goal Selector \"1\"",
                                                 "Bullet Behavior \"Strict Subproofs\"",
                                                 "Default Proof Mode \"Classic\""};

constexpr std::string_view kPrintingOffAtStart = "All Coercions Implicit Projections Universes";
/// What the tactics that we model look up under `core`.
constexpr std::string_view kRegistered[] = {"core.eq.",  "core.True.", "core.False.", "core.not.",
                                            "core.and.", "core.or.",   "core.iff."};

/// Each method reads on from just after its keyword, and may leave the rest of the sentence.
class CommandReader {
 public:
  CommandReader(Tokens& tokens, Arena& arena, Signature& signature, const Prefix& prefix)
      : tokens_(tokens),
        arena_(arena),
        signature_(signature),
        prefix_(prefix),
        source_(fmt::format("`{}`", tokens.peek().text)) {}

  void read() {
    if (is_among(tokens_, "Notation Infix Reserved"))
      return read_notation(tokens_, arena_, signature_);
    if (tokens_.is("Tactic")) return read_tactic_notation(tokens_, arena_, signature_);
    Tokens keyword = tokens_;
    tokens_.take();
    if (is_among(keyword, "From Require")) return require(keyword.is("From"));
    if (is_among(keyword, "Import Export")) return import(keyword.is("Export"), nullptr);
    if (keyword.is("Include")) return include();
    if (is_among(keyword, "Section Module"))
      return open_section(tokens_, arena_, signature_, keyword.is("Module"));
    if (keyword.is("End")) return end_section(tokens_, arena_, signature_);
    if (is_among(keyword, "Open Close Bind")) return scope(keyword.is("Open"));
    if (is_among(keyword, "Set Unset")) return option(keyword.is("Set"));
    if (keyword.is("Arguments")) return arguments();
    if (keyword.is("Implicit")) return implicit_types();
    if (is_among(keyword, "Opaque Strategy")) return opaque();
    if (keyword.is("Declare")) return declare();
    if (is_among(keyword, "Coercion Canonical Identity SubClass")) return coercion(keyword);
    if (is_among(keyword, "Number String")) return doubt_operators(bit_of(RawKind::Number));
    if (is_among(keyword, "Delimit Undelimit")) return delimit();
    if (is_among(keyword, "Add Remove Existing Hint")) return database();
    if (keyword.is("Register")) return register_name();
    // After these, there is no telling what is declared.
    doubt(is_among(keyword, "Load Reset Back BackTo") ? Doubt::Grammar : Doubt::Everything,
          Reach::File);
  }

 private:
  void doubt(Doubt doubt, Reach reach = Reach::Section, Name word = {}) {
    cast_doubt(arena_, signature_, {doubt, source_, prefix_.reach.value_or(reach), word});
  }

  void doubt_operators(std::uint64_t bits) {
    cast_doubt(arena_, signature_,
               {Doubt::Operators, source_, prefix_.reach.value_or(Reach::Section), {}, bits});
  }

  /// `global` may now reduce in another way, inside any term that leads to it.
  void doubt_unfolding(const Global& global) {
    bool is_builtin = !global.module.empty();
    if (is_builtin || signature_.variables != nullptr) {
      doubt(Doubt::Everything, is_builtin ? Reach::File : Reach::Section);
    }
    bool is_outer =
        signature_.section == nullptr || global.serial <= signature_.section->before->count;
    cast_doubt(
        arena_, signature_,
        {Doubt::Unfolding, source_, is_outer ? Reach::File : Reach::Module, {}, global.serial});
  }

  void require(bool has_root) {
    std::string root = has_root ? tokens_.expect_identifier().text() + '.' : "";
    // A file of data, which only plugins read.
    if (has_root && tokens_.accept("Extra")) return;
    if (has_root) tokens_.expect("Require");
    if (is_among(tokens_, "Import Export")) return import(tokens_.take().text == "Export", &root);
    do {
      require_library(arena_, signature_, root + tokens_.expect_identifier().text());
    } while (!tokens_.at_period());
  }

  /// With a `root`, the modules are libraries that are also loaded.
  void import(bool exports, const std::string* root) {
    bool is_filtered = false;
    for (Tokens ahead = tokens_; !ahead.at_period(); ahead.take()) is_filtered |= ahead.is("(");
    if (tokens_.at_period()) tokens_.expected("a name");
    const Signature before = signature_;
    for (int depth = 0; !tokens_.at_period(); tokens_.take()) {
      depth += tokens_.is("(") ? 1 : tokens_.is(")") ? -1 : 0;
      if (!is_filtered && !tokens_.is_identifier()) tokens_.expected("a name");
      if (depth != 0 || !tokens_.is_identifier()) continue;
      std::string name = (root == nullptr ? "" : *root) + std::string(tokens_.peek().text);
      if (root != nullptr) require_library(arena_, signature_, name);
      if (root == nullptr && !is_filtered) {
        import_module(arena_, signature_, name);
      } else if (is_filtered || !import_library(arena_, signature_, name)) {
        import_unknown(arena_, signature_, "the library " + name);
      }
    }
    // An `Import` of the module around it only brings back its doubts.
    if (exports && signature_.section != nullptr && signature_.features != before.features) {
      cast_doubt_later(arena_, signature_, {Doubt::Builtins, source_});
      cast_doubt_later(
          arena_, signature_,
          {.doubt = Doubt::Operators, .source = source_, .number = scoped_operators()});
    }
  }

  /// Of a library, it is an `Import` under other qualified names.
  void include() {
    bool is_library = tokens_.peek().text.starts_with("Coq.") &&
                      tokens_.peek_second().kind == TokenKind::Period &&
                      import_library(arena_, signature_, tokens_.peek().text);
    if (!is_library) return import_unknown(arena_, signature_, source_);
    doubt(Doubt::Printing);
    doubt(Doubt::Inference);
  }

  void scope(bool opens) {
    tokens_.expect("Scope");
    source_ = fmt::format("the scope {}", tokens_.peek().text);
    bool is_for_us = prefix_.reach != Reach::File &&
                     (signature_.section == nullptr || !signature_.section->is_module ||
                      prefix_.reach == Reach::Section);
    if (is_among(tokens_, "list_scope bool_scope") &&
        tokens_.peek_second().kind == TokenKind::Period) {
      signature_.set(tokens_.is("list_scope") ? Feature::ListScope : Feature::BoolScope, opens);
      if (!is_for_us)
        cast_doubt_later(arena_, signature_,
                         {Doubt::Printing, source_, prefix_.reach.value_or(Reach::Section)});
    } else if (!opens && is_among(tokens_, "type_scope core_scope function_scope")) {
      doubt(Doubt::Everything);
    } else if (signature_.has(Feature::Mtac) && (!opens || tokens_.is("string_scope"))) {
      return;
    } else if (opens && tokens_.is("type_scope")) {
      doubt_operators(bit_of(RawKind::Plus) | bit_of(RawKind::Times));
    } else if (!opens || !is_among(tokens_, "nat_scope core_scope")) {
      doubt_operators(scoped_operators());
    }
  }

  void delimit() {
    tokens_.expect("Scope");
    if (is_among(tokens_, "nat_scope type_scope list_scope bool_scope") ||
        has_word(tokens_, "nat type list bool")) {
      doubt(Doubt::Word, Reach::Section, Name("%"));
      doubt(Doubt::Printing);
    }
  }

  void option(bool sets) {
    std::string name;
    for (; !tokens_.at_period(); tokens_.take()) {
      name += name.empty() ? "" : " ";
      name += tokens_.is(TokenKind::String) ? quoted(tokens_.peek().text) : tokens_.peek().text;
    }
    if (name.empty()) tokens_.expected("an option");
    source_ = fmt::format("`{} {}`", sets ? "Set" : "Unset", name);
    auto starts_it = [&](std::string_view start) { return name.starts_with(start); };
    if (name == "Implicit Arguments") {
      implicit_arguments(sets);
    } else if (name == "Nested Proofs Allowed") {
      edit_state(arena_, signature_).nests_proofs |= sets;
    } else if (name == "Universe Polymorphism") {
      if (sets) doubt(Doubt::Declarations, Reach::Module);
    } else if (!sets && starts_it("Printing ") &&
               is_among(Tokens(std::string_view(name).substr(name.rfind(' '))),
                        kPrintingOffAtStart)) {
      return;
    } else if ((name.ends_with(" Implicit") || name.ends_with(" Schemes")) &&
               !starts_it("Printing") && !signature_.has(Feature::Mtac)) {
      doubt(Doubt::Declarations, Reach::Module);
      doubt(Doubt::Names, Reach::Module);
    } else if (name == "Structural Injection") {
      doubt(Doubt::Word, Reach::Module, Name("[="));
      doubt(Doubt::Word, Reach::Module, Name("[ ="));
    } else if (name == "Asymmetric Patterns") {
      doubt(Doubt::Word, Reach::Module, Name("match"));
      doubt(Doubt::Word, Reach::Module, Name("'"));
      doubt(Doubt::Printing, Reach::Module);
    } else if (starts_it("Warnings") && name.find('+') == std::string::npos) {
      return;  // Only a `+` makes a warning an error.
    } else if (std::none_of(std::begin(kHarmlessOptions), std::end(kHarmlessOptions), starts_it)) {
      doubt(starts_it("Printing") ? Doubt::Printing : Doubt::Everything, Reach::Module);
    }
  }

  void implicit_arguments(bool sets) {
    if (signature_.has(Feature::ImplicitArguments) == sets) return;
    signature_.set(Feature::ImplicitArguments, sets);
    const Section* section = signature_.section;
    if (section == nullptr) return;
    if (prefix_.reach == (section->is_module ? Reach::File : Reach::Section) ||
        prefix_.reach == Reach::File) {
      cast_doubt_later(arena_, signature_, {Doubt::Declarations, source_, Reach::File});
    }
    // At the end of a section, each global gets its implicit arguments anew, by its own setting.
    if (section->is_module || signature_.has(Feature::Mtac)) return;
    while (section->before->section != nullptr && !section->before->section->is_module) {
      section = section->before->section;
    }
    if (signature_.count == section->before->count) return;
    cast_doubt_later(arena_, signature_,
                     {Doubt::Unfolding, source_, Reach::Module, {}, section->before->count + 1});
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
      } else if (tokens_.accept("%")) {
        if (!is_among(tokens_, "type type_scope function function_scope")) return false;
      } else if (!tokens_.is("(") && !tokens_.is(")")) {
        return false;
      }
    }
    return true;
  }

  void arguments() {
    Offset at = tokens_.at();
    if (tokens_.is(TokenKind::String)) return doubt(Doubt::Everything, Reach::File);
    Name name = tokens_.expect_identifier();
    source_ = fmt::format("`Arguments {}`", name.text());
    if (find_hypothesis(signature_.variables, name) != nullptr) {
      doubt(Doubt::Word, Reach::Section, name);
      return doubt(Doubt::Printing);
    }
    const Global* global = find_global(signature_, name);
    if (global == nullptr && !may_be_in_library(signature_, name) && signature_.spoiled.empty()) {
      throw ReadError(at, fmt::format("`{}` is not declared", name.text()));
    }
    if (global == nullptr || global->kind == GlobalKind::Unmodelled) return;
    Implicits implicits;
    Implicits second;
    bool is_plain = argument_list(implicits);
    bool has_second = tokens_.accept(",");
    is_plain &= !has_second || (argument_list(second) && second.implicit != 0);
    implicits.alternative = second.implicit;
    bool clears = false;
    if (is_plain && tokens_.accept(":")) {
      clears = tokens_.accept("clear") && tokens_.accept("implicits");
      tokens_.accept("assert");
    }
    if (!is_plain || !tokens_.at_period()) return doubt_arguments(*global);
    // A list with no implicit argument only checks the names.
    if (implicits.implicit == 0 && !has_second && !clears) return;
    if (!signature_.module.empty()) {
      // A library is being made, and nothing shares its globals yet.
      const_cast<Global*>(global)->implicits = implicits;
      return;
    }
    signature_.arguments = signature_.arguments.with(
        arena_, global->name, arena_.make<Declared>(global, nullptr, implicits));
    const Section* section = signature_.section;
    bool lasts = section != nullptr &&
                 (section->is_module
                      ? prefix_.reach != Reach::Section && global->serial <= section->before->count
                      : prefix_.reach == Reach::File);
    if (!lasts) return;
    cast_doubt_later(arena_, signature_, {Doubt::Word, source_, Reach::File, global->name});
    cast_doubt_later(arena_, signature_, {Doubt::Printing, source_, Reach::File});
  }

  /// Its `Arguments` say more than which are implicit.
  void doubt_arguments(const Global& global) {
    if (signature_.has(Feature::Mtac)) {
      return add_unmodelled(arena_, signature_, global.name,
                            "its `Arguments` say more than which are implicit");
    }
    doubt_unfolding(global);
  }

  void opaque() {
    for (; !tokens_.at_period(); tokens_.take()) {
      if (tokens_.is(TokenKind::String)) doubt(Doubt::Everything, Reach::File);
      if (!tokens_.is_identifier()) continue;
      const Global* global = find_global(signature_, Name(tokens_.peek().text));
      if (global == nullptr || global->kind == GlobalKind::Unmodelled) continue;
      if (signature_.has(Feature::Mtac)) {
        add_unmodelled(arena_, signature_, global->name, "it is made `Opaque`");
      } else {
        doubt_unfolding(*global);
      }
    }
  }

  /// Where we infer a type for a binder, it is Coq's, unless that one is a sort or can be unfolded.
  void implicit_types() {
    source_ = "`Implicit Types`";
    signature_.set(Feature::Coercions);
    doubt(Doubt::Printing);
    doubt(Doubt::Inference);
    if (!is_among(tokens_, "Type Types")) tokens_.expected("`Types`");
    tokens_.take();
    bool is_inferred = true;
    try {
      Tokens ahead = tokens_;
      refuse_doubts(signature_, ahead);
      for (const RawBinder& binder : TermReader(ahead, arena_).open_binders()) {
        Term type =
            elaborate_type_or_throw(arena_, signature_, signature_.variables, binder.type).term;
        is_inferred &= type->inert && !type->is(TermKind::Sort) && !type->is(TermKind::Prod);
      }
    } catch (const std::runtime_error&) {
      is_inferred = false;
    }
    int depth = 0;
    for (bool in_type = false; !is_inferred && !tokens_.at_period(); tokens_.take()) {
      bool is_group = tokens_.is("(") && !in_type;
      depth += is_group ? 0 : tokens_.is("(") ? 1 : tokens_.is(")") ? -1 : 0;
      in_type = depth >= 0 && (in_type || tokens_.is(":"));
      depth = std::max(depth, 0);
      if (!in_type && tokens_.is_identifier())
        doubt(Doubt::Stem, Reach::Section, Name(tokens_.peek().text));
    }
  }

  void coercion(const Tokens& keyword) {
    signature_.set(Feature::Coercions);
    doubt(Doubt::Inference, Reach::File);
    if (!keyword.is("Canonical")) doubt(Doubt::Printing, Reach::Module);
    if (tokens_.is("Structure") || tokens_.is("Coercion")) tokens_.take();
    if (has_body(tokens_) || is_defined_by_proof(tokens_) || keyword.is("Identity")) {
      add_unmodelled(arena_, signature_, tokens_.expect_identifier(),
                     arena_.text(fmt::format("it is declared by {}", source_)));
    }
  }

  void register_name() {
    for (; !tokens_.at_period(); tokens_.take()) {
      auto starts_it = [&](std::string_view start) {
        return tokens_.peek().text.starts_with(start);
      };
      if (std::any_of(std::begin(kRegistered), std::end(kRegistered), starts_it))
        doubt(Doubt::Everything, Reach::File);
    }
  }

  void declare() {
    if (is_among(tokens_, "Scope Custom Equivalent Left Right")) return;
    if (tokens_.is("Reduction")) return doubt(Doubt::Syntax, Reach::Module);
    if (tokens_.accept("Instance")) {
      add_unmodelled(arena_, signature_, tokens_.expect_identifier(), "it is an `Instance`");
      return doubt(Doubt::Inference, Reach::File);
    }
    if (!tokens_.accept("Module"))
      return doubt(tokens_.is("ML") ? Doubt::Grammar : Doubt::Everything, Reach::File);
    doubt(Doubt::Inference, Reach::File);
    if (is_among(tokens_, "Import Export")) import_unknown(arena_, signature_, "`Declare Module`");
  }

  /// Hints, instances, rings and the tables of options.
  void database() {
    if (tokens_.is("Printing")) return doubt(Doubt::Printing, Reach::Module);
    if (tokens_.accept("Class")) return opaque();
    if (is_among(tokens_, "Keep LoadPath Rec ML")) return doubt(Doubt::Everything, Reach::File);
    bool names = is_among(tokens_, "Morphism Parametric Relation Setoid");
    if (names) doubt(Doubt::Names, Reach::Module);
    if (names || is_among(tokens_, "Instance Instances") ||
        has_word(tokens_, "typeclass_instances")) {
      doubt(Doubt::Inference, Reach::File);
    }
  }

  Tokens& tokens_;
  Arena& arena_;
  Signature& signature_;
  const Prefix& prefix_;
  std::string source_;
};

}  // namespace

const Signature* read_command(Tokens& tokens, Arena& arena, const Signature& signature,
                              const Prefix& prefix) {
  if (!at_command(tokens) || at_statement(tokens)) return nullptr;
  if (is_among(tokens, kHarmless) || (tokens.is("Reset") && tokens.peek_second().text == "Ltac") ||
      (tokens.is("Hint") && !has_word(tokens, "typeclass_instances"))) {
    tokens.skip_sentence();
    return &signature;
  }
  auto* after = arena.make<Signature>(signature);
  if (is_among(tokens, kUnmodelled) || is_among(tokens, kInventive)) {
    std::string source = fmt::format("`{}`", tokens.peek().text);
    if (is_among(tokens, kInventive) || prefix.is_program)
      cast_doubt(arena, *after, {Doubt::Names, source, Reach::Module});
    if (tokens.is("Instance")) cast_doubt(arena, *after, {Doubt::Inference, source, Reach::File});
    return &skip_declaration(tokens, arena, *after, "it is declared by " + source);
  }
  CommandReader(tokens, arena, *after, prefix).read();
  tokens.skip_sentence();
  return after;
}

}  // namespace ltac
