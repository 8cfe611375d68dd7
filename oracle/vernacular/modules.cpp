#include "oracle/vernacular/modules.h"

#include <fmt/core.h>

#include "oracle/logic/elaborate/declare.h"
#include "oracle/vernacular/doubts.h"
#include "oracle/vernacular/libraries.h"

namespace ltac {
namespace {

/// The modules by which built-in globals can be qualified.
constexpr std::string_view kBuiltInModules = "Nat Logic Datatypes Peano List Bool PeanoNat Top";

void bring_in(Arena& arena, Signature& signature, const ClosedModule& module) {
  if (module.has_modules) {
    // Its modules may hide any of those that we know.
    FileState& state = edit_state(arena, signature);
    state.modules = {};
    state.has_modules = true;
  }
  for (const Declared* own = module.declared; own != nullptr; own = own->older) {
    add_unmodelled(arena, signature, own->global->name, "it comes from a module");
  }
  for (const Effect* effect = module.effects; effect != nullptr; effect = effect->older) {
    if (effect->reach == Reach::File) continue;
    Effect imported = *effect;
    imported.reach = Reach::Section;
    cast_doubt(arena, signature, imported);
  }
}

/// A library stays loaded, with its instances, when its `Import` ends.
void keep_libraries(Signature& outside, const Signature& inside) {
  if (inside.has(Feature::Setoids)) outside.set(Feature::Setoids);
  if (inside.has(Feature::UnknownLibraries) || inside.has(Feature::Setoids)) {
    outside.set(Feature::UnknownLibraries);
  }
}

}  // namespace

void add_unmodelled(Arena& arena, Signature& signature, Name name, std::string_view reason) {
  add_global(arena, signature, {.kind = GlobalKind::Unmodelled, .name = name, .reason = reason});
}

void open_section(Tokens& tokens, Arena& arena, Signature& signature, bool is_module) {
  bool is_imported = tokens.accept("Import") || tokens.accept("Export");
  if (is_imported && !tokens.is_identifier()) {
    while (!tokens.at_period() && tokens.take().text != ")") {
    }
  }
  tokens.accept("Type");
  bool hides_builtins = is_module && is_among(tokens, kBuiltInModules);
  Name name = tokens.expect_identifier();
  std::string source = fmt::format("the module {}", name.text());
  bool imports_parameter = has_word(tokens, "Import Export");
  bool has_sentences = true;
  // Each `with Definition` and `with Module` has a `:=` of its own.
  for (int constraints = 0; !tokens.at_period(); tokens.take()) {
    constraints += tokens.is("with") ? 1 : 0;
    if (tokens.is(":=") && constraints-- == 0) has_sentences = false;
  }
  if (hides_builtins) cast_doubt(arena, signature, {Doubt::Word, source, Reach::Module, name});
  if (!has_sentences) {
    FileState& state = edit_state(arena, signature);
    state.modules = state.modules.with(arena, name, nullptr);
    state.has_modules = true;
    cast_doubt(arena, signature, {Doubt::Inference, source, Reach::File});
    if (is_imported) import_unknown(arena, signature, source);
    return;
  }
  signature.section = arena.make<Section>(name, is_module, arena.make<Signature>(signature));
  FileState& state = edit_state(arena, signature);
  state.effects = nullptr;
  state.is_imported = is_imported;
  state.has_modules = false;
  if (imports_parameter) import_unknown(arena, signature, source);
}

void end_section(Tokens& tokens, Arena& arena, Signature& signature) {
  Offset at = tokens.at();
  Name name = tokens.expect_identifier();
  const Signature inside = signature;
  const FileState& left = state_of(inside);
  const Section* section = inside.section;
  if (section == nullptr || section->name != name) {
    if (left.has_foreign_grammar) return;
    throw ReadError(at, fmt::format("`{}` is not the innermost open section", name.text()));
  }
  if (section->is_module) {
    signature = *section->before;
    signature.count = inside.count;
  } else {
    close_section(arena, signature);
  }
  keep_libraries(signature, inside);
  for (const Effect* effect = left.effects; effect != nullptr; effect = effect->older) {
    if (effect->reach == Reach::File || (effect->reach == Reach::Module && !section->is_module)) {
      cast_doubt(arena, signature, *effect);
    }
  }
  FileState& state = edit_state(arena, signature);
  state.nests_proofs = left.nests_proofs;
  if (!section->is_module) return;
  state.closed =
      arena.make<ClosedModule>(section->declared, left.effects, left.closed, left.has_modules);
  state.has_modules = true;
  state.modules = state.modules.with(arena, name, state.closed);
  if (left.is_imported) bring_in(arena, signature, *state.closed);
}

void import_module(Arena& arena, Signature& signature, std::string_view module) {
  if (const ClosedModule* own = state_of(signature).modules.find(Name(module))) {
    // It may hold other modules, and tactics.
    cast_doubt(arena, signature, {Doubt::Names, fmt::format("the module {}", module)});
    return bring_in(arena, signature, *own);
  }
  // `Nat` is also a module inside `PeanoNat`, with many names of the prelude.
  bool is_nat = module == "Nat" || module.ends_with(".Nat");
  if (is_nat) signature.set(Feature::NatComparisons);
  if (is_nat && signature.has(Feature::Mtac)) return;
  if (is_nat || !import_library(arena, signature, module)) {
    import_unknown(arena, signature, fmt::format("the module {}", module));
  }
}

void import_unknown(Arena& arena, Signature& signature, std::string_view source) {
  for (Doubt doubt : {Doubt::Syntax, Doubt::Shadowing, Doubt::Builtins, Doubt::Inference}) {
    cast_doubt(arena, signature, {doubt, source});
  }
  if (signature.has(Feature::Mtac)) return;
  cast_doubt(arena, signature,
             {.doubt = Doubt::Operators, .source = source, .number = scoped_operators()});
  const ClosedModule* module = std::exchange(edit_state(arena, signature).closed, nullptr);
  for (; module != nullptr; module = module->older) bring_in(arena, signature, *module);
}

}  // namespace ltac
