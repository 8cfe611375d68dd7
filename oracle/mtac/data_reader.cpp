// The notations of Coq's library that tactics need and the kernel does without.
#include <algorithm>
#include <bit>

#include "oracle/logic/print/notation.h"
#include "oracle/mtac/term_reader.h"

namespace ltac::mtac {
namespace {

std::string_view binary_operation(RawKind kind) {
  switch (kind) {
    case RawKind::Plus: return "N.add";
    case RawKind::Times: return "N.mul";
    case RawKind::EqualBool: return "N.eqb";
    case RawKind::LessEqualBool: return "N.leb";
    case RawKind::LessBool: return "N.ltb";
    default: return {};
  }
}

}  // namespace

RawTerm MtacTermReader::data(int level) {
  if (tokens().is(TokenKind::String)) return string();
  if (tokens().is("[") && tokens().peek_second().text == "rl") return flags();
  if (at_braces()) return tokens().peek_second().text == "|" ? record() : sigma();
  return projection(level);
}

bool MtacTermReader::at_braces() const {
  if (!tokens().is("{")) return false;
  Tokens ahead = tokens();
  ahead.take();
  std::string_view after = ahead.peek_second().text;
  return ahead.is("|") || (ahead.is_identifier() && (after == ":" || after == "|" || after == "&"));
}

RawTerm MtacTermReader::string() {
  Offset at = tokens().at();
  std::string_view text = tokens().expect_string(arena());
  if (tokens().accept("%")) tokens().expect("string");
  const std::array bits{call("M.false", at, {}), call("M.true", at, {})};
  RawTerm made = call("M.EmptyString", at, {});
  for (auto byte = text.rbegin(); byte != text.rend(); ++byte) {
    std::vector<RawTerm> code(8);
    for (std::size_t i = 0; i < code.size(); ++i) code[i] = bits[(*byte >> i) & 1];
    made = call("M.String", at, {call("M.Ascii", at, code), made});
  }
  return made;
}

RawTerm MtacTermReader::binary(std::uint64_t number, Offset at) {
  if (number == 0) return call("M.N0", at, {});
  RawTerm digits = call("M.xH", at, {});
  for (int bit = static_cast<int>(std::bit_width(number)) - 2; bit >= 0; --bit) {
    digits = call(((number >> bit) & 1) != 0 ? "M.xI" : "M.xO", at, {digits});
  }
  return call("M.Npos", at, {digits});
}

/// `[rl: RedBeta; RedZeta]`.
RawTerm MtacTermReader::flags() {
  Tokens& in = tokens();
  Tokens start = in;
  in.take();
  in.take();
  if (!in.accept(":")) {
    in = start;
    return nullptr;
  }
  std::vector<RawTerm> items;
  while (!in.accept("]")) {
    if (!items.empty()) in.expect(";");
    items.push_back(term());
  }
  return node(RawKind::List, start.at(), items);
}

RawTerm MtacTermReader::sigma() {
  Tokens& in = tokens();
  Offset at = in.take().at;
  Name name = in.expect_identifier();
  RawTerm domain = in.accept(":") ? term() : hole(at);
  bool of_types = in.accept("&");
  if (!of_types) in.expect("|");
  RawTerm body = node(RawKind::Scoped, at, {term()}, Name("type"));
  in.expect("}");
  return call(of_types ? "M.sigT" : "M.sig", at, {nullptr, lambda(name, domain, body)});
}

RawTerm MtacTermReader::record() {
  Tokens& in = tokens();
  Offset at = in.take().at;
  in.take();
  const Record* kind = notations_.records.find(Name(in.peek().text));
  const Global* constructor = kind == nullptr ? nullptr : signature_.find(kind->constructor);
  if (constructor == nullptr || constructor->kind != GlobalKind::Constructor) {
    in.expected("the field of a record");
  }
  std::vector<RawTerm> args(constructor->inductive->parameters + kind->fields.size(), nullptr);
  do {
    auto field = std::find(kind->fields.begin(), kind->fields.end(), Name(in.peek().text));
    if (field == kind->fields.end()) break;
    in.take();
    Span<RawBinder> parameters = binders();
    in.expect(":=");
    *(args.end() - (kind->fields.end() - field)) =
        bind_all(arena(), RawKind::Lambda, parameters, term());
  } while (in.accept(";"));
  in.expect("|");
  in.expect("}");
  return call(kind->constructor.text(), at, args);
}

/// `r.(f)`, and the arguments that follow it.
RawTerm MtacTermReader::projection(int level) {
  Tokens& in = tokens();
  if (!in.is_identifier() || in.peek_second().text != "." ||
      in.peek_second().kind != TokenKind::Symbol) {
    return nullptr;
  }
  Offset at = in.at();
  RawTerm made = node(RawKind::Name, at, {}, in.expect_identifier());
  while (in.is(".") && in.peek_second().text == "(") {
    in.take();
    in.take();
    RawTerm field = term();
    in.expect(")");
    made = node(RawKind::Apply, at, {field, made});
  }
  while (level >= kApplicationLevel && at_argument()) {
    made = node(RawKind::Apply, at, {made, term(kArgumentLevel)});
  }
  return made;
}

/// `term` with its numbers and operators read as those of `type`, which is `N` or `string`.
RawTerm MtacTermReader::in_scope(const Global* type, RawTerm term) {
  bool is_binary = type == library().binary;
  if (is_binary && term->kind == RawKind::Number) return binary(term->number, term->at);
  std::string_view operation = is_binary                       ? binary_operation(term->kind)
                               : term->kind == RawKind::Append ? "String.append"
                                                               : "";
  if (operation.empty()) return term;
  return call(operation, term->at,
              {in_scope(type, term->parts[0]), in_scope(type, term->parts[1])});
}

/// Gives `%N`, `%string` and `%MC` their meaning, and the places that expect such a type too.
RawTerm MtacTermReader::rescoped(RawTerm term) {
  const Library& mtac = library();
  auto scope_named = [&](Name name) {
    return name == Name("N") ? mtac.binary : name == Name("string") ? mtac.string : nullptr;
  };
  if (term->kind == RawKind::Scoped) {
    if (const Global* type = scope_named(term->name)) return in_scope(type, term->parts[0]);
    return term->name == Name("MC") ? term->parts[0] : nullptr;
  }
  if (term->kind == RawKind::Append && notations_.string_scope) return in_scope(mtac.string, term);
  if (term->kind != RawKind::Cast && term->kind != RawKind::Apply) return nullptr;

  std::vector<RawTerm> parts(term->parts.begin(), term->parts.end());
  if (term->kind == RawKind::Cast) {
    const Global* type = parts[1]->kind == RawKind::Name ? scope_named(parts[1]->name) : nullptr;
    if (type != nullptr) parts[0] = in_scope(type, parts[0]);
  } else if (const Global* head =
                 parts[0]->parts.empty() ? signature_.find(parts[0]->name) : nullptr;
             head != nullptr && head->type != nullptr) {
    ArgumentMask implicit =
        parts[0]->kind == RawKind::Name ? signature_.implicits_of(*head).implicit : 0;
    auto arg = parts.begin() + 1;
    Term type = head->type;
    for (std::size_t i = 0; type->is(TermKind::Prod); ++i, type = type->body()) {
      arg =
          std::find_if(arg, parts.end(), [](RawTerm part) { return part->kind != RawKind::Named; });
      if (arg == parts.end()) break;
      if (has_argument(implicit, i)) continue;
      const Global* expected = head_global(type->domain());
      if (expected == mtac.binary || expected == mtac.string) *arg = in_scope(expected, *arg);
      ++arg;
    }
  }
  if (std::equal(parts.begin(), parts.end(), term->parts.begin())) return nullptr;
  return node(term->kind, term->at, parts);
}

}  // namespace ltac::mtac
