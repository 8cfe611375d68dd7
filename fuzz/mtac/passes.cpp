#include "fuzz/mtac/passes.h"

#include <algorithm>
#include <string>
#include <vector>

#include "fuzz/reduce/search.h"
#include "generators/mtac/programs.h"
#include "generators/mtac/vocabulary.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/mtac/literals.h"

namespace ltac::fuzz {
namespace {

using mtac::Op;

constexpr Fuel kAmple = 2'000'000'000;

class ProgramOrder {
 public:
  explicit ProgramOrder(Workspace& space) : space_(space) {}

  Size size_of(const mtac::Program& program) const { return {.weight = weight(program.tactic)}; }
  static Identity identify(const mtac::Program& program) { return {program.tactic->hash}; }

  std::optional<mtac::Program> admit(const mtac::Program& program) {
    Term type = is_writable(program.tactic) ? check_term(space_, {}, program.tactic) : nullptr;
    if (type == nullptr) return std::nullopt;
    type = normalize(space_, type, kBeta);
    if (!is_app_of(type, mtac_.monad, 1)) return std::nullopt;
    return mtac::Program{nullptr, program.tactic, type->args()[0]};
  }

 private:
  /// Operations count for most, then nodes; variables and unusual constants break ties.
  std::uint64_t weight(Term term) const {
    if (term->is(TermKind::Global)) {
      if (mtac_.op_of(term) != Op::None) return mtac_.op_of(term) == Op::Ret ? 40 : 50;
      bool is_plain = term == known_.zero->term || term == words_.exception_e ||
                      term == words_.atom_a || term == words_.unit || term == known_.tt->term;
      return is_plain ? 1 : 2;
    }
    std::uint64_t total = 3;
    for (Term kid : term->kids()) total += weight(kid);
    return total;
  }

  /// Mtac2's `mmatch` has a clause at least, and spells out its return type.
  bool is_writable(Term term) const {
    Op op = term->is(TermKind::App) ? mtac_.op_of(term) : Op::None;
    Span<Term> args = term->args();
    if ((op == Op::Match || op == Op::MatchElse) &&
        (args.size() < 4 || !args[2]->is(TermKind::Lambda)))
      return false;
    if (op == Op::Match && head_global(args[3]) != known_.cons) return false;
    return std::all_of(term->kids().begin(), term->kids().end(),
                       [&](Term kid) { return is_writable(kid); });
  }

  const gen::MtacVocabulary& words_ = gen::mtac_vocabulary();
  const mtac::Library& mtac_ = mtac::library();
  Workspace& space_;
  const Builtins& known_ = builtins(space_);
};

class Reducer {
 public:
  Reducer(Arena& arena, const mtac::Program& program, const MtacTest& test)
      : space_(arena, kAmple, *words_.signature),
        search_(arena, program, ProgramOrder(space_), test) {}

  mtac::Program reduce(const MtacTest& test) {
    while (improve_within({}, search_.best().tactic, [](Term whole) { return whole; })) {
    }
    // A term's hash leaves out its names, so the search would take this for the same program.
    mtac::Program named{nullptr, renamed(search_.best().tactic, 0), search_.best().type};
    return test(named) ? named : search_.best();
  }

 private:
  /// Puts a term in some place of the best program.
  using Plug = std::function<Term(Term)>;

  bool accept(Term tactic) { return tactic->loose == 0 && search_.offer({nullptr, tactic}); }

  bool improve_within(Context context, Term term, const Plug& plug) {
    if (term->loose == 0 && accept(term)) return true;
    for (Term candidate : replacements(context, term)) {
      if (accept(plug(candidate))) return true;
      // What types mention can only change everywhere at once.
      if (term->loose == 0 && candidate->loose == 0 &&
          accept(
              instantiate(space_, abstract_term(space_, search_.best().tactic, term), candidate))) {
        return true;
      }
    }
    Span<Term> kids = term->kids();
    for (std::size_t i = term->is(TermKind::App) ? 1 : 0; i < kids.size(); ++i) {
      bool is_under = term->is_binder() && i + 1 == kids.size();
      Context inner =
          is_under ? context.under(space_.arena(), term->name, term->domain()) : context;
      auto plug_kid = [&](Term kid) {
        std::span<Term> changed = space_.arena().copy(kids);
        changed[i] = kid;
        return plug(with_kids(space_, term, changed));
      };
      if (improve_within(inner, kids[i], plug_kid)) return true;
    }
    return false;
  }

  /// Terms that may have the type of `term`, the boldest first.
  std::vector<Term> replacements(Context context, Term term) {
    std::vector<Term> found;
    Term type = type_of(space_, context, term);
    if (type == nullptr) return found;
    type = normalize(space_, type, kBeta);
    if (Term least = least_of(type)) found.push_back(least);
    for (std::uint32_t index = 0; index < context.depth(); ++index) {
      Term variable = make_rel(space_, index);
      if (same_term(type_of(space_, context, variable), type)) found.push_back(variable);
    }
    add_parts(term, 3, found);
    add_rewritings(term, found);
    if (context.depth() == 0 && is_app_of(type, mtac_.monad, 1)) {
      found.push_back(discarding(term, type->args()[0]));
    }
    return found;
  }

  /// The simplest value of a type, or null.
  Term least_of(Term type) {
    const Global* head = head_global(type);
    Span<Term> args = type->args();
    if (head == known_.nat) return known_.zero->term;
    if (head == known_.bool_) return mtac::make_bool(true);
    if (head == known_.unit) return known_.tt->term;
    if (head == known_.list) return make_app(space_, known_.nil->term, args);
    if (head == mtac_.exception) return words_.exception_e;
    if (head == mtac_.binary) return mtac::make_binary(space_, 0);
    if (head == mtac_.unification) return mtac::constructor(head, 0)->term;
    if (same_term(type, words_.prop)) return words_.atom_a;
    if (same_term(type->head(), words_.predicate)) return make_app(space_, words_.proof, args);
    if (type->is(TermKind::Sort) || head == mtac_.patt) return nullptr;
    if (type->is(TermKind::Prod)) {
      Term body = least_of(type->body());
      return body == nullptr ? body : make_lambda(space_, type->name, type->domain(), body);
    }
    if (head != mtac_.monad) return make_app(space_, words_.any, {type});
    Term value = least_of(args[0]);
    return value == nullptr ? value : make_app(space_, mtac_[Op::Ret], {args[0], value});
  }

  /// The parts of `term` down to `depth`. A binder on the way is given the simplest value.
  void add_parts(Term term, int depth, std::vector<Term>& found) {
    if (depth == 0) return;
    Span<Term> kids = term->kids();
    for (std::size_t i = 0; i < kids.size(); ++i) {
      Term part = kids[i];
      if (term->is_binder() && i + 1 == kids.size()) {
        Term value = term->is(TermKind::Let) ? term->let_value() : least_of(term->domain());
        part = instantiate(space_, part, value == nullptr ? words_.nat : value);
      }
      found.push_back(part);
      // A clause lies deep, under its list and its telescope.
      const Global* head = head_global(term);
      bool is_free = term->is_binder() || head == known_.cons || head == mtac_.ptele;
      add_parts(part, is_free ? depth : depth - 1, found);
    }
  }

  void add_rewritings(Term term, std::vector<Term>& found) {
    found.push_back(whnf(space_, term, kBeta));
    Span<Term> args = term->args();
    if (is_app_of(term, mtac_[Op::MatchElse]->global, 5)) {
      found.push_back(make_app(space_, mtac_[Op::Match], args.first(4)));
    }
    if (!is_app_of(term, mtac_[Op::Bind]->global, 4)) return;
    if (mtac_.op_of(args[2]) == Op::Ret) {
      found.push_back(beta_apply(space_, args[3], args[2]->args().last(1)));
    }
    if (args[3]->is(TermKind::Lambda) && !is_dependent(space_, args[3])) {
      found.push_back(make_app(space_, mtac_[Op::Bind],
                               {words_.unit, args[1], discarding(args[2], args[0]),
                                make_lambda(space_, Name(), words_.unit, args[3]->body())}));
    }
  }

  /// A tactic of type `M unit` with the effects of `tactic : M type`.
  Term discarding(Term tactic, Term type) {
    Op op = mtac_.op_of(tactic);
    Term unit = words_.unit;
    Term done = make_app(space_, mtac_[Op::Ret], {unit, known_.tt->term});
    if (op == Op::Ret || op == Op::Evar) return done;
    Span<Term> args = tactic->args();
    if (op == Op::Raise) return make_app(space_, tactic->head(), {unit, args[1]});
    if ((op == Op::Bind || op == Op::Nu) && args.back()->is(TermKind::Lambda)) {
      std::span<Term> changed = space_.arena().copy(args);
      Term rest = args.back();
      changed[1] = unit;
      changed.back() = make_lambda(space_, rest->name, rest->domain(),
                                   discarding(rest->body(), lift(space_, type, 1)));
      return make_app(space_, tactic->head(), changed);
    }
    return make_app(space_, mtac_[Op::Bind],
                    {type, unit, tactic, make_lambda(space_, Name(), type, done)});
  }

  /// Binders are named after their depth.
  Term renamed(Term term, std::uint32_t depth) {
    term = map_kids(space_, term,
                    [&](Term kid, std::uint32_t binders) { return renamed(kid, depth + binders); });
    Name name("x" + std::to_string(depth + 1));
    if (term->is(TermKind::Lambda)) return make_lambda(space_, name, term->domain(), term->body());
    if (term->is(TermKind::Prod)) return make_prod(space_, name, term->domain(), term->body());
    if (!term->is(TermKind::Let)) return term;
    return make_let(space_, name, term->domain(), term->let_value(), term->body());
  }

  const gen::MtacVocabulary& words_ = gen::mtac_vocabulary();
  const mtac::Library& mtac_ = mtac::library();
  Workspace space_;
  const Builtins& known_ = builtins(space_);
  Search<mtac::Program, ProgramOrder> search_;
};

}  // namespace

mtac::Program reduce_mtac(Arena& arena, const mtac::Program& program, const MtacTest& test) {
  return Reducer(arena, program, test).reduce(test);
}

}  // namespace ltac::fuzz
