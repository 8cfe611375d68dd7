#include "fuzz/replay/reduce.h"

#include <algorithm>
#include <cctype>

#include "fuzz/reduce/search.h"
#include "generators/ltac/edit/site.h"

namespace ltac::replay {
namespace {

using enum ExprKind;

/// The search holds the tactic under a root, so that the tactic too has a place to be replaced.
struct Order {
  fuzz::Size size_of(Expr root) { return {count_nodes(root), weight(root)}; }
  fuzz::Identity identify(Expr root) {
    Request tree("");
    trees.write(tree, root->body());
    return {hash_text(tree.line())};
  }
  std::optional<Expr> admit(Expr root) { return root; }

  static std::uint64_t weight(Expr node) {
    std::uint64_t sum = node->kind == Idtac && node->message == nullptr ? 0 : 1;
    for (Expr kid : node->kids) sum += weight(kid);
    return sum;
  }

  Trees& trees;
};

class Reducer {
 public:
  Reducer(Arena& arena, Trees& trees, Expr tactic, const std::function<bool(Expr)>& interesting)
      : arena_(arena),
        trees_(trees),
        search_(arena, make_expr(arena, Once, {tactic}), {trees},
                [&interesting](Expr root) { return interesting(root->body()); }) {}

  Expr reduce() {
    constexpr int kMostUnfoldings = 8;
    constexpr std::uint32_t kReadable = 24;
    Expr result = shrink();
    for (int round = 0; round < kMostUnfoldings && at_some_site(&Reducer::unfold); ++round) {
      if (Expr unfolded = shrink(); count_nodes(unfolded) <= kReadable) result = unfolded;
    }
    return result;
  }

 private:
  Expr shrink() {
    search_.exhaust([this](auto&) {
      return at_some_site(&Reducer::hoist) || at_some_site(&Reducer::drop) ||
             at_some_site(&Reducer::blank);
    });
    return search_.best()->body();
  }

  bool at_some_site(bool (Reducer::*pass)(const gen::Site&)) {
    Span<gen::Site> sites = gen::sites_of(arena_, search_.best());
    return std::any_of(sites.begin(), sites.end(), [&](const gen::Site& site) {
      return site.is_open() && (this->*pass)(site);
    });
  }
  bool offer(const gen::Site& site, Expr node) {
    return search_.offer(gen::replaced(arena_, site, node));
  }

  /// Only Coq knows what a leaf mentions or a pattern binds, so their text is searched for names.
  bool share_a_name(std::string_view binder, std::string_view user) {
    auto is_part = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) || c == '_' || c == '\'' ||
             (c & 0x80) != 0;
    };
    auto words_of = [&](std::string_view text) {
      std::vector<std::string_view> words;
      for (auto begin = text.begin();
           (begin = std::find_if(begin, text.end(), is_part)) != text.end();) {
        auto end = std::find_if_not(begin, text.end(), is_part);
        if (std::string_view word(std::exchange(begin, end), end); word != "_")
          words.push_back(word);
      }
      return words;
    };
    std::vector<std::string_view> bound = words_of(binder);
    std::vector<std::string_view> used = words_of(user);
    return std::find_first_of(used.begin(), used.end(), bound.begin(), bound.end()) != used.end();
  }

  bool needs_its_binder(const gen::Site& site) {
    Expr parent = site.parent->node;
    std::string names = parent->kind == Clause ? trees_.text_of(parent) : "";
    for (Name name : parent->names) names += " " + name.text();
    return !names.empty() && binds_in(parent, site.index) &&
           share_a_name(names, trees_.text_of(site.node));
  }

  bool hoist(const gen::Site& site) {
    for (const gen::Site& inner : site.inside()) {
      const gen::Site* parent =
          inner.parent->node->kind == Clause ? inner.parent->parent : inner.parent;
      bool is_tactic_there = inner.node->kind != LeafValue && inner.node->kind != Integer;
      if (parent != &site || !inner.is_open() || (site.executed && !is_tactic_there)) continue;
      if (!needs_its_binder(inner) && offer(site, inner.node)) return true;
    }
    return false;
  }

  /// An option, a clause or a binding.
  bool drop(const gen::Site& site) {
    Expr node = site.node;
    bool is_let = node->kind == Let;
    if (node->kind != First && node->kind != Solve && node->kind != MatchGoal &&
        node->kind != MatchTerm && !is_let) {
      return false;
    }
    std::size_t first = node->kind == MatchTerm ? 1 : 0;
    std::size_t end = node->kids.size() - (is_let ? 1 : 0);
    for (std::size_t i = first; i < end && end - first > 1; ++i) {
      if (is_let && share_a_name(node->names[i].text(), trees_.text_of(node->body()))) continue;
      ExprNode shorter = *node;
      shorter.kids = fuzz::without(arena_, node->kids, i);
      if (is_let) shorter.names = fuzz::without(arena_, node->names, i);
      if (offer(site, make_expr(arena_, shorter))) return true;
    }
    return false;
  }

  bool blank(const gen::Site& site) {
    return site.executed && site.node->kind != LeafValue &&
           offer(site, make_expr(arena_, {.kind = Idtac, .message = nullptr}));
  }

  /// A call becomes its body, under a `let` for the arguments.
  bool unfold(const gen::Site& site) {
    Expr callee = site.node->kind == Apply ? site.node->kids[0] : site.node;
    if (callee->kind != Defined && callee->kind != NotationCall) return false;
    Span<Expr> arguments = site.node->kids.subspan(site.node->kind == Apply ? 1 : 0);
    Expr body = trees_.body_of(callee);
    if (body == nullptr) return false;
    if (body->kind == Fun) {
      if (body->names.size() != arguments.size()) return false;
      std::vector<Expr> kids(arguments.begin(), arguments.end());
      kids.push_back(body->body());
      body =
          arguments.empty()
              ? body->body()
              : make_expr(arena_, {.kind = Let, .names = body->names, .kids = arena_.copy(kids)});
    }
    // What only names a leaf is better read by that name.
    return count_nodes(body) > arguments.size() + 2 &&
           search_.adopt(gen::replaced(arena_, site, body));
  }

  Arena& arena_;
  Trees& trees_;
  fuzz::Search<Expr, Order> search_;
};

}  // namespace

Expr reduce(Arena& arena, Trees& trees, Expr tactic, const std::function<bool(Expr)>& interesting) {
  return Reducer(arena, trees, tactic, interesting).reduce();
}

}  // namespace ltac::replay
