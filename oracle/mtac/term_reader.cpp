// The notations of the monad. Their levels are Mtac2's.
#include "oracle/mtac/term_reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/print/notation.h"
#include "oracle/mtac/infix.h"
#include "oracle/vernacular/sentences.h"

namespace ltac::mtac {
namespace {

constexpr int kBindLevel = 20;
constexpr int kMapLevel = 61;
constexpr int kPipeLevel = 70;
constexpr int kAssignLevel = 80;
constexpr int kSequenceLevel = 100;

/// No term can mention it, as it is no identifier.
constexpr Name kHidden("e·");

struct Arrow {
  std::string_view symbol;
  std::string_view strategy;
};
constexpr Arrow kArrows[] = {
    {"=u>", "M.UniCoq"}, {"=c>", "M.UniCoq"}, {"=>", "M.UniMatch"}, {"=n>", "M.UniMatchNoRed"}};

bool is_arrow(std::string_view text) {
  return std::any_of(std::begin(kArrows), std::end(kArrows),
                     [&](const Arrow& arrow) { return arrow.symbol == text; });
}

/// `T` for `M T`.
RawTerm inside_monad(RawTerm type) {
  if (type->kind == RawKind::Hole) return type;
  bool is_monadic = type->kind == RawKind::Apply && type->parts.size() == 2 &&
                    (type->parts[0]->name == Name("M") || type->parts[0]->name == Name("M.t"));
  if (!is_monadic) throw NotModelled(type->at, "a `return` that is not `M T` is not modelled");
  return type->parts[1];
}

}  // namespace

RawTerm MtacTermReader::call(std::string_view name, Offset at, std::vector<RawTerm> args) {
  RawTerm head = node(RawKind::Explicit, at, {}, Name(name));
  if (args.empty()) return head;
  for (RawTerm& arg : args) arg = arg == nullptr ? hole(at) : arg;
  args.insert(args.begin(), head);
  return node(RawKind::Apply, at, args);
}

RawTerm MtacTermReader::prefix_notation(int level) {
  Tokens& in = tokens();
  if (RawTerm written = data(level)) return written;
  if (level < kApplicationLevel) return nullptr;
  bool names_result = (in.is_identifier() || in.is("_")) && in.peek_second().text == "<-" &&
                      in.peek_second().kind == TokenKind::Symbol;
  if (level >= kBindLevel && (names_result || in.is("'"))) return bind();
  if (in.is("\\") && in.peek_second().text.starts_with("nu")) return nu();
  if (is_among(in, "mfix1 mfix2 mfix3 mfix4 mfix5")) return mfix();
  if (in.is("mmatch")) return mmatch();
  if (in.is("mtry")) return mtry();
  if (in.is("mif")) return mif();
  if (is_among(in, "dcase mfail mtmmatch match_goal")) {
    throw NotModelled(in.at(), fmt::format("Mtac2's {} is not modelled", in.peek().text));
  }
  if (!in.is("!")) return nullptr;
  Offset at = in.take().at;
  return call("M.array_get", at, {nullptr, term(kApplicationLevel), binary(0, at)});
}

RawTerm MtacTermReader::infix_notation(RawTerm left, int level) {
  if (RawTerm changed = rescoped(left)) return changed;
  Tokens& in = tokens();
  Offset at = left->at;
  for (const Infix* infix = notations_.infixes; infix != nullptr; infix = infix->older) {
    if (level < infix->level || !accept_symbol(in, infix->symbol)) continue;
    return node(RawKind::Apply, at,
                {node(RawKind::Name, at, {}, infix->head), left, term(infix->right)});
  }
  auto accept = [&](std::string_view symbol, int own) { return level >= own && in.accept(symbol); };
  if (accept(";;", kSequenceLevel)) {
    return call("M.bind", at, {nullptr, nullptr, left, lambda(Name(), hole(at), term())});
  }
  if (accept(">>=", kPipeLevel))
    return call("M.bind", at, {nullptr, nullptr, left, term(kPipeLevel - 1)});
  if (accept("=<<", kPipeLevel))
    return call("M.bind", at, {nullptr, nullptr, term(kPipeLevel - 1), left});
  if (accept("<$>", kMapLevel))
    return call("M.fmap", at, {nullptr, nullptr, left, term(kMapLevel - 1)});
  if (accept("<*>", kMapLevel))
    return call("M.fapp", at, {nullptr, nullptr, left, term(kMapLevel - 1)});
  if (accept("::=", kAssignLevel)) {
    return call("M.array_set", at, {nullptr, left, binary(0, at), term(kSequenceLevel - 1)});
  }
  return nullptr;
}

bool MtacTermReader::at_argument() const { return starts_argument(tokens()) || at_braces(); }

RawTerm MtacTermReader::bind() {
  Tokens& in = tokens();
  Offset at = in.at();
  in.accept("'");
  RawTerm pattern = term(kArgumentLevel);
  in.expect("<-");
  RawTerm first = term(kSequenceLevel);
  in.expect(";");
  RawTerm rest = term();
  Name name = pattern->name;
  if (pattern->kind != RawKind::Name && pattern->kind != RawKind::Hole) {
    name = kHidden;
    rest = destructuring(at, pattern, node(RawKind::Name, at, {}, name), rest);
  }
  return call("M.bind", at, {nullptr, nullptr, first, lambda(name, hole(at), rest)});
}

RawTerm MtacTermReader::nu() {
  Tokens& in = tokens();
  Offset at = in.take().at;
  if (!in.accept("nu")) throw NotModelled(at, "this variant of `\\nu` is not modelled");
  Name name = binder_name();
  if (in.is(":=")) throw NotModelled(at, "a parameter with a value is not modelled");
  RawTerm type = in.accept(":") ? term() : hole(at);
  in.expect(",");
  return call("M.with_parameter", at, {nullptr, nullptr, lambda(name, type, term())});
}

RawTerm MtacTermReader::mfix() {
  Tokens& in = tokens();
  Token keyword = in.take();
  auto arity = static_cast<std::size_t>(keyword.text.back() - '0');
  Name self = in.expect_identifier();
  Span<RawBinder> parameters = binders();
  if (parameters.size() != arity) {
    throw ReadError(keyword.at, fmt::format("`{}` takes {} binder{}, not {}", keyword.text, arity,
                                            arity == 1 ? "" : "s", parameters.size()));
  }
  in.expect(":");
  if (!in.accept("M.t")) in.expect("M");
  RawTerm result = node(RawKind::Scoped, keyword.at, {term()}, Name("type"));
  in.expect(":=");
  RawTerm body = bind_all(arena(), RawKind::Lambda, parameters, term());
  std::vector<RawTerm> args(arity, nullptr);
  args.push_back(bind_all(arena(), RawKind::Lambda, parameters, result));
  args.push_back(lambda(self, hole(keyword.at), body));
  return call(fmt::format("M.fix{}", arity), keyword.at, args);
}

RawTerm MtacTermReader::mmatch() {
  Tokens& in = tokens();
  Offset at = in.take().at;
  RawTerm subject = term();
  RawTerm domain = in.accept("in") ? term() : nullptr;
  bool is_named = in.accept("as");
  Name name = is_named ? binder_name() : Name();
  if (is_named && !in.is("return")) in.expected("`return`");
  // With `as`, Mtac2's notation gets its subject through unification, which contracts its head.
  if (is_named) subject = node(RawKind::Scoped, subject->at, {subject}, Name("(head)"));
  RawTerm result = in.accept("return") ? inside_monad(term()) : hole(at);
  RawTerm family = nullptr;
  if (is_named || result->kind != RawKind::Hole) {
    family = lambda(name, hole(at), node(RawKind::Scoped, result->at, {result}, Name("type")));
  }
  return match_on(subject, domain, family, clauses());
}

/// Without a `family`, the type of the clauses does not depend on the subject.
RawTerm MtacTermReader::match_on(RawTerm subject, RawTerm domain, RawTerm family, Clauses cases) {
  std::vector<RawTerm> args = {domain, subject, family, cases.list};
  if (cases.otherwise != nullptr) args.push_back(cases.otherwise);
  return call(fmt::format("M.mmatch_{}{}", cases.otherwise == nullptr ? "among" : "else",
                          family == nullptr ? "_plain" : ""),
              subject->at, args);
}

RawTerm MtacTermReader::mtry() {
  Offset at = tokens().take().at;
  RawTerm body = term(kSequenceLevel);
  Clauses cases = clauses();
  RawTerm caught = node(RawKind::Name, at, {}, kHidden);
  if (cases.otherwise == nullptr) cases.otherwise = call("M.raise", at, {nullptr, caught});
  RawTerm handler = lambda(kHidden, hole(at), match_on(caught, nullptr, nullptr, cases));
  return call("M.mtry'", at, {nullptr, body, handler});
}

RawTerm MtacTermReader::mif() {
  Tokens& in = tokens();
  Offset at = in.take().at;
  RawTerm test = term();
  in.expect("then");
  RawTerm then = term();
  in.expect("else");
  RawTerm choice = node(RawKind::If, at, {node(RawKind::Name, at, {}, kHidden), then, term()});
  return call("M.bind", at, {nullptr, nullptr, test, lambda(kHidden, hole(at), choice)});
}

MtacTermReader::Clauses MtacTermReader::clauses() {
  Tokens& in = tokens();
  in.expect("with");
  in.accept("|");
  std::vector<RawTerm> reachable;
  RawTerm otherwise = nullptr;
  do {
    if (in.is("_") && is_arrow(in.peek_second().text)) {
      in.take();
      in.take();
      RawTerm body = term();
      if (otherwise == nullptr) otherwise = body;
    } else if (RawTerm next = clause(); otherwise == nullptr) {
      reachable.push_back(next);
    }
  } while (in.accept("|"));
  RawTerm list = call("M.nil", in.at(), {nullptr});
  in.expect("end");
  for (auto next = reachable.rbegin(); next != reachable.rend(); ++next) {
    list = call("M.cons", (*next)->at, {nullptr, *next, list});
  }
  return {list, otherwise};
}

RawTerm MtacTermReader::clause() {
  Tokens& in = tokens();
  Offset at = in.at();
  std::vector<RawBinder> telescope;
  while (in.is("[") && (in.peek_second().kind == TokenKind::Meta || in.peek_second().text == "?")) {
    in.take();
    in.take_prefix(1);
    Span<RawBinder> group = open_binders();
    telescope.insert(telescope.end(), group.begin(), group.end());
    in.expect("]");
  }
  if (in.is("[") && (in.peek_second().text == "#" || in.peek_second().text == "!")) {
    throw NotModelled(at, "this kind of clause is not modelled");
  }
  RawTerm pattern = term();
  const Arrow* arrow = std::begin(kArrows);
  while (arrow != std::end(kArrows) && !in.accept(arrow->symbol)) ++arrow;
  if (arrow == std::end(kArrows)) in.expected("`=u>` or `=>`");
  if (in.is("[")) throw NotModelled(in.at(), "the equation that a clause may name is not modelled");
  RawTerm made =
      call("M.Pbase", at, {nullptr, nullptr, call(arrow->strategy, at, {}), pattern, term()});
  for (auto binder = telescope.rbegin(); binder != telescope.rend(); ++binder) {
    made =
        call("M.Ptele", at, {nullptr, nullptr, nullptr, lambda(binder->name, binder->type, made)});
  }
  return made;
}

}  // namespace ltac::mtac
