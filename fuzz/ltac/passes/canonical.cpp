// Canonical names. Each renaming is kept only if the case stays interesting, as a fault may
// depend on a name: on shadowing, or on the names that `intro` chooses.
#include <string>

#include "fuzz/ltac/passes/search.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac::fuzz {
namespace {

using enum ExprKind;

/// Gives out names by role, in order, and avoids those that mean something else.
class Supply {
 public:
  explicit Supply(std::vector<Name> taken) : taken_(std::move(taken)) {}

  Name fresh(std::string_view letters) {
    for (std::size_t i = 0;; ++i) {
      std::size_t round = i / letters.size();
      Name name(letters[i % letters.size()] + (round == 0 ? "" : std::to_string(round)));
      if (std::find(taken_.begin(), taken_.end(), name) == taken_.end())
        return taken_.emplace_back(name);
    }
  }

 private:
  std::vector<Name> taken_;
};

std::string_view letters_for(Expr binder, std::size_t index) {
  if (binder->kind == Fun) return "xyz";
  if (binder->kind != Clause) {
    return binder->kids[index]->kind == Fun || binder->kids[index]->kind == Apply ? "fg" : "xyz";
  }
  Name name = binder->names[index];
  if (binder->pattern->concl.context == name) return "c";
  for (const HypothesisPattern& hyp : binder->pattern->hyps) {
    if (hyp.name == name) return "hk";
    if (hyp.type.context == name) return "c";
  }
  return "pqr";
}

/// A map from old names to new ones that grows as names are met.
class Names {
 public:
  Name operator()(Name name) const {
    auto found = std::find_if(pairs_.rbegin(), pairs_.rend(),
                              [&](const auto& pair) { return pair.first == name; });
    return found == pairs_.rend() ? name : found->second;
  }
  bool has(Name name) const {
    return std::any_of(pairs_.begin(), pairs_.end(),
                       [&](const auto& pair) { return pair.first == name; });
  }
  void add(Name from, Name to) { pairs_.emplace_back(from, to); }
  std::size_t size() const { return pairs_.size(); }

 private:
  std::vector<std::pair<Name, Name>> pairs_;
};

/// Renames each binder, and its uses, to what `choose` says of it.
template <class Choose>
Expr rename_variables(Arena& arena, Expr expr, const Names& outer, Choose& choose) {
  if (expr->kind == Variable) return make_variable(arena, outer(expr->name));
  Names own = outer;
  for (std::size_t i = 0; i < expr->names.size(); ++i) {
    if (!expr->names[i].empty()) own.add(expr->names[i], choose(expr, i));
  }
  std::span<Expr> kids = arena.copy(expr->kids);
  for (std::size_t i = 0; i < kids.size(); ++i) {
    kids[i] = rename_variables(arena, kids[i], binds_in(expr, i) ? own : outer, choose);
  }
  expr = gen::rename_operands(arena, with_kids(arena, expr, kids), std::cref(outer));
  return expr->names.empty() ? expr : gen::rename_binders(arena, expr, std::cref(own));
}

template <class Choose>
bool adopt_variables(LemmaSearch& search, Choose choose) {
  Arena& arena = search.arena();
  Expr programs = rename_variables(arena, gen::programs_of(arena, search.best()), {}, choose);
  return search.adopt(gen::with_programs(arena, search.best(), programs));
}

void name_variables(LemmaSearch& search) {
  Arena& arena = search.arena();
  Expr programs = gen::programs_of(arena, search.best());
  std::vector<Name> taken = gen::free_names(programs);
  for (const RawBinder& binder : search.best().binders) taken.push_back(binder.name);

  Supply distinct(taken);
  if (adopt_variables(search, [&](Expr binder, std::size_t i) {
        return distinct.fresh(letters_for(binder, i));
      }))
    return;

  // Some shadowing is needed. Each binder that can have a name of its own gets one.
  for (std::size_t target = 0, binders = 1; target < binders; ++target) {
    binders = 0;
    adopt_variables(search, [&](Expr binder, std::size_t i) {
      return binders++ == target ? Name("own" + std::to_string(target)) : binder->names[i];
    });
  }
  Supply supply(taken);
  Names names;
  adopt_variables(search, [&](Expr binder, std::size_t i) {
    if (!names.has(binder->names[i]))
      names.add(binder->names[i], supply.fresh(letters_for(binder, i)));
    return names(binder->names[i]);
  });
}

template <class Change>
Expr map_nodes(Arena& arena, Expr expr, Change& change) {
  expr = change(expr);
  std::span<Expr> kids = arena.copy(expr->kids);
  for (Expr& kid : kids) kid = map_nodes(arena, kid, change);
  return with_kids(arena, expr, kids);
}

/// Renames the names that `applies` to, in the statement and the programs, in order of first use.
template <class Applies, class Nth>
void name_in_order(LemmaSearch& search, Applies applies, Nth nth) {
  Arena& arena = search.arena();
  Names names;
  auto rename = [&](Name name) {
    if (!names.has(name) && applies(name.text())) names.add(name, nth(names.size()));
    return names(name);
  };
  Lemma lemma = search.best();
  std::span<RawBinder> binders = arena.copy(lemma.binders);
  for (RawBinder& binder : binders) {
    binder.name = rename(binder.name);
    binder.type = gen::rename_in_term(arena, binder.type, rename);
  }
  RawTerm statement = gen::rename_in_term(arena, lemma.statement, rename);
  auto change = [&](Expr node) { return gen::rename_operands(arena, node, rename); };
  lemma =
      gen::with_programs(arena, lemma, map_nodes(arena, gen::programs_of(arena, lemma), change));
  lemma.binders = binders;
  lemma.statement = statement;
  lemma.goal = nullptr;
  search.adopt(lemma);
}

void name_messages(LemmaSearch& search) {
  Arena& arena = search.arena();
  std::size_t count = 0;
  auto change = [&](Expr node) {
    if ((node->kind != Idtac && node->kind != Fail && node->kind != GlobalFail) ||
        node->message == nullptr)
      return node;
    std::span<Word> words = arena.copy(node->message->words);
    for (Word& word : words) {
      if (word.variable.empty()) word.text = arena.text("m" + std::to_string(++count));
    }
    ExprNode renamed = *node;
    renamed.message = arena.make<Message>(words);
    return make_expr(arena, renamed);
  };
  Expr programs = map_nodes(arena, gen::programs_of(arena, search.best()), change);
  search.adopt(gen::with_programs(arena, search.best(), programs));
}

}  // namespace

void give_canonical_names(LemmaSearch& search) {
  Lemma lemma = search.best();
  lemma.name = "t";
  if (!is_declared(*lemma.signature, Name("t"))) search.adopt(lemma);
  name_variables(search);
  name_messages(search);
  name_in_order(
      search,
      [](const std::string& name) {
        return name.starts_with('H') &&
               name.find_first_not_of("0123456789", 1) == std::string::npos;
      },
      [](std::size_t index) { return Name("H" + std::to_string(index + 1)); });
  name_in_order(
      search, [](const std::string& name) { return name == "A" || name == "B" || name == "C"; },
      [](std::size_t index) { return Name(std::string_view("ABC").substr(index, 1)); });
}

}  // namespace ltac::fuzz
