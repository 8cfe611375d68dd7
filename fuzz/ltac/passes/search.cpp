#include "fuzz/ltac/passes/search.h"

#include <algorithm>
#include <bit>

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

}  // namespace

Expr make_message(Arena& arena) {
  return make_expr(arena, {.kind = ExprKind::Idtac,
                           .message = arena.make<Message>(arena.list({Word{.text = "m"}}))});
}

Search::Search(Arena& arena, const Lemma& original, const Interesting& interesting)
    : arena_(arena),
      interesting_(interesting),
      best_(original),
      measure_(measure(original)),
      profile_(profile_of(original)),
      was_well_formed_(gen::is_well_formed(original)) {
  measure_.text = print_script(original);
  Expr programs = gen::programs_of(arena, original);
  std::vector<Name> free = gen::free_names(programs);
  gen::Sites sites(programs);
  for (std::size_t site = 0; site < sites.size(); ++site) {
    for (Name name : sites[site]->names) {
      if (std::find(free.begin(), free.end(), name) == free.end()) must_be_bound_.push_back(name);
    }
  }
}

Search::Measure Search::measure(const Lemma& lemma) const {
  Expr programs = gen::programs_of(arena_, lemma);
  // A sentence or a definition weighs more than the `;` or the `let` that could replace it.
  Measure measure{.nodes = program_size(lemma),
                  .weight = weight_of(programs) + weight_of(lemma.statement) +
                            8 * programs->kids.size() + lemma.sentences.size()};
  for (const RawBinder& binder : lemma.binders) measure.weight += 3 + weight_of(binder.type);
  for (const Sentence& sentence : lemma.sentences) {
    measure.weight += (sentence.must_fail ? 3 : 0) + (sentence.selector == nullptr ? 0 : 3);
  }
  for (const Declaration* each = lemma.declarations; each != nullptr; each = each->older)
    ++measure.weight;
  return measure;
}

bool Search::is_valid(const Lemma& lemma) const {
  if (!includes(profile_, profile_of(lemma))) return false;
  if (!gen::is_well_formed(lemma)) {
    // A user's file may do what no generated one does. Then it is enough that it can be read.
    if (was_well_formed_) return false;
    Source source("", print_script(lemma));
    read_script(arena_, source, Dialect::Coq816);
  }
  std::vector<Name> free = gen::free_names(gen::programs_of(arena_, lemma));
  return std::find_first_of(free.begin(), free.end(), must_be_bound_.begin(),
                            must_be_bound_.end()) == free.end();
}

bool Search::consider(Lemma candidate, bool must_shrink) {
  Measure size = measure(candidate);
  if (must_shrink && std::tie(size.nodes, size.weight) > std::tie(measure_.nodes, measure_.weight))
    return false;
  size.text = print_script(candidate);
  if (size.text == measure_.text) return !must_shrink;
  if ((must_shrink && size > measure_) || rejected_.contains(hash_text(size.text))) return false;
  bool valid = false;
  try {
    valid = is_valid(candidate);
    if (valid) candidate = finish_lemma(arena_, candidate);
  } catch (const std::runtime_error&) {
    valid = false;  // The statement has no type, or the file cannot be read.
  }
  if (!valid || !interesting_(candidate)) {
    rejected_.insert(hash_text(size.text));
    return false;
  }
  best_ = candidate;
  measure_ = std::move(size);
  return true;
}

}  // namespace ltac::fuzz
