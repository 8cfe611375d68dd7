#include "oracle/mtac/printer.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/kernel/reduction.h"
#include "oracle/logic/print/externalizer.h"
#include "oracle/mtac/head.h"
#include "oracle/mtac/literals.h"

namespace ltac::mtac {
namespace {

constexpr std::string_view kArrows[] = {"$99 =u> $200", "$99 => $200", "$99 =n> $200"};

class MtacPrinter : public Externalizer {
 public:
  /// Without a run, it prints source text.
  MtacPrinter(Workspace& space, const Notations& notations, const Run* run)
      : Externalizer(space), notations_(notations), run_(run) {}

 private:
  RawTerm own_notation(const Place& place, Term whole) override {
    if (whole->is(TermKind::Evar)) return unknown(place, whole);
    const Global* head = head_global(whole);
    if (head == nullptr) return nullptr;
    if (RawTerm written = literal(place, whole)) return written;
    if (RawTerm written = operation(place.in(Scope::None), whole)) return written;
    if (RawTerm written = data(place, whole)) return written;
    // Where the type of an argument is `string` or `N`, a literal needs no delimiter.
    Term type = head->type;
    for (Term arg : whole->args()) {
      if (!type->is(TermKind::Prod)) break;
      const Global* expected = head_global(type->domain());
      if (expected == mtac_.string || expected == mtac_.binary) bare_.push_back(arg);
      type = type->body();
    }
    if (RawTerm written = infix(place, whole)) return written;
    return run_ == nullptr && hides_too_much(whole) ? fully_explicit(place, whole) : nullptr;
  }

  /// See RawKind::Notation.
  RawTerm form(std::string_view format, std::initializer_list<RawTerm> parts,
               int level = kTopLevel) {
    return node(RawKind::Notation, Name(format), {parts.begin(), parts.size()}, level);
  }
  RawTerm joined(RawTerm front, std::string_view format, RawTerm next) {
    return front == nullptr ? next : form(format, {front, next});
  }
  RawTerm type(const Place& place, Term type) { return term(place.in(Scope::Type), type); }

  Place enter(const Place& place, Term binder) {
    return under(place, binder->name.empty() ? Name("x") : binder->name, binder->domain(),
                 binder->body());
  }
  RawTerm newest(const Place& place) { return node(RawKind::Name, place.context.locals->name); }
  /// Takes `place` and `function` under the function's binder, and gives `(x : A)`.
  RawTerm take_binder(Place& place, Term& function) {
    RawTerm domain = type(place, function->domain());
    place = enter(place, function);
    function = function->body();
    return form("($0 : $200)", {newest(place), domain}, kArgumentLevel);
  }

  RawTerm unknown(const Place& place, Term variable) {
    auto met = std::find(unknowns_.begin(), unknowns_.end(), variable->evar->id);
    std::size_t number = met - unknowns_.begin();
    if (met == unknowns_.end()) unknowns_.push_back(variable->evar->id);
    RawTerm name = node(RawKind::Meta, Name(number == 0 ? "u" : fmt::format("u{}", number - 1)));
    const MetaDeclaration* declared =
        run_ == nullptr ? nullptr : run_->declaration_of(variable->evar);
    RawTerm changes = nullptr;
    for (Hypotheses hyp = declared == nullptr ? nullptr : declared->context; hyp != nullptr;
         hyp = hyp->older) {
      RawTerm image = term(place.in(Scope::None), variable->kids()[hyp->count - 1]);
      if (image->kind == RawKind::Name && image->name == hyp->name) continue;
      RawTerm change = form("$0:=$200", {node(RawKind::Name, hyp->name), image});
      changes = changes == nullptr ? change : form("$200; $200", {change, changes});
    }
    return changes == nullptr ? name : form("$0@{$200}", {name, changes}, kArgumentLevel);
  }

  RawTerm literal(const Place& place, Term whole) {
    RawTerm written = nullptr;
    bool is_number = false;
    if (std::optional<std::uint64_t> number = binary_value(whole)) {
      written = node(RawKind::Number, Name(), {}, *number);
      is_number = true;
    } else if (std::optional<std::string> text = string_value(whole)) {
      written = node(RawKind::String, Name(*text));
    }
    auto bare = std::find(bare_.begin(), bare_.end(), whole);
    bool is_bare = bare != bare_.end();
    if (is_bare) bare_.erase(bare);
    if (written == nullptr && is_app_of(whole, mtac_.append, 2)) {
      bare_.insert(bare_.end(), whole->args().begin(), whole->args().end());
      written = node(RawKind::Append, Name(),
                     std::array{term(place, whole->args()[0]), term(place, whole->args()[1])});
    }
    if (written == nullptr || is_bare || (!is_number && notations_.string_scope)) return written;
    return node(RawKind::Scoped, Name(is_number ? "N" : "string"), std::array{written});
  }

  RawTerm infix(const Place& place, Term whole) {
    const Infix* found = notations_.infixes;
    while (found != nullptr && space_.signature().find(found->head) != head_global(whole))
      found = found->older;
    if (found == nullptr) return nullptr;
    RawTerm plain = call(place, *head_global(whole), whole->args());
    if (plain->parts.size() != 3 || plain->parts[0]->kind != RawKind::Name) return plain;
    return form(fmt::format("${} {} ${}", found->left, found->symbol, found->right),
                {plain->parts[1], plain->parts[2]}, found->level);
  }

  /// Records and sigma types.
  RawTerm data(const Place& place, Term whole) {
    const Global* head = head_global(whole);
    Span<Term> args = whole->args();
    if ((head == mtac_.sig || head == mtac_.sig_t) && args.size() == 2) {
      Term family = args[1];
      if (!family->is(TermKind::Lambda)) {
        family = make_lambda(space_, Name("x"), args[0],
                             make_app(space_, lift(space_, family, 1), {make_rel(space_, 0)}));
      }
      Place inside = enter(place, family);
      RawTerm name = is_dependent(space_, family) ? newest(inside) : hole();
      return form(head == mtac_.sig ? "{$0 : $200 | $200}" : "{$0 : $200 & $200}",
                  {name, type(place, args[0]), type(inside, family->body())}, kArgumentLevel);
    }
    const Record* record = notations_.records.find(head->name);
    if (record != nullptr && record->coercion == head->name) {
      const Global* constructor = space_.signature().find(record->constructor);
      bool is_projected = constructor != nullptr && constructor->inductive != nullptr &&
                          args.size() == constructor->inductive->parameters + 1;
      return is_projected ? term(place, args.back()) : nullptr;
    }
    if (record == nullptr || head->kind != GlobalKind::Constructor || record->fields.empty() ||
        record->fields.size() != head->fields ||
        args.size() != head->inductive->parameters + head->fields ||
        std::find(record->fields.begin(), record->fields.end(), Name()) != record->fields.end()) {
      return nullptr;
    }
    RawTerm fields = nullptr;
    for (std::size_t i = 0; i < head->fields; ++i) {
      RawTerm value = term(place.in(Scope::None), args[head->inductive->parameters + i]);
      fields = joined(fields, "$200; $200",
                      form("$0 := $200", {node(RawKind::Name, record->fields[i]), value}));
    }
    return form("{| $200 |}", {fields}, kArgumentLevel);
  }

  /// Whether an implicit argument may not come back as it is: one that no other argument
  /// determines, a family, or a sort.
  bool hides_too_much(Term whole) {
    const Global* head = head_global(whole);
    Span<Term> args = whole->args();
    // Mtac2 has these as abbreviations, which take no `@`.
    if (head == mtac_.rsimpl || head == mtac_.rhnf || head == mtac_.rcbv) return false;
    if (head == known_.ex) return args.size() == 2 && !args[1]->is(TermKind::Lambda);
    ArgumentMask implicit = space_.signature().implicits_of(*head).implicit;
    if (head == known_.nil || head == known_.eq_refl || mtac_.op_of(whole) == Op::Raise)
      return true;
    for (std::size_t i = 0; i < args.size(); ++i) {
      if (has_argument(implicit, i) &&
          (args[i]->is(TermKind::Lambda) || args[i] == make_sort(Sort::Type))) {
        return true;
      }
    }
    return false;
  }

  RawTerm fully_explicit(const Place& place, Term whole) {
    Span<Term> args = whole->args();
    RawTerm plain = call(place, *head_global(whole), args, true);
    if (mtac_.op_of(whole) != Op::Abs || args.size() != 4) return plain;
    // Else Coq keeps the family's redex in the type, where it seems to depend on its argument.
    Term result = beta_apply(space_, lift(space_, args[1], 1), make_rels(space_, 1));
    return form("($99 : M $0)", {plain, type(place, make_prod(space_, Name("n"), args[0], result))},
                kArgumentLevel);
  }

  /// `whole` as one of the two forms of `mmatch` that the engines know.
  Term primitive_match(Term whole) {
    bool is_plain =
        is_app_of(whole, mtac_.plain_match, 4) || is_app_of(whole, mtac_.plain_match_else, 5);
    return is_plain ? unfold_head(space_, whole) : whole;
  }

  RawTerm operation(const Place& place, Term whole) {
    whole = primitive_match(whole);
    Op op = mtac_.op_of(whole);
    Span<Term> args = whole->args();
    if (is_fix(op)) return mfix(place, args, fix_arity(op));
    if (args.size() == (op == Op::Match ? 4 : 5) && (op == Op::Match || op == Op::MatchElse)) {
      return mmatch(place, args);
    }
    if (args.empty() || !args.back()->is(TermKind::Lambda)) return nullptr;
    Term function = args.back();
    if (op == Op::Try && args.size() == 3) return mtry(place, args[1], function);
    if (op == Op::Nu && args.size() == 3) {
      Place inside = enter(place, function);
      return form("\\nu $0 : $200, $200",
                  {newest(inside), type(place, args[0]), term(inside, function->body())});
    }
    if (op != Op::Bind || args.size() != 4) return nullptr;
    Place inside = enter(place, function);
    RawTerm first = term(place, args[2]);
    RawTerm rest = term(inside, function->body());
    return is_dependent(space_, function) ? form("$0 <- $99; $200", {newest(inside), first, rest})
                                          : form("$99;; $200", {first, rest});
  }

  RawTerm mfix(const Place& place, Span<Term> args, std::size_t arity) {
    if (args.size() < arity + 2 || !args[arity + 1]->is(TermKind::Lambda)) return nullptr;
    Place inside = enter(place, args[arity + 1]);
    RawTerm header = newest(inside);
    Term body = args[arity + 1]->body();
    for (std::size_t i = 0; i < arity; ++i) {
      if (!body->is(TermKind::Lambda)) return nullptr;
      RawTerm binder = take_binder(inside, body);
      header = joined(header, "$200 $200", binder);
    }
    auto count = static_cast<std::uint32_t>(arity);
    Term result =
        beta_apply(space_, lift(space_, args[arity], count + 1), make_rels(space_, count));
    std::vector<RawTerm> parts{form(fmt::format("mfix{} $200 : M $0 := $200", arity),
                                    {header, type(inside, result), term(inside, body)})};
    for (Term arg : args.subspan(arity + 2)) parts.push_back(term(place, arg));
    return parts.size() == 1 ? parts[0] : node(RawKind::Apply, Name(), parts);
  }

  RawTerm mmatch(const Place& place, Span<Term> args) {
    Term family = args[2];
    RawTerm cases = clauses(place, args[3], args.size() == 5 ? args[4] : nullptr);
    if (cases == nullptr || !family->is(TermKind::Lambda)) return nullptr;
    Place inside = enter(place, family);
    RawTerm subject = term(place, args[1]);
    if (run_ == nullptr && args[0] == make_sort(Sort::Type)) {
      subject = node(RawKind::Cast, Name(), std::array{subject, type(place, args[0])});
    }
    RawTerm result = type(inside, family->body());
    if (!is_dependent(space_, family))
      return form("mmatch $99 return M $0 with $200 end", {subject, result, cases});
    RawTerm match = form("mmatch $99 as $0 return M $0 with $200 end",
                         {subject, newest(inside), result, cases});
    if (run_ != nullptr) return match;
    // Else Coq may take this family for that of an `mmatch` around it.
    return form("($99 : M $0)", {match, type(place, instantiate(space_, family->body(), args[1]))},
                kArgumentLevel);
  }

  /// Null unless the handler only matches on the exception.
  RawTerm mtry(const Place& place, Term body, Term handler) {
    Term match = primitive_match(handler->body());
    if (mtac_.op_of(match) != Op::MatchElse || match->args().size() != 5) return nullptr;
    Span<Term> args = match->args();
    Term caught = make_rel(space_, 0);
    bool passes_on = mtac_.op_of(args[4]) == Op::Raise && same_term(args[4]->args().back(), caught);
    if (!same_term(args[1], caught) || mentions_rel(space_, args[3], 0) ||
        (!passes_on && mentions_rel(space_, args[4], 0))) {
      return nullptr;
    }
    RawTerm cases = clauses(enter(place, handler), args[3], passes_on ? nullptr : args[4]);
    return cases == nullptr ? nullptr : form("mtry $99 with $200 end", {term(place, body), cases});
  }

  /// Null unless the clauses are all spelt out.
  RawTerm clauses(const Place& place, Term list, Term otherwise) {
    RawTerm all = nullptr;
    for (; is_app_of(list, known_.cons, 3); list = list->args()[2]) {
      RawTerm next = clause(place, list->args()[1]);
      if (next == nullptr) return nullptr;
      all = joined(all, "$200 | $200", next);
    }
    if (!is_app_of(list, known_.nil, 1)) return nullptr;
    if (otherwise == nullptr) return all;
    return joined(all, "$200 | $200", form("_ => $200", {term(place, otherwise)}));
  }

  RawTerm clause(Place place, Term clause) {
    RawTerm telescope = nullptr;
    while (is_app_of(clause, mtac_.ptele, 4) && clause->args()[3]->is(TermKind::Lambda)) {
      clause = clause->args()[3];
      RawTerm binder = take_binder(place, clause);
      telescope = joined(telescope, "$200 $200", binder);
    }
    const Global* how =
        is_app_of(clause, mtac_.pbase, 5) ? constructor_of(clause->args()[2]) : nullptr;
    if (how == nullptr) return nullptr;
    RawTerm made =
        form(kArrows[how->index], {term(place, clause->args()[3]), term(place, clause->args()[4])});
    return telescope == nullptr ? made : form("[? $200] $200", {telescope, made});
  }

  const Notations& notations_;
  const Run* run_;
  const Library& mtac_ = library();
  std::vector<std::uint32_t> unknowns_;
  std::vector<Term> bare_;  ///< The arguments about to be printed in the scope of their type.
};

std::string print(const Signature& signature, const Notations& notations, const Run* run,
                  Hypotheses hyps, Term term) {
  return print_built(signature, [&](Workspace& space) {
    return MtacPrinter(space, notations, run).term({hyps}, settle(space, term));
  });
}

}  // namespace

std::string print_answer(const Run& run, const Notations& notations, Hypotheses hyps, Term term) {
  return print(run.signature(), notations, &run, hyps, term);
}

std::string print_source(const Signature& signature, Hypotheses hyps, Term term) {
  return print(signature, {}, nullptr, hyps, term);
}

}  // namespace ltac::mtac
