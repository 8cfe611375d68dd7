#include "generators/mtac/vocabulary.h"

#include <fmt/core.h>

#include "oracle/mtac/printer.h"
#include "oracle/mtac/script.h"

namespace ltac::gen {
namespace {

MtacVocabulary build(Arena& arena) {
  const Signature* signature = mtac::read_script(arena, kMtacPreamble).signature;
  auto named = [&](std::string_view name) { return signature->find(Name(name))->term; };
  Budget budget(arena, mtac::kDefaultFuel);
  Term nat = named("nat");
  Term prop = make_sort(Sort::Prop);
  return {.signature = signature,
          .atom_a = named("A"),
          .atom_b = named("B"),
          .predicate = named("P"),
          .proof = named("p"),
          .constant = named("c"),
          .function = named("g"),
          .any = named("any"),
          .two = named("two"),
          .twice = named("twice"),
          .exception_e = named("E"),
          .exception_f = named("F"),
          .exception_x = named("X"),
          .nat = nat,
          .boolean = named("bool"),
          .unit = named("unit"),
          .numbers = make_app(budget, named("list"), {nat}),
          .pair = make_app(budget, named("prod"), {nat, nat}),
          .unary = make_arrow(budget, nat, nat),
          .family = make_arrow(budget, nat, prop),
          .exception = named("Exception"),
          .prop = prop,
          .type = make_sort(Sort::Type)};
}

}  // namespace

const MtacVocabulary& mtac_vocabulary() {
  static Arena arena;
  static const MtacVocabulary built = build(arena);
  return built;
}

std::string mtac_sentence(const mtac::Program& program, std::string_view name) {
  return fmt::format("Definition {} := ltac:(mrun ({})).\n", name,
                     mtac::print_source(*mtac_vocabulary().signature, nullptr, program.tactic));
}

std::string mtac_file(const mtac::Program& program) {
  return std::string(kMtacPreamble) + mtac_sentence(program);
}

}  // namespace ltac::gen
