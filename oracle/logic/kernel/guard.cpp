// The termination check of a `fix`.
#include <algorithm>
#include <vector>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/kernel/typing.h"

namespace ltac {
namespace {

/// How a term compares with the decreasing argument.
enum class Size : std::uint8_t { Unrelated, Same, Smaller };

class GuardCheck {
 public:
  GuardCheck(Workspace& space, Term fix) : space_(space), decreasing_(fix->decreasing) {
    walk_function(fix->body(), decreasing_, Size::Same);
  }

  Guard verdict() const { return verdict_; }

 private:
  void object(Guard verdict) {
    if (verdict_ != Guard::Broken) verdict_ = verdict;
  }

  Size size_of(Term term) {
    Term head = whnf(space_, term)->head();
    if (!head->is(TermKind::Rel) || head->index >= sizes_.size()) return Size::Unrelated;
    return sizes_[sizes_.size() - 1 - head->index];
  }

  void walk_under(Term body, Size size) {
    sizes_.push_back(size);
    walk(body);
    sizes_.pop_back();
  }

  /// Walks a function whose argument `position` has this size.
  void walk_function(Term function, std::uint32_t position, Size size) {
    std::size_t depth = sizes_.size();
    for (std::uint32_t i = 0; function->is(TermKind::Lambda); ++i, function = function->body()) {
      walk(function->domain());
      sizes_.push_back(i == position ? size : Size::Unrelated);
    }
    walk(function);
    sizes_.resize(depth);
  }

  void walk_branches(Term match) {
    Size fields = size_of(match->subject()) == Size::Unrelated ? Size::Unrelated : Size::Smaller;
    for (const Global* constructor : match->global->inductive->constructors) {
      std::size_t depth = sizes_.size();
      Term branch = match->branches()[constructor->index];
      for (std::uint32_t i = 0; i < constructor->fields && branch->is(TermKind::Lambda); ++i) {
        sizes_.push_back(fields);
        branch = branch->body();
      }
      walk(branch);
      sizes_.resize(depth);
    }
  }

  void call(Span<Term> args) {
    if (args.size() <= decreasing_) return object(Guard::Unknown);
    if (size_of(args[decreasing_]) == Size::Smaller) return;
    Term head = whnf(space_, args[decreasing_])->head();
    bool is_plain = !head->is(TermKind::Case) && !head->is(TermKind::Fix);
    object(is_plain && passed_on_ == 0 ? Guard::Broken : Guard::Unknown);
  }

  void walk(Term term) {
    Budget::Deeper deeper(space_);
    if (term->loose <= sizes_.size() || !space_.spend()) return;
    Term head = term->head();
    Span<Term> args = term->args();
    switch (head->kind) {
      case TermKind::Rel:
        if (head->index == sizes_.size()) call(args);
        break;
      case TermKind::Case:
        walk(head->subject());
        passed_on_ += args.size();
        walk_branches(head);
        passed_on_ -= args.size();
        break;
      case TermKind::Let:
        walk(head->let_value());
        walk_under(head->body(), size_of(head->let_value()));
        break;
      case TermKind::Fix: {
        Size size = args.size() > head->decreasing ? size_of(args[head->decreasing]) : Size{};
        sizes_.push_back(Size::Unrelated);
        walk_function(head->body(), head->decreasing, size);
        sizes_.pop_back();
        break;
      }
      case TermKind::Lambda:
        if (!args.empty()) return walk(beta_apply(space_, head, args));
        [[fallthrough]];
      case TermKind::Prod:
        walk(head->domain());
        walk_under(head->body(), Size::Unrelated);
        break;
      default: break;
    }
    for (Term arg : args) {
      int is_function = arg->is(TermKind::Lambda) ? 1 : 0;
      passed_on_ += is_function;
      walk(arg);
      passed_on_ -= is_function;
    }
  }

  Workspace& space_;
  std::uint32_t decreasing_;
  std::vector<Size> sizes_;  // Of the binders inside the Fix, outermost first.
  // Not 0 inside a function whose arguments Coq may know to be smaller, as one given to `map`.
  std::size_t passed_on_ = 0;
  Guard verdict_ = Guard::Holds;
};

}  // namespace

Guard check_guard(Workspace& space, Term fix) { return GuardCheck(space, fix).verdict(); }

}  // namespace ltac
