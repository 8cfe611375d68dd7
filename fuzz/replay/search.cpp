// The search of a `match` over Coq's logic. The conclusion is matched first, then the patterns of
// hypotheses from right to left, each against the hypotheses that the others have left. Coq only
// says whether one pattern fits one term, given what is bound so far.
#include <algorithm>

#include "fuzz/replay/borrowed.h"

namespace ltac::replay {

/// A `match` on one goal.
struct Borrowed::Site {
  View view;
  std::int64_t number = 0;  ///< 0 if Coq cannot read one of its patterns; then no clause fits.
  std::uint32_t hypotheses = 0;
  std::int64_t error = 0;
};

/// Where one pattern fits, and through `outer` those that were matched before it.
struct Borrowed::Fit {
  const Fit* outer;
  std::uint32_t depth;
  std::int64_t hypothesis = -1;  ///< From the newest, or -1 for the conclusion.
  std::int64_t number = 0;
  std::int64_t others = 0;  ///< The further fits in the same term, or 0 if there can be none.
  Instance bound;
};

struct Borrowed::Search {
  const Site* site;
  std::uint32_t clause;
  ClauseShape shape;
  bool reverse;
  bool has_begun = false;
  const Fit* last = nullptr;

  std::uint32_t patterns() const { return shape.hypotheses + (shape.any_conclusion ? 0 : 1); }
  /// The index of the hypothesis pattern that is matched at `depth`, or -1 for the conclusion.
  std::int64_t pattern_at(std::uint32_t depth) const {
    return depth == 0 && !shape.any_conclusion ? -1 : std::int64_t{patterns()} - 1 - depth;
  }
  /// From a hypothesis to its turn, and back.
  std::uint32_t in_order(std::uint32_t index) const {
    return reverse ? site->hypotheses - 1 - index : index;
  }
};

namespace {

Span<Expr> clauses_of(const ExprNode& match) {
  return match.kids.subspan(match.kind == ExprKind::MatchTerm ? 1 : 0);
}

}  // namespace

Term Borrowed::subject_of(View view, const Value& value) {
  latest_view_ = view;
  if (value.kind == ValueKind::Term && is_closed_[value.term]) return value.term;
  Request request("subject");
  write(request, view);
  write(request, value);
  std::optional<Reply> reply = ask(request);
  return reply && reply->is("answer") ? read_value(*reply).term : nullptr;
}

const Borrowed::Site& Borrowed::site_of(View view, const ExprNode& match, Term subject, Env env) {
  const Site*& known = sites_[{view.state, view.only(), &match, subject, env}];
  if (known != nullptr) return *known;
  Request request("site");
  write(request, view);
  request.number(number_of(env)).number(0).number(number_in(subject));
  request.number(clauses_of(match).size());
  for (Expr clause : clauses_of(match)) trees_.write(request, clause);
  Site site{view};
  if (std::optional<Reply> reply = ask(request); reply && reply->is("answer")) {
    site = {view, reply->number(), static_cast<std::uint32_t>(reply->number())};
  } else if (reply) {
    failure_in(*reply);
    site.error = latest_error_;
  }
  return *(known = arena_.make<Site>(site));
}

Matcher Borrowed::start(View view, const ExprNode& match, const ExprNode& clause, Term subject,
                        Env env) {
  Span<Expr> clauses = clauses_of(match);
  auto index = static_cast<std::uint32_t>(std::find(clauses.begin(), clauses.end(), &clause) -
                                          clauses.begin());
  bool reverse = (match.flags & kReverseMatch) != 0;
  const Site& site = site_of(view, match, subject, env);
  return reinterpret_cast<Matcher>(
      arena_.make<Search>(&site, index, trees_.shape_of(&clause), reverse));
}

const Borrowed::Fit* Borrowed::read_fit(Reply& reply, Fit fit) {
  if (!reply.is("answer")) return nullptr;
  std::int64_t hypothesis = reply.number();
  if (hypothesis >= 0) fit.hypothesis = hypothesis;
  fit.number = reply.number();
  fit.others = reply.number();
  std::size_t count = reply.count();
  std::span<Name> names = arena_.array<Name>(count);
  std::span<Value> values = arena_.array<Value>(count);
  for (std::size_t i = 0; i < count; ++i) {
    names[i] = Name(reply.text());
    values[i] = read_value(reply);
  }
  fit.bound = {names, values};
  return arena_.make<Fit>(fit);
}

/// The first fit of the pattern after `outer`, among the hypotheses from turn `from` on.
const Borrowed::Fit* Borrowed::first_fit(const Search& search, const Fit* outer,
                                         std::uint32_t from) {
  std::uint32_t depth = outer == nullptr ? 0 : outer->depth + 1;
  std::int64_t pattern = search.pattern_at(depth);
  std::vector<std::int64_t> candidates;
  for (std::uint32_t turn = from; pattern >= 0 && turn < search.site->hypotheses; ++turn) {
    const Fit* taker = outer;
    while (taker != nullptr && taker->hypothesis != search.in_order(turn)) taker = taker->outer;
    if (taker == nullptr) candidates.push_back(search.in_order(turn));
  }
  if (pattern < 0) candidates.push_back(-1);
  if (candidates.empty() || !run_.spend()) return nullptr;
  Request request("fit");
  request.number(search.site->number).number(search.clause).number(pattern);
  request.number(outer == nullptr ? 0 : outer->number).number(candidates.size());
  for (std::int64_t candidate : candidates) request.number(candidate);
  std::optional<Reply> reply = ask(request);
  return reply ? read_fit(*reply, {outer, depth}) : nullptr;
}

/// The next fit of the same pattern: in the same term, or else in a later hypothesis.
const Borrowed::Fit* Borrowed::next_fit(const Search& search, const Fit& fit) {
  if (fit.others != 0 && run_.spend()) {
    std::optional<Reply> reply = ask(Request("refit").number(fit.others));
    if (const Fit* other = reply ? read_fit(*reply, fit) : nullptr) return other;
  }
  if (fit.hypothesis < 0) return nullptr;
  return first_fit(search, fit.outer, search.in_order(fit.hypothesis) + 1);
}

std::optional<Instance> Borrowed::next(Matcher matcher, const ExprNode& /*clause*/) {
  Search search = *reinterpret_cast<const Search*>(matcher);
  latest_view_ = search.site->view;
  latest_error_ = search.site->error;
  if (search.site->number == 0) return std::nullopt;
  const Fit*& last = search.last;
  auto is_whole = [&] { return (last == nullptr ? 0 : last->depth + 1) == search.patterns(); };
  for (bool goes_on = !std::exchange(search.has_begun, true); !(goes_on && is_whole());) {
    if (!goes_on && last == nullptr) return std::nullopt;
    const Fit* found = goes_on ? first_fit(search, last, 0) : next_fit(search, *last);
    if (found != nullptr) {
      last = found;
    } else if (!goes_on) {
      last = last->outer;
    }
    goes_on = found != nullptr;
  }
  Instance instance = last == nullptr ? Instance() : last->bound;
  instance.rest = reinterpret_cast<Matcher>(arena_.make<Search>(search));
  return instance;
}

}  // namespace ltac::replay
