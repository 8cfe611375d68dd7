#include "oracle/logic/print/notation.h"

namespace ltac {
namespace {

int level_of(RawTerm term) {
  if (const Operator* op = operator_of(term->kind)) return op->level;
  switch (term->kind) {
    case RawKind::Forall:
    case RawKind::Lambda:
    case RawKind::Exists:
    case RawKind::Let:
    case RawKind::LetTuple:
    case RawKind::If:
    case RawKind::Fix: return kTopLevel;
    case RawKind::Cast: return kCastLevel;
    case RawKind::Between: return operator_of(RawKind::Less)->level;
    case RawKind::Alias:
    case RawKind::Apply:
    case RawKind::Explicit:
    case RawKind::SecondOrder: return kApplicationLevel;
    case RawKind::Notation: return static_cast<int>(term->number);
    default: return kArgumentLevel;
  }
}

class RawPrinter {
 public:
  RawPrinter(std::string& out, bool unicode) : out_(out), unicode_(unicode) {}

  void print(RawTerm term, int level = kTopLevel) {
    bool enclosed = level_of(term) > level;
    if (enclosed) out_ += '(';
    bare(term);
    if (enclosed) out_ += ')';
  }

 private:
  void name(Name name) { out_ += name.empty() ? "_" : name.text(); }

  void after(std::string_view text, RawTerm term, int level = kTopLevel) {
    out_ += text;
    print(term, level);
  }

  void optional(std::string_view text, RawTerm term, int level = kTopLevel) {
    if (term->kind != RawKind::Hole) after(text, term, level);
  }

  void separated(Span<RawTerm> terms, std::string_view separator, int level = kTopLevel) {
    for (std::size_t i = 0; i < terms.size(); ++i) after(i == 0 ? "" : separator, terms[i], level);
  }

  std::string_view symbol(const Operator& op) const { return unicode_ ? op.unicode : op.symbol; }

  /// Prints the binders that `next` yields from `first` on, those of one type together. If there
  /// is one group and `may_be_bare`, it has no parentheses.
  template <class Next>
  void binders(RawTerm first, bool may_be_bare, Next next) {
    bool is_first = true;
    for (RawTerm binder = first; binder != nullptr; is_first = false) {
      RawTerm type = binder->parts[0];
      std::uint64_t implicit = binder->number;
      std::string names;
      for (bool joins = true; joins;) {
        names += ' ' + (binder->name.empty() ? "_" : binder->name.text());
        joins = binder->name.empty() || !raw_mentions(type, binder->name);
        binder = next(binder);
        joins = joins && binder != nullptr && binder->number == implicit &&
                same_raw(binder->parts[0], type);
      }
      bool is_bare = implicit == 0 && (type->kind == RawKind::Hole ||
                                       (may_be_bare && is_first && binder == nullptr));
      out_ += is_bare ? " " : implicit != 0 ? " {" : " (";
      out_.append(names, 1);
      optional(" : ", type);
      out_ += is_bare ? "" : implicit != 0 ? "}" : ")";
    }
  }

  void quantifier(RawTerm term, std::string_view keyword, std::string_view separator) {
    out_ += keyword;
    RawTerm body = nullptr;
    binders(term, true, [&](RawTerm binder) {
      body = binder->parts[1];
      return body->kind == term->kind ? body : nullptr;
    });
    after(separator, body);
  }

  void fix(RawTerm term) {
    Span<RawTerm> parameters = term->parts.first(term->parts.size() - 2);
    out_ += "fix ";
    name(term->name);
    std::size_t index = 0;
    binders(parameters.empty() ? nullptr : parameters[0], false,
            [&](RawTerm) { return ++index < parameters.size() ? parameters[index] : nullptr; });
    if (term->number != 0 && parameters.size() > 1) {
      out_ += " {struct " + parameters[term->number - 1]->name.text() + '}';
    }
    optional(" : ", term->parts[parameters.size()]);
    after(" := ", term->parts.back());
  }

  void match(RawTerm term) {
    std::size_t count = term->number;
    out_ += "match ";
    separated(term->parts.first(count), ", ");
    optional(" return ", term->parts[count], kArgumentLevel);
    out_ += " with";
    for (RawTerm branch : term->parts.subspan(count + 1)) {
      for (std::size_t i = 0; i + count < branch->parts.size(); i += count) {
        out_ += " | ";
        separated(branch->parts.subspan(i, count), ", ");
      }
      after(" => ", branch->parts.back());
    }
    out_ += " end";
  }

  void formatted(RawTerm term) {
    std::string format = term->name.text();
    for (RawTerm part : term->parts) {
      std::size_t place = format.find('$');
      std::size_t digits = 0;
      int level = std::stoi(format.substr(place + 1), &digits);
      after(format.substr(0, place), part, level);
      format.erase(0, place + 1 + digits);
    }
    out_ += format;
  }

  void tuple(RawTerm term) {
    if (term->kind != RawKind::Pair) return print(term);
    tuple(term->parts[0]);
    after(", ", term->parts[1]);
  }

  void operation(RawTerm term, const Operator& op) {
    if (term->parts.size() == 2) {
      print(term->parts[0], op.left);
      out_ += ' ';
    }
    out_ += symbol(op);
    after(" ", term->parts.back(), op.right);
  }

  void bare(RawTerm term) {
    Span<RawTerm> parts = term->parts;
    switch (term->kind) {
      case RawKind::Name:
      case RawKind::Hole: return name(term->name);
      case RawKind::Explicit: out_ += '@'; return name(term->name);
      case RawKind::Meta: out_ += '?'; return name(term->name);
      case RawKind::Number: out_ += std::to_string(term->number); return;
      case RawKind::String:
        out_ += '"';
        for (char c : term->name.text()) out_.append(c == '"' ? 2 : 1, c);
        out_ += '"';
        return;
      case RawKind::SecondOrder:
        out_ += "@?" + term->name.text() + ' ';
        return separated(parts, " ", kArgumentLevel);
      case RawKind::Apply:
        print(parts[0], parts[0]->kind == RawKind::Explicit ? kApplicationLevel : kArgumentLevel);
        if (parts.size() > 1) out_ += ' ';
        return separated(parts.subspan(1), " ", kArgumentLevel);
      case RawKind::Named:
        after('(' + term->name.text() + ":=", parts[0]);
        out_ += ')';
        return;
      case RawKind::Forall: return quantifier(term, unicode_ ? "∀" : "forall", ", ");
      case RawKind::Exists: return quantifier(term, unicode_ ? "∃" : "exists", ", ");
      case RawKind::Lambda:
        return quantifier(term, unicode_ ? "λ" : "fun", unicode_ ? ", " : " => ");
      case RawKind::Pair:
        out_ += '(';
        tuple(term);
        out_ += ')';
        return;
      case RawKind::List:
        out_ += '[';
        separated(parts, "; ");
        out_ += ']';
        return;
      case RawKind::Cast: print(parts[0], kCastLevel - 1); return after(" : ", parts[1]);
      case RawKind::Between: {
        const Operator& less = *operator_of(RawKind::Less);
        print(parts[0], less.left);
        for (int i : {0, 1}) {
          after(((term->number >> i) & 1) != 0 ? " < " : " <= ", parts[i + 1], less.right);
        }
        return;
      }
      case RawKind::Scoped:
        print(parts[0], kArgumentLevel);
        out_ += '%';
        return name(term->name);
      case RawKind::Let:
        out_ += "let ";
        name(term->name);
        optional(" : ", parts[0]);
        after(" := ", parts[1]);
        return after(" in ", parts[2]);
      case RawKind::LetTuple:
        out_ += "let (";
        separated(parts.first(parts.size() - 2), ", ");
        after(") := ", parts[parts.size() - 2]);
        return after(" in ", parts.back());
      case RawKind::If:
        after("if ", parts[0]);
        after(" then ", parts[1]);
        return after(" else ", parts[2]);
      case RawKind::Match: return match(term);
      case RawKind::Subject:
        print(parts[0], kCastLevel);
        if (!term->name.empty()) out_ += " as " + term->name.text();
        return optional(" in ", parts[1], kArgumentLevel);
      case RawKind::Alias:
        print(parts[0], kApplicationLevel);
        out_ += " as ";
        return name(term->name);
      case RawKind::Fix: return fix(term);
      case RawKind::Notation: return formatted(term);
      case RawKind::At:
        print(parts[0], kArgumentLevel);
        out_ += " at ";
        return separated(parts.subspan(1), " ");
      case RawKind::Branch:
      case RawKind::Binder: return separated(parts, " ");
      default: return operation(term, *operator_of(term->kind));
    }
  }

  std::string& out_;
  bool unicode_;
};

}  // namespace

void print_raw(std::string& out, RawTerm term, int level) {
  RawPrinter(out, false).print(term, level);
}

void print_raw_unicode(std::string& out, RawTerm term) { RawPrinter(out, true).print(term); }

}  // namespace ltac
