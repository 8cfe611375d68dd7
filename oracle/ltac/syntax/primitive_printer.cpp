#include "oracle/logic/tactics/operands.h"
#include "oracle/ltac/syntax/primitive_syntax.h"
#include "oracle/ltac/syntax/primitive_words.h"

namespace ltac {
namespace {

using Kind = PrimitiveKind;

class PrimitivePrinter {
 public:
  PrimitivePrinter(std::string& out, const Primitive& primitive) : out_(out), it_(primitive) {}

  void print() {
    bool asserts = it_.kind == Kind::PoseProof && !it_.names.empty();
    out_ += word_of(asserts ? Kind::Assert : it_.kind);
    if (has(kDependent)) out_ += " dependent";
    switch (it_.kind) {
      case Kind::Constr: return enclosed(":(", it_.terms[0], ")");
      case Kind::TypeOf: out_ += " of"; return argument(it_.terms[0]);
      case Kind::Eval:
        out_ += ' ';
        reduction();
        out_ += " in";
        return argument(it_.terms[0]);
      case Kind::Fill: names(" "); return enclosed(" [", it_.terms[0], "]");
      case Kind::Fresh: return words();
      case Kind::Clear:
        if (has(kExcept) && !it_.names.empty()) out_ += " -";
        return names(" ");
      case Kind::Intro:
      case Kind::Revert:
      case Kind::Subst: return names(" ");
      case Kind::Intros:
        if (has(kUntil)) {
          out_ += " until";
          return it_.names.empty() ? number(it_.number) : names(" ");
        }
        for (const IntroPattern& each : it_.patterns) pattern(" ", each);
        return;
      case Kind::Assert:
      case Kind::PoseProof: return assertion();
      case Kind::Split:
      case Kind::Left:
      case Kind::Right:
      case Kind::Constructor:
        if (has(kNumbered)) number(it_.number);
        if (!it_.terms.empty()) bindings(tactics::Items(it_).take());
        return;
      case Kind::Apply:
      case Kind::Specialize:
        if (has(kDirected) && !it_.operands[0].reversed) out_ += " ->";
        items(",");
        place();
        return as_pattern();
      case Kind::Reduce: reduction(); return place();
      case Kind::Change: items(" with"); return place();
      case Kind::Rewrite:
        items(",");
        place();
        if (!it_.terms.empty()) occurrences(it_.terms[0]);
        return;
      default: items(","); return place();
    }
  }

 private:
  bool has(std::uint16_t flag) const { return (it_.flags & flag) != 0; }

  void words() {
    for (const Word& word : it_.words) {
      out_ += ' ';
      out_ += word.variable.empty() ? quoted(word.text) : word.variable.text();
    }
  }

  void assertion() {
    bool proves = it_.kind == Kind::PoseProof;
    if (!it_.names.empty()) return named(it_.names[0], proves ? " := " : " : ", it_.terms[0]);
    if (proves) out_ += " proof";
    argument(it_.terms[0]);
    as_pattern();
  }

  void reduction() {
    out_ += word_of(it_.reduction);
    if (it_.reduction > Reduction::Compute) {
      return items(it_.reduction == Reduction::Fold ? "" : ",");
    }
    for (const ReductionRule& each : kReductionRules) {
      if ((it_.flags & kAllRules) != kAllRules && has(each.rule)) (out_ += ' ') += each.word;
    }
    if (tactics::Items(it_).done()) return;
    out_ += has(kExceptListed) ? " - [" : " [";
    items("");
    out_ += " ]";
  }

  void items(std::string_view separator) {
    for (tactics::Items rest(it_); !rest.done();) {
      item(rest.take());
      if (!rest.done()) out_ += separator;
    }
  }

  void item(const tactics::Item& item) {
    if (item.reversed) out_ += " <-";
    if (item.times != 0) number(item.times);
    out_ += ' ';
    if (item.repetition == Repetition::AtLeastOnce) out_ += '!';
    if (item.repetition == Repetition::WhilePossible) out_ += '?';
    // A bare number would count premises or repetitions.
    RawTerm term = item.term->kind == RawKind::At ? item.term->parts[0] : item.term;
    bool counts = term->kind == RawKind::Number && !item.counts && reads_numbers_as_counts();
    bool enclosed = counts || (item.enclosed && item.term->kind == RawKind::Name);
    if (enclosed) out_ += '(';
    print_raw(out_, term, kArgumentLevel);
    if (enclosed) out_ += ')';
    if (it_.kind != Kind::Rewrite) occurrences(item.term);
    bindings(item);
    if (item.pattern != nullptr) pattern(" as ", *item.pattern);
    if (item.equation != nullptr) pattern(" eqn:", *item.equation);
  }

  void occurrences(RawTerm term) {
    if (term->kind != RawKind::At) return;
    out_ += " at";
    for (RawTerm occurrence : term->parts.subspan(1)) argument(occurrence);
  }

  void bindings(const tactics::Item& item) {
    if (!item.bound.empty()) out_ += " with";
    for (std::size_t i = 0; i < item.bound.size(); ++i) {
      item.bindings[i].empty() ? argument(item.bound[i])
                               : named(item.bindings[i], " := ", item.bound[i]);
    }
  }

  bool reads_numbers_as_counts() const {
    return (it_.kind >= Kind::Destruct && it_.kind <= Kind::Rewrite) ||
           it_.kind >= Kind::Contradiction;
  }

  void place() {
    if (it_.names.empty() && !has(kInHypotheses | kInConclusion)) return;
    out_ += " in";
    if (has(kInHypotheses)) {
      out_ += has(kInConclusion) ? " *" : " * |-";
      return;
    }
    names(", ");
    if (has(kInConclusion)) out_ += " |- *";
  }

  void as_pattern() {
    if (!it_.patterns.empty()) pattern(" as ", it_.patterns[0]);
  }

  void pattern(std::string_view before, const IntroPattern& pattern) {
    out_ += before;
    switch (pattern.kind) {
      case IntroKind::Named: out_ += pattern.name.text(); return;
      case IntroKind::Wildcard: out_ += '_'; return;
      case IntroKind::Fresh:
        (out_ += '?') += pattern.name.empty() ? "" : pattern.name.text();
        return;
      case IntroKind::RewriteRight: out_ += "->"; return;
      case IntroKind::RewriteLeft: out_ += "<-"; return;
      case IntroKind::Dependent: out_ += '*'; return;
      case IntroKind::All: out_ += "**"; return;
      case IntroKind::Conjunction:
        out_ += '(';
        parts(pattern, ", ");
        out_ += ')';
        return;
      case IntroKind::Injection:
        out_ += "[= ";
        parts(pattern, " ");
        out_ += ']';
        return;
      case IntroKind::Disjunction:
        out_ += '[';
        for (const IntroPattern& each : pattern.parts()) {
          if (&each != pattern.first_part) out_ += " | ";
          parts(each, " ");
        }
        out_ += ']';
        return;
    }
  }

  void parts(const IntroPattern& whole, std::string_view separator) {
    for (const IntroPattern& part : whole.parts()) {
      pattern(&part == whole.first_part ? "" : separator, part);
    }
  }

  void names(std::string_view separator) {
    for (const Name& name : it_.names) {
      out_ += &name == it_.names.data() ? " " : separator;
      out_ += name.text();
    }
  }
  void number(std::uint32_t number) { (out_ += ' ') += std::to_string(number); }
  void argument(RawTerm term) {
    out_ += ' ';
    print_raw(out_, term, kArgumentLevel);
  }
  void named(Name name, std::string_view separator, RawTerm term) {
    (out_ += " (") += name.text();
    enclosed(separator, term, ")");
  }
  void enclosed(std::string_view open, RawTerm term, std::string_view close) {
    out_ += open;
    print_raw(out_, term);
    out_ += close;
  }

  std::string& out_;
  const Primitive& it_;
};

}  // namespace

void print_primitive(std::string& out, const Primitive& primitive) {
  PrimitivePrinter(out, primitive).print();
}

}  // namespace ltac
