#include "oracle/ucc/printer.h"

#include <limits>
#include <vector>

namespace ltac::ucc {
namespace {

/// A unit of fuel pays for so much of a long name.
constexpr std::size_t kBytesPerFuel = 8;

class Printer {
 public:
  Printer(Budget& budget, std::string& out, const PrintStyle& style)
      : budget_(budget), out_(out), style_(style) {}

  void print(Term term) {
    pending_.push_back({term, 0});
    while (!pending_.empty() && budget_.spend()) {
      const Cell* cell = pending_.back().next;
      if (cell->is_end()) {
        if (char closer = pending_.back().closer; closer != 0) {
          out_ += closer;
          needs_space_ = true;
        }
        pending_.pop_back();
      } else {
        pending_.back().next = cell->is_last() ? kEmptyTerm : cell + 1;
        visit(cell);
      }
    }
  }

 private:
  struct Pending {
    Term next;
    char closer;  ///< 0 for none.
  };

  void visit(const Cell* cell) {
    switch (Op op = cell->op()) {
      case Op::Push:
        if (cell->term()->op() == Op::Constant) return visit(cell->term());
        return enter(cell->term(), "[", ']');
      case Op::Group:
        if (style_.keep_groups) return enter(cell->term(), "(", ')');
        return pending_.push_back({cell->term(), 0});
      case Op::Jump: pending_.back().next = cell->term(); return;
      case Op::Call:
        if (!style_.expand_words || !cell->word().finite) return write(cell->word().name);
        return pending_.push_back({cell->word().body, 0});
      case Op::Host: return write(cell->word().name);
      case Op::Constant:
        if (style_.name_constant) return write(style_.name_constant(cell));
        return write(sort_of(cell).name);
      case Op::Deferred: return write("...");
      default: return write(kIntrinsicNames[static_cast<std::size_t>(op)]);
    }
  }

  void enter(Term term, std::string_view opener, char closer) {
    write(opener);
    needs_space_ = false;
    pending_.push_back({term, closer});
  }

  void write(std::string_view text) {
    if (!budget_.spend(text.size() / kBytesPerFuel)) return;
    if (std::exchange(needs_space_, true)) out_ += ' ';
    out_ += text;
  }

  Budget& budget_;
  std::string& out_;
  const PrintStyle& style_;
  std::vector<Pending> pending_;
  bool needs_space_ = false;
};

}  // namespace

void print_term(Budget& budget, std::string& out, Term term, const PrintStyle& style) {
  Printer(budget, out, style).print(term);
}

void print_value(Budget& budget, std::string& out, Term body, const PrintStyle& style) {
  const Cell value[] = {push(body), Op::End};
  print_term(budget, out, value, style);
}

std::string source_of(Term term) {
  Arena arena;
  Budget budget(arena, std::numeric_limits<Fuel>::max());
  std::string text;
  print_term(budget, text, term, {.keep_groups = true});
  return text;
}

}  // namespace ltac::ucc
