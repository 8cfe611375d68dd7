#include "generators/ltac/programs/propositions.h"

#include "generators/ltac/programs/names.h"
#include "oracle/logic/elaborate/statement.h"

namespace ltac::gen {
namespace {

constexpr RawNode constant(std::string_view name) {
  return {.kind = RawKind::Name, .name = Name(name), .mentions = mask_of(Name(name))};
}

constexpr RawNode kAtoms[] = {constant("A"), constant("B"), constant("C")};
constexpr RawNode kTrue = constant("True");
constexpr RawNode kFalse = constant("False");
constexpr RawNode kTrivial = constant("I");
constexpr RawNode kHole{.kind = RawKind::Hole};
constexpr Declaration kParameters{kCoreParameters};

class Statement {
 public:
  Statement(Arena& arena, Choices& choices, std::uint32_t atoms)
      : arena_(arena), choices_(choices), atoms_(atoms) {}

  RawTerm proposition(std::uint32_t connectives) {
    if (connectives == 0) return leaf();
    constexpr RawKind kKinds[] = {RawKind::And, RawKind::Arrow, RawKind::And, RawKind::Or,
                                  RawKind::Arrow};
    std::uint32_t left = choices_.below(connectives);
    RawKind kind = choices_.pick(kKinds);
    return raw_node(arena_, kind, {proposition(left), proposition(connectives - 1 - left)});
  }

  Span<RawBinder> hypotheses() {
    constexpr std::uint32_t kCounts[] = {0, 1, 2, 2, 2, 3, 3, 4};
    constexpr std::uint32_t kConnectives[] = {0, 0, 1, 1, 0, 2};
    std::uint32_t count = choices_.chance(3) ? choices_.between(5, 11) : choices_.pick(kCounts);
    // Names from `H` on are those that `intro` would choose.
    std::size_t first = choices_.chance(15) ? choices_.below(2) : 2;
    std::span<RawBinder> binders = arena_.array<RawBinder>(count);
    for (std::size_t i = 0; i < count; ++i) {
      binders[i] = {kHypothesisNames[first + i], proposition(choices_.pick(kConnectives))};
      known_ = binders.first(i + 1);
    }
    if (count > 1 && choices_.chance(10)) std::swap(binders.front().name, binders.back().name);
    return binders;
  }

  RawTerm conclusion() {
    switch (choices_.below(12)) {
      case 10: return chain(RawKind::And);
      case 11: return chain(choices_.chance(15) ? RawKind::Or : RawKind::Arrow);
      default: return proposition(choices_.chance(8) ? 0 : choices_.between(1, 4));
    }
  }

 private:
  RawTerm leaf() {
    std::uint32_t roll = choices_.below(16);
    if (roll >= 13 && !known_.empty()) return choices_.pick(known_).type;
    if (roll >= 11 && roll < 13) return &kTrue;
    return roll == 10 ? &kFalse : &kAtoms[choices_.below(atoms_)];
  }

  /// Food for many rounds of `repeat`, and for many goals at once.
  RawTerm chain(RawKind kind) {
    std::uint32_t length = choices_.chance(6) ? choices_.between(11, 36) : choices_.between(3, 10);
    RawTerm result = leaf();
    while (length-- > 0) {
      RawTerm link = proposition(choices_.chance(15) ? 1 : 0);
      bool on_left = kind == RawKind::Arrow || !choices_.chance(30);
      result =
          on_left ? raw_node(arena_, kind, {link, result}) : raw_node(arena_, kind, {result, link});
    }
    return result;
  }

  Arena& arena_;
  Choices& choices_;
  std::uint32_t atoms_;
  Span<RawBinder> known_;
};

}  // namespace

RawTerm raw_true() { return &kTrue; }
RawTerm raw_trivial() { return &kTrivial; }
RawTerm raw_hole() { return &kHole; }

RawTerm generate_proposition(Arena& arena, Choices& choices, std::uint32_t atoms,
                             std::uint32_t connectives) {
  return Statement(arena, choices, atoms).proposition(connectives);
}

Lemma core_lemma() {
  return {.name = "t", .declarations = &kParameters, .signature = &core_signature()};
}

Lemma generate_propositional_statement(Arena& arena, Choices& choices, std::uint32_t atoms) {
  Statement statement(arena, choices, atoms);
  Lemma lemma = core_lemma();
  lemma.binders = statement.hypotheses();
  lemma.statement = statement.conclusion();
  return lemma;
}

std::optional<Connective> connective_of(const Signature& signature, Term term) {
  if (term->is(TermKind::Prod) && term->body()->loose == 0) {
    return Connective{RawKind::Arrow, term->domain(), term->body()};
  }
  if (term->args().size() != 2) return std::nullopt;
  const Global* head = head_global(term);
  if (head != signature.builtins->and_ && head != signature.builtins->or_) return std::nullopt;
  return Connective{head == signature.builtins->and_ ? RawKind::And : RawKind::Or, term->args()[0],
                    term->args()[1]};
}

RawTerm written_atom(Arena& arena, Term term) {
  if (term->is(TermKind::Global)) return raw_name(arena, term->global->name);
  return term->is(TermKind::Var) ? raw_name(arena, term->name) : nullptr;
}

}  // namespace ltac::gen
