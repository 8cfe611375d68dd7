// Passes that keep a node and make it plainer.
#include "fuzz/ltac/passes/search.h"

namespace ltac::fuzz {
namespace {

using enum ExprKind;

bool simplify_message(const Spot& spot) {
  ExprNode node = *spot.node();
  if (node.message == nullptr) return false;
  return drop_runs(spot.arena(), node.message->words, [&](Span<Word> words) {
    node.message = words.empty() ? nullptr : spot.arena().make<Message>(words);
    return spot.offer(node);
  });
}

bool simplify_terms(const Spot& spot) {
  Arena& arena = spot.arena();
  std::vector<RawTerm> terms;
  gen::map_terms(arena, spot.node(), [&](RawTerm term) { return terms.emplace_back(term); });
  for (std::size_t target = 0; target < terms.size(); ++target) {
    bool taken =
        shrink_term(arena, terms[target], spot.node()->kind == Clause, [&](RawTerm simpler) {
          std::size_t index = 0;
          return spot.offer(gen::map_terms(arena, spot.node(), [&](RawTerm term) {
            return index++ == target ? simpler : term;
          }));
        });
    if (taken) return true;
  }
  return false;
}

bool simplify_primitive(const Spot& spot) {
  using enum PrimitiveKind;
  Arena& arena = spot.arena();
  const Primitive& whole = *spot.node()->primitive;
  auto offer = [&](auto change) {
    Primitive simpler = whole;
    change(simpler);
    return spot.offer(make_primitive(arena, simpler));
  };
  bool is_list = whole.kind == Clear || whole.kind == Revert;
  if (is_list || whole.kind == Intro || whole.kind == Subst) {
    bool taken = drop_runs(arena, whole.names, [&](Span<Name> names) {
      return !(is_list && names.empty()) && offer([&](Primitive& p) { p.names = names; });
    });
    if (taken) return true;
  }
  if (whole.kind == Intros && drop_runs(arena, whole.patterns, [&](Span<IntroPattern> patterns) {
        return offer([&](Primitive& p) { p.patterns = patterns; });
      })) {
    return true;
  }
  if (whole.kind == Assert && offer([&](Primitive& p) { p = {.kind = Cut, .terms = whole.terms}; }))
    return true;
  if (drop_runs(arena, whole.words,
                [&](Span<Word> words) { return offer([&](Primitive& p) { p.words = words; }); })) {
    return true;
  }
  // Naming the first hypothesis frees the others to go.
  Span<RawBinder> binders = spot.lemma->binders;
  if (whole.kind == Fill || whole.names.size() != 1 || binders.empty()) return false;
  return offer([&](Primitive& p) { p.names = arena.list({binders[0].name}); });
}

/// Offers the clause with another pattern. A name that is no longer bound stands for what it
/// might have matched: a hypothesis of the lemma, or `A`.
bool offer_pattern(const Spot& spot, Span<HypothesisPattern> hyps, TermPattern concl) {
  Arena& arena = spot.arena();
  const Pattern* pattern = make_pattern(arena, hyps, concl);
  Expr body = spot.node()->body();
  if (spot.offer(make_clause(arena, pattern, body))) return true;
  Span<RawBinder> binders = spot.lemma->binders;
  for (Name name : spot.node()->names) {
    if (std::find(pattern->binders.begin(), pattern->binders.end(), name) != pattern->binders.end())
      continue;
    Span<HypothesisPattern> old = spot.node()->pattern->hyps;
    bool is_hypothesis =
        std::any_of(old.begin(), old.end(), [&](const auto& hyp) { return hyp.name == name; });
    Name stand_in = is_hypothesis && !binders.empty() ? binders.back().name : Name("A");
    body = gen::replace_variable(arena, body, name, make_variable(arena, stand_in));
  }
  return spot.offer(make_clause(arena, pattern, body));
}

bool simplify_pattern(const Spot& spot) {
  const Pattern& pattern = *spot.node()->pattern;
  if (pattern.concl.term == nullptr) return false;
  if (offer_pattern(spot, {}, {})) return true;
  if (drop_runs(spot.arena(), pattern.hyps,
                [&](auto hyps) { return offer_pattern(spot, hyps, pattern.concl); }))
    return true;
  if (offer_pattern(spot, pattern.hyps, {pattern.concl.term})) return true;
  for (std::size_t i = 0; i < pattern.hyps.size(); ++i) {
    std::span<HypothesisPattern> hyps = spot.arena().copy(pattern.hyps);
    hyps[i].type = {hyps[i].type.term};
    if (offer_pattern(spot, hyps, pattern.concl)) return true;
  }
  return false;
}

}  // namespace

Expr lower_all(Arena& arena, Expr expr, std::int64_t floor) {
  if (expr->kind == Integer)
    return expr->number > floor ? make_integer(arena, expr->number - 1) : expr;
  std::span<Expr> kids = arena.copy(expr->kids);
  for (Expr& kid : kids) kid = lower_all(arena, kid, floor);
  return with_kids(arena, expr, kids);
}

bool shrink_term(Arena& arena, RawTerm term, bool is_pattern,
                 const std::function<bool(RawTerm)>& offer) {
  // Only operators and applications have parts that are terms and can stand alone.
  bool is_plain = term->kind <= RawKind::List;
  if (!is_plain && term->kind >= RawKind::Subject && term->kind != RawKind::Fix) return false;
  if (term->kind == RawKind::Hole) return false;
  if (is_pattern && offer(make_raw(arena, {.kind = RawKind::Hole}))) return true;
  if (offer(raw_name(arena, Name("A"))) || offer(raw_name(arena, Name("True")))) return true;
  if (term->kind != RawKind::Name && offer(raw_name(arena, Name("B")))) return true;
  if (!is_plain) return false;
  if (term->kind == RawKind::Number || term->kind == RawKind::Apply ||
      term->kind >= RawKind::Plus) {
    if (offer(make_raw(arena, {.kind = RawKind::Number, .number = 0}))) return true;
  }
  for (RawTerm part : term->parts) {
    if (part->kind != RawKind::Hole && offer(part)) return true;
  }
  if (term->kind == RawKind::Or || term->kind == RawKind::Arrow) {
    if (offer(make_raw(arena, {.kind = RawKind::And, .parts = term->parts}))) return true;
  }
  for (std::size_t i = 0; i < term->parts.size(); ++i) {
    bool taken = shrink_term(arena, term->parts[i], is_pattern, [&](RawTerm simpler) {
      std::span<RawTerm> parts = arena.copy(term->parts);
      parts[i] = simpler;
      RawNode node = *term;
      node.parts = parts;
      return offer(make_raw(arena, node));
    });
    if (taken) return true;
  }
  return false;
}

bool simplify_operands(const Spot& spot) {
  Expr node = spot.node();
  switch (node->kind) {
    case Idtac:
    case Fail:
    case GlobalFail: return simplify_message(spot);
    case Atomic:
    case Query: return spot.lemma != nullptr && (simplify_primitive(spot) || simplify_terms(spot));
    case Clause: return spot.lemma != nullptr && (simplify_pattern(spot) || simplify_terms(spot));
    case Integer:
      // Steps that halve find a threshold in few tries.
      for (std::int64_t step = node->number; step > 0; step /= 2) {
        if (spot.offer(make_integer(spot.arena(), node->number - step))) return true;
      }
      return false;
    default: return false;
  }
}

bool simplify_form(const Spot& spot) {
  Expr node = spot.node();
  Arena& arena = spot.arena();
  Span<Expr> kids = node->kids;
  auto offer = [&](ExprKind kind, Span<Expr> parts) {
    return spot.offer(ExprNode{.kind = kind, .kids = parts});
  };
  ExprNode plainer = *node;
  switch (node->kind) {
    case Then:
      // To the left, as Coq groups it.
      if (kids[1]->kind != Then) return false;
      return offer(Then, arena.list({make_expr(arena, Then, {kids[0], kids[1]->kids[0]}),
                                     kids[1]->kids[1]}));
    case Fun: {
      if (node->body()->kind != Fun) return false;
      std::vector<Name> names(node->names.begin(), node->names.end());
      names.insert(names.end(), node->body()->names.begin(), node->body()->names.end());
      return spot.offer(
          ExprNode{.kind = Fun, .names = arena.copy(names), .kids = node->body()->kids});
    }
    case MatchTerm:
      if (offer(MatchGoal, kids.subspan(1))) return true;
      [[fallthrough]];
    case MatchGoal: {
      std::vector<Expr> bodies;
      for (Expr clause : kids.subspan(node->kind == MatchTerm ? 1 : 0))
        bodies.push_back(clause->body());
      if (offer(First, arena.copy(bodies))) return true;
      for (std::uint8_t flag : {kLazyMatch, kMultiMatch, kReverseMatch}) {
        plainer.flags = node->flags & ~flag;
        if (spot.offer(plainer)) return true;
      }
      return false;
    }
    case LetRec: plainer.kind = Let; return spot.offer(plainer);
    case GlobalFail: plainer.kind = Fail; return spot.offer(plainer);
    case Dispatch:
      for (Expr branch : kids.subspan(1)) {
        if (offer(Then, arena.list({kids[0], branch}))) return true;
      }
      [[fallthrough]];
    case Each: plainer.number = kNoEllipsis; return spot.offer(plainer);
    case Do: return offer(Repeat, kids.subspan(1));
    case TryIf: return offer(Then, kids.first(2)) || offer(First, arena.list({kids[0], kids[2]}));
    case First: return kids.size() == 2 && offer(Then, kids);
    case Repeat: return offer(Progress, kids) || offer(First, kids);
    case Or:
    case OrElse: return offer(Then, kids) || offer(First, kids);
    case Let: return kids.size() == 2 && offer(Then, kids);
    case Guard: return false;
    default: return node->kind >= Try && offer(First, kids);
  }
}

bool lower_numbers(LemmaSearch& search) {
  Expr programs = gen::programs_of(search.arena(), search.best());
  return offer_programs(search, lower_all(search.arena(), programs, 0)) ||
         offer_programs(search, lower_all(search.arena(), programs, 1));
}

}  // namespace ltac::fuzz
