#include "fuzz/ucc/passes.h"

#include <algorithm>
#include <vector>

#include "fuzz/reduce/search.h"

namespace ltac::fuzz {
namespace {

using ucc::Cell;
using ucc::Op;
using ucc::Term;

/// Takes a candidate or not.
using Offer = std::function<bool(Term)>;

Span<Cell> cells_of(Term term) {
  std::size_t size = 0;
  while (!term[size].is_end()) ++size;
  return {term, size};
}

bool has_parts(Cell cell) { return cell.op() == Op::Push || cell.op() == Op::Group; }

/// A finite word weighs more than its body, and an intrinsic more than `[]` and those before it.
struct ProgramOrder {
  static Size size_of(Term term) {
    Size size;
    for (Cell cell : cells_of(term)) {
      bool expands = cell.op() == Op::Call && cell.word().finite;
      size.weight += 1 + (has_parts(cell) ? size_of(cell.term()).weight
                          : expands       ? size_of(cell.word().body).weight
                                          : 1 + static_cast<std::uint64_t>(cell.op()));
    }
    return size;
  }
  static Identity identify(Term term) {
    Hash hash = 1;
    for (Cell cell : cells_of(term)) {
      hash = mix(hash, static_cast<Hash>(cell.op()) + 1);
      if (has_parts(cell)) hash = mix(hash, identify(cell.term()).hash);
      if (cell.op() == Op::Call) hash = mix(hash, hash_text(cell.word().name));
    }
    return {hash};
  }
  static std::optional<Term> admit(Term term) { return term; }
};

class Shrinker {
 public:
  Shrinker(Arena& arena, Term term, const Offer& offer)
      : arena_(arena), cells_(cells_of(term)), offer_(offer) {}

  /// Offers candidates, the boldest first, until one is taken.
  bool shrink() {
    for (std::size_t count = cells_.size(); count > 0; --count) {
      for (std::size_t at = 0; at + count <= cells_.size(); ++at) {
        if (splice(at, count, {})) return true;
        const Cell empty_quote[] = {ucc::push(ucc::kEmptyTerm)};
        if (count > 1 && splice(at, count, empty_quote)) return true;
      }
    }
    for (std::size_t at = 0; at < cells_.size(); ++at) {
      if (simplify(at)) return true;
    }
    return false;
  }

 private:
  bool simplify(std::size_t at) {
    Cell cell = cells_[at];
    if (cell.op() == Op::Call && cell.word().finite)
      return splice(at, 1, cells_of(cell.word().body));
    if (!has_parts(cell)) {
      for (std::uint8_t op = 0; ucc::is_intrinsic(cell.op()) && Op{op} < cell.op(); ++op) {
        if (replace(at, Op{op})) return true;
      }
      return replace(at, ucc::push(ucc::kEmptyTerm));
    }
    bool is_applied = at + 1 < cells_.size() && cells_[at + 1].op() == Op::Apply;
    if (is_applied && splice(at, 2, cells_of(cell.term()))) return true;
    if (splice(at, 1, cells_of(cell.term()))) return true;
    Offer inner = [&](Term part) { return replace(at, {cell.op(), part}); };
    return Shrinker(arena_, cell.term(), inner).shrink();
  }

  bool replace(std::size_t at, Cell cell) { return splice(at, 1, {&cell, 1}); }

  bool splice(std::size_t at, std::size_t count, Span<Cell> replacement) {
    std::vector<Cell> cells(cells_.begin(), cells_.begin() + at);
    cells.insert(cells.end(), replacement.begin(), replacement.end());
    cells.insert(cells.end(), cells_.begin() + at + count, cells_.end());
    return offer_(ucc::make_term(arena_, cells));
  }

  Arena& arena_;
  Span<Cell> cells_;
  const Offer& offer_;
};

}  // namespace

Term reduce_ucc(Arena& arena, Term program, const std::function<bool(Term)>& interesting) {
  Search<Term, ProgramOrder> search(arena, program, {}, interesting);
  Offer offer = [&](Term candidate) { return search.offer(candidate); };
  search.exhaust([&](auto&) { return Shrinker(arena, search.best(), offer).shrink(); });
  return search.best();
}

std::uint32_t count_ucc_nodes(Term program) {
  std::uint32_t count = 0;
  for (Cell cell : cells_of(program))
    count += 1 + (has_parts(cell) ? count_ucc_nodes(cell.term()) : 0);
  return count;
}

}  // namespace ltac::fuzz
