#include "fuzz/ltac/passes/search.h"

#include <algorithm>
#include <bit>

#include "fuzz/subjects/only_lemma.h"

namespace ltac::fuzz {
namespace {

std::uint64_t weight_of(RawTerm term) {
  if (term == nullptr) return 0;
  std::uint64_t weight = term->kind == RawKind::Hole ? 1 : term->name == Name("A") ? 2 : 3;
  if (term->kind == RawKind::Or) ++weight;
  for (RawTerm part : term->parts) weight += weight_of(part);
  return weight + std::bit_width(term->number);
}

/// Among leaves, `idtac` is the lightest. Then come `fail`, `0`, a message and atomic tactics.
std::uint64_t own_weight(Expr node) {
  using enum ExprKind;
  auto words = [](Span<Word> each) { return 3 * each.size(); };
  switch (node->kind) {
    case Idtac: return node->message == nullptr ? 0 : 1 + words(node->message->words);
    case Integer: return 3 + std::bit_width(static_cast<std::uint64_t>(node->number));
    case Fail:
    case GlobalFail:
      return (node->kind == Fail ? 2 : 3) +
             (node->message == nullptr ? 0 : words(node->message->words));
    case Variable: return 5;
    case Atomic:
    case Query: {
      const Primitive& primitive = *node->primitive;
      std::uint64_t weight = primitive.kind == PrimitiveKind::Split   ? 6
                             : primitive.kind == PrimitiveKind::Intro ? 7
                                                                      : 8;
      for (RawTerm term : primitive.terms) weight += weight_of(term);
      return weight + 2 * (primitive.names.size() + primitive.patterns.size()) +
             words(primitive.words);
    }
    case Clause: {
      std::uint64_t weight =
          weight_of(node->pattern->concl.term) + (node->pattern->concl.in_context ? 3 : 0);
      for (const HypothesisPattern& hyp : node->pattern->hyps) {
        weight += 3 + weight_of(hyp.type.term) + (hyp.type.in_context ? 3 : 0);
      }
      return weight;
    }
    case Then:
    case Progress:
    case First: return 1;
    case Dispatch:
    case Each: return node->number == kNoEllipsis ? 4 : 5;
    default:
      return (node->kind > Repeat || node->kind == LetRec ? 4 : 2) + node->names.size() +
             std::popcount(node->flags);
  }
}

std::uint64_t weight_of(Expr expr) {
  std::uint64_t weight = own_weight(expr);
  for (Expr kid : expr->kids) weight += weight_of(kid);
  return weight;
}

/// The names that `programs` binds and never leaves free.
std::vector<Name> only_bound(Arena& arena, Expr programs) {
  std::vector<Name> free = gen::free_names(programs);
  std::vector<Name> bound;
  for (const gen::Site& site : gen::sites_of(arena, programs)) {
    for (Name name : site.node->names) {
      if (std::find(free.begin(), free.end(), name) == free.end()) bound.push_back(name);
    }
  }
  return bound;
}

bool leaves_free(Expr programs, const std::vector<Name>& names) {
  std::vector<Name> free = gen::free_names(programs);
  return std::find_first_of(free.begin(), free.end(), names.begin(), names.end()) != free.end();
}

Identity identity_of(std::string text) { return {hash_text(text), std::move(text)}; }

}  // namespace

Expr make_message(Arena& arena) {
  return make_expr(arena, {.kind = ExprKind::Idtac,
                           .message = arena.make<Message>(arena.list({Word{.text = "m"}}))});
}

LemmaOrder::LemmaOrder(Arena& arena, const Lemma& original)
    : arena_(arena),
      profile_(profile_of(original)),
      was_well_formed_(gen::is_well_formed(original)),
      must_be_bound_(only_bound(arena, gen::programs_of(arena, original))) {}

Identity LemmaOrder::identify(const Lemma& lemma) { return identity_of(print_script(lemma)); }

Size LemmaOrder::size_of(const Lemma& lemma) const {
  Expr programs = gen::programs_of(arena_, lemma);
  // A sentence or a definition weighs more than the `;` or the `let` that could replace it.
  Size size{.nodes = program_size(lemma),
            .weight = weight_of(programs) + weight_of(lemma.statement) + 8 * programs->kids.size() +
                      lemma.sentences.size()};
  for (const RawBinder& binder : lemma.binders) size.weight += 3 + weight_of(binder.type);
  for (const Sentence& sentence : lemma.sentences) {
    size.weight += (sentence.must_fail ? 3 : 0) + (sentence.selector == nullptr ? 0 : 3);
  }
  for (const Declaration* each = lemma.declarations; each != nullptr; each = each->older)
    ++size.weight;
  return size;
}

bool LemmaOrder::is_valid(const Lemma& lemma) const {
  if (!includes(profile_, profile_of(lemma))) return false;
  if (!gen::is_well_formed(lemma)) {
    // A user's file may do what no generated one does. Then it is enough that it can be
    // written as it is, and read.
    if (was_well_formed_ || !gen::parts_fit(gen::programs_of(arena_, lemma))) return false;
    Source source("", print_script(lemma));
    read_in_some_dialect(arena_, source);
  }
  return !leaves_free(gen::programs_of(arena_, lemma), must_be_bound_);
}

std::optional<Lemma> LemmaOrder::admit(const Lemma& lemma) const {
  try {
    return is_valid(lemma) ? std::optional(finish_lemma(arena_, lemma)) : std::nullopt;
  } catch (const std::runtime_error&) {
    return std::nullopt;  // The statement has no type, or the file cannot be read.
  }
}

TacticOrder::TacticOrder(Arena& arena, Expr original)
    : free_(gen::free_names(original)), must_be_bound_(only_bound(arena, original)) {
  for (const gen::Site& site : gen::sites_of(arena, original)) {
    if (site.node->kind == ExprKind::Defined) defined_.push_back(site.node->name);
  }
  was_well_formed_ = gen::is_well_formed(original, defined_, free_);
}

Size TacticOrder::size_of(Expr tactic) { return {count_nodes(tactic), weight_of(tactic)}; }

Identity TacticOrder::identify(Expr tactic) { return identity_of(print_expr(tactic)); }

std::optional<Expr> TacticOrder::admit(Expr tactic) const {
  if (was_well_formed_ && !gen::is_well_formed(tactic, defined_, free_)) return std::nullopt;
  if (!gen::parts_fit(tactic)) return std::nullopt;
  return leaves_free(tactic, must_be_bound_) ? std::nullopt : std::optional(tactic);
}

}  // namespace ltac::fuzz
