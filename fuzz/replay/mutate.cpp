#include "fuzz/replay/mutate.h"

#include <algorithm>
#include <string>
#include <vector>

#include "generators/ltac/edit/site.h"
#include "generators/ltac/mutators/mutate.h"

namespace ltac::replay {
namespace {

using enum ExprKind;

constexpr Name kCount("goals'");

class Mutator {
 public:
  Mutator(Arena& arena, gen::Choices& choices, Sentence& sentence)
      : arena_(arena), choices_(choices), sentence_(sentence) {}

  Expr mutate(Expr tactic) {
    if (choices_.chance(15)) {
      Span<gen::Site> donor = gen::sites_of(arena_, earlier());
      tactic = gen::mutate_tactic(arena_, choices_, Profile::Backtracking,
                                  gen::sites_of(arena_, tactic), donor);
    }
    // Under a root, the tactic too has a place to be replaced.
    Span<gen::Site> sites = gen::sites_of(arena_, node(Once, {tactic}));
    const gen::Site& site = choices_.chance(50) ? sites[1] : command_among(sites);
    Expr part = site.node;
    for (std::uint32_t left = choices_.between(1, 3); left > 0; --left) part = wrapped(part);
    Expr whole = gen::replaced(arena_, site, part)->body();
    // A last failure shows every other success that the tactic has.
    return choices_.chance(40) ? node(Then, {node(Then, {whole, message()}), failure(GlobalFail)})
                               : whole;
  }

 private:
  const gen::Site& command_among(Span<gen::Site> sites) {
    std::vector<const gen::Site*> commands{&sites[1]};
    for (const gen::Site& site : sites.subspan(2)) {
      bool is_argument = site.parent->node->kind == NotationCall && site.node->kind != Leaf;
      if (site.is_open() && site.executed && !is_argument) commands.push_back(&site);
    }
    return *choices_.pick(commands);
  }

  Expr node(ExprKind kind, std::initializer_list<Expr> kids, std::int64_t number = 0,
            std::uint8_t flags = 0) {
    return make_expr(arena_,
                     {.kind = kind, .flags = flags, .kids = arena_.list(kids), .number = number});
  }
  Expr integer(std::uint32_t bound) { return make_integer(arena_, choices_.below(bound)); }
  Expr says(Word word) {
    return make_expr(arena_, {.kind = Idtac, .message = arena_.make<Message>(arena_.list({word}))});
  }
  Expr message() { return says({.text = arena_.text("m" + std::to_string(++messages_))}); }
  Expr failure(ExprKind kind) { return node(kind, {integer(choices_.chance(60) ? 1 : 3)}); }
  Expr parsed(std::string_view text) {
    Expr tactic = sentence_.parse(text);
    return tactic == nullptr ? message() : tactic;
  }
  Expr earlier() {
    Expr tactic = sentence_.earlier(choices_.below(choices_.chance(50) ? 4 : 100));
    return tactic == nullptr ? message() : tactic;
  }

  /// Something small to stand beside `part`.
  Expr other(Expr part) {
    switch (choices_.below(12)) {
      case 0:
      case 1: return failure(Fail);
      case 2: return failure(GlobalFail);
      case 3: return part;
      case 4:
      case 5: return earlier();
      case 6: return node(Or, {message(), message()});
      case 7: return parsed(choices_.chance(50) ? "constructor" : "intro");
      case 8: return counting();
      default: return message();
    }
  }

  /// Prints or tests the number of goals.
  Expr counting() {
    auto comparison = static_cast<std::uint8_t>(choices_.below(5));
    Expr use = choices_.chance(50)
                   ? says({kCount})
                   : node(Guard, {make_variable(arena_, kCount), integer(3)}, 0, comparison);
    return make_expr(arena_, {.kind = Let,
                              .names = arena_.list({kCount}),
                              .kids = arena_.list({node(NumGoals, {}), use})});
  }

  Expr matching(Expr part) {
    static constexpr std::string_view kMatches[] = {
        "match goal with _ => idtac | _ => idtac end",
        "match goal with h' : _ |- _ => idtac | _ => idtac end",
        "match goal with |- context [ _ ?x' ] => idtac | |- _ => idtac end",
        "match reverse goal with h' : ?t', k' : ?t' |- _ => idtac | h' : _ _ |- _ => idtac end",
        "match constr:(Prop -> Set) with context [ ?x' ] => idtac | _ => idtac end"};
    Expr match = sentence_.parse(choices_.pick(kMatches));
    if (match == nullptr) return part;
    std::span<Expr> kids = arena_.copy(match->kids);
    std::span<Expr> clauses = kids.last(2);
    clauses[0] = with_kids(arena_, clauses[0], arena_.list({part}));
    clauses[1] = with_kids(arena_, clauses[1], arena_.list({other(part)}));
    constexpr std::uint8_t kStyles[] = {0, kLazyMatch, kMultiMatch, kMultiMatch};
    ExprNode copy = *match;
    copy.flags |= choices_.pick(kStyles);
    copy.kids = kids;
    return make_expr(arena_, copy);
  }

  Expr branches(ExprKind kind, Expr part) {
    std::vector<Expr> kids(kind == Dispatch ? 1 : 0, part);
    std::uint32_t count = choices_.between(1, 3);
    for (std::uint32_t i = 0; i < count; ++i) kids.push_back(other(part));
    std::int64_t repeated = choices_.chance(50) ? kNoEllipsis : std::int64_t{choices_.below(count)};
    return make_expr(arena_, {.kind = kind, .kids = arena_.copy(kids), .number = repeated});
  }

  Expr only(Expr tactic) {
    std::uint32_t first = choices_.between(1, 2);
    const auto* selector =
        arena_.make<Selector>(arena_.list({Selector::Range{first, first + choices_.below(2)}}));
    return make_expr(arena_, {.kind = Only, .kids = arena_.list({tactic}), .selector = selector});
  }

  Expr wrapped(Expr part) {
    static constexpr ExprKind kUnary[] = {Try,    Once,           ExactlyOnce, Progress,
                                          Repeat, AssertSucceeds, AssertFails};
    static constexpr ExprKind kBinary[] = {Then, Then, Then, Or, Or, Or, OrElse, First, Solve};
    switch (choices_.below(16)) {
      case 0:
      case 1:
      case 2:
      case 3: return node(choices_.pick(kUnary), {part});
      case 4: return node(TryIf, {part, other(part), other(part)});
      case 5:
        return choices_.chance(30) ? node(Do, {integer(3), part})
                                   : node(Then, {part, only(other(part))});
      case 6:
        return choices_.chance(50) ? branches(Dispatch, part)
                                   : node(Then, {part, branches(Each, part)});
      case 7:
      case 8: return matching(part);
      default: break;
    }
    ExprKind kind = choices_.pick(kBinary);
    Expr beside = other(part);
    return choices_.chance(75) ? node(kind, {part, beside}) : node(kind, {beside, part});
  }

  Arena& arena_;
  gen::Choices& choices_;
  Sentence& sentence_;
  std::uint32_t messages_ = 0;
};

}  // namespace

Expr mutate(Arena& arena, gen::Choices& choices, Sentence& sentence, Expr tactic) {
  return Mutator(arena, choices, sentence).mutate(tactic);
}

}  // namespace ltac::replay
