#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "oracle/base/suggest.h"
#include "oracle/logic/kernel/signature.h"
#include "oracle/ltac/syntax/keywords.h"
#include "oracle/ltac/syntax/operands.h"
#include "oracle/ltac/syntax/primitive_syntax.h"
#include "oracle/ltac/syntax/tactic_reader.h"
#include "oracle/vernacular/declaration_reader.h"

namespace ltac {
namespace {

/// The names that `let rec` binds, found before its expressions are read, as they may use them.
std::vector<Name> recursive_names(Tokens tokens) {
  std::vector<Name> names;
  std::size_t brackets = 0;
  std::size_t owed_ins = 0;  // Outside brackets, by each open `let` and `eval`.
  for (bool at_binding = true; !tokens.is(TokenKind::Period) && !tokens.is(TokenKind::End);) {
    if (at_binding && tokens.is_identifier()) names.emplace_back(tokens.peek().text);
    at_binding = brackets == 0 && owed_ins == 0 && tokens.is("with");
    if (tokens.is("(") || tokens.is("[") || tokens.is("[>") || tokens.is("match") ||
        tokens.is("lazymatch") || tokens.is("multimatch")) {
      ++brackets;
    } else if (tokens.is(")") || tokens.is("]") || tokens.is("end")) {
      if (brackets-- == 0) break;
    } else if (brackets == 0 && (tokens.is("let") || tokens.is("eval"))) {
      ++owed_ins;
    } else if (brackets == 0 && tokens.is("in") && owed_ins-- == 0) {
      break;
    }
    tokens.take();
  }
  return names;
}

/// A definition sees no goal, so Coq wants each name in it to be global or bound. Where a tactic
/// such as `intro H` binds a name is subtle; here it counts anywhere in the definition.
void require_bound_names(Expr body, const Signature& signature) {
  std::unordered_set<Name, NameHash> bound;
  std::vector<std::pair<Name, Offset>> uses;
  for (std::vector<Expr> pending = {body}; !pending.empty();) {
    Expr node = pending.back();
    pending.pop_back();
    pending.insert(pending.end(), node->kids.rbegin(), node->kids.rend());
    bound.insert(node->names.begin(), node->names.end());
    bool is_literal =
        node->kind == ExprKind::Query && node->primitive->kind == PrimitiveKind::Fresh;
    for_each_operand_name(node, [&](Name name, NameRole role, Offset at) {
      if (role == NameRole::Introduces) bound.insert(name);
      if (role == NameRole::Uses && !is_literal) uses.emplace_back(name, at);
    });
  }
  for (auto [name, at] : uses) {
    if (bound.contains(name) || is_declared(signature, name)) continue;
    throw UnboundName(at, fmt::format("the name `{}` is not bound; a definition sees no hypothesis",
                                      name.text()));
  }
}

/// The atomic tactic that is written with this word alone, or null.
const Primitive* nullary_tactic(std::string_view word, Arena& arena) {
  Tokens tokens(word);
  try {
    const Primitive* read = read_primitive(tokens, arena);
    return read != nullptr && read->kind >= PrimitiveKind::Intro ? read : nullptr;
  } catch (const ReadError&) {
    return nullptr;
  } catch (const NotModelled&) {
    return nullptr;
  }
}

}  // namespace

bool TacticReader::at_quotation() const {
  constexpr std::string_view kKinds[] = {"ltac",  "ltac2",    "uconstr",      "open_constr",
                                         "ident", "ipattern", "intropattern", "integer"};
  return std::any_of(std::begin(kKinds), std::end(kKinds),
                     [&](auto kind) { return tokens_.is(kind); }) &&
         tokens_.peek_second().text == ":";
}

bool TacticReader::is_variable(Name name) const {
  auto found = variables_.find(name);
  return found != variables_.end() && found->second > 0;
}

bool TacticReader::is_term(Name name) const {
  Span<RawBinder> hypotheses = context_.hypotheses.value_or(Span<RawBinder>());
  return is_declared(*context_.signature, name) ||
         std::any_of(hypotheses.begin(), hypotheses.end(),
                     [&](const RawBinder& binder) { return binder.name == name; });
}

Span<Name> TacticReader::parameters() {
  std::vector<Name> names;
  while (tokens_.is_identifier() || tokens_.is("_")) {
    names.push_back(tokens_.accept("_") ? Name() : tokens_.expect_identifier());
  }
  return arena_.copy(names);
}

Expr TacticReader::abstraction(Span<Name> parameters, Offset at) {
  Bound bound(*this, parameters);
  Expr body = sequence(Use::Value);
  if (parameters.empty()) return body;
  return make({.kind = ExprKind::Fun, .at = at, .names = parameters, .kids = arena_.list({body})});
}

Expr TacticReader::definition_body(bool& redefines) {
  Offset at = tokens_.at();
  Span<Name> names = parameters();
  redefines = tokens_.accept("::=");
  if (!redefines) tokens_.expect(":=");
  Expr body = abstraction(names, at);
  if (!is_open_ended(*context_.signature)) require_bound_names(body, *context_.signature);
  return body;
}

Expr TacticReader::let(Use use, Offset at) {
  bool recursive = tokens_.accept("rec");
  std::vector<Name> names;
  std::vector<Expr> kids;
  std::vector<Name> own = recursive ? recursive_names(tokens_) : std::vector<Name>();
  {
    Bound bound(*this, own);
    do {
      Offset name_at = tokens_.at();
      Name name = tokens_.accept("_") ? Name() : tokens_.expect_identifier();
      if (!name.empty() && std::find(names.begin(), names.end(), name) != names.end()) {
        throw ReadError(name_at, fmt::format("`{}` is bound twice in one `let`", name.text()));
      }
      names.push_back(name);
      Span<Name> own_parameters = name.empty() && is_modern() ? Span<Name>() : parameters();
      tokens_.expect(":=");
      kids.push_back(abstraction(own_parameters, name_at));
    } while (tokens_.accept("with"));
  }
  tokens_.expect("in");
  Bound bound(*this, names);
  kids.push_back(sequence(use));
  return make({.kind = recursive ? ExprKind::LetRec : ExprKind::Let,
               .at = at,
               .names = arena_.copy(names),
               .kids = arena_.copy(kids)});
}

Expr TacticReader::match(Use use, Offset at, std::uint8_t flags) {
  if (tokens_.is("reverse") && tokens_.peek_second().text == "goal") {
    tokens_.take();
    flags |= kReverseMatch;
  }
  bool on_goal = tokens_.accept("goal");
  std::vector<Expr> kids;
  if (!on_goal) kids.push_back(sequence(Use::Value));
  tokens_.expect("with");
  tokens_.accept("|");
  do {
    kids.push_back(clause(use, on_goal));
  } while (tokens_.accept("|"));
  if (!tokens_.accept("end")) tokens_.expected("`|` or `end`");
  return make({.kind = on_goal ? ExprKind::MatchGoal : ExprKind::MatchTerm,
               .flags = flags,
               .at = at,
               .kids = arena_.copy(kids)});
}

Expr TacticReader::clause(Use use, bool on_goal) {
  Offset at = tokens_.at();
  std::vector<HypothesisPattern> hyps;
  TermPattern concl;
  if (tokens_.is("_") && tokens_.peek_second().text == "=>") {
    tokens_.take();
  } else if (!on_goal) {
    concl = term_pattern();
  } else {
    bool bracketed = tokens_.accept("[");
    while (!tokens_.accept("|-")) {
      if (!hyps.empty() && !tokens_.accept(",")) tokens_.expected("`,` or `|-`");
      Name name = tokens_.accept("_") ? Name() : tokens_.expect_identifier();
      if (tokens_.is(":=")) {
        throw NotModelled(tokens_.at(), "patterns for local definitions are not modelled");
      }
      tokens_.expect(":");
      hyps.push_back({name, term_pattern()});
    }
    concl = term_pattern();
    if (bracketed) tokens_.expect("]");
  }
  tokens_.expect("=>");
  const Pattern* pattern = make_pattern(arena_, arena_.copy(hyps), concl);
  Bound bound(*this, pattern->binders);
  ExprNode node = *make_clause(arena_, pattern, sequence(use));
  node.at = at;
  return make(node);
}

TermPattern TacticReader::term_pattern() {
  if (!tokens_.accept("context") && (is_modern() || !tokens_.accept("appcontext"))) {
    return {.term = read_term(tokens_, arena_)};
  }
  Name name = tokens_.is("[") ? Name() : tokens_.expect_identifier();
  tokens_.expect("[");
  RawTerm term = read_term(tokens_, arena_);
  tokens_.expect("]");
  return {.term = term, .in_context = true, .context = name};
}

Expr TacticReader::primitive() {
  Offset at = tokens_.at();
  const Primitive* read = read_primitive(tokens_, arena_);
  if (read == nullptr) return nullptr;
  if (read->kind == PrimitiveKind::Fill && !is_variable(read->names.front())) {
    throw UnboundName(at, fmt::format("the context `{}` is not bound", read->names.front().text()));
  }
  bool ends_in_term =
      read->kind == PrimitiveKind::PoseProof && read->names.empty() && read->patterns.empty();
  if (ends_in_term && is_modern() && tokens_.is("..")) {
    throw ReadError(tokens_.at(),
                    "Coq takes `..` for a part of the term; put the tactic in parentheses");
  }
  ExprNode node = *make_primitive(arena_, *read);
  node.at = at;
  Expr expr = make(node);
  if (!takes_proof(expr) || !tokens_.is("by")) return expr;
  Offset by = tokens_.take().at;
  Span<Expr> kids = arena_.list({expr, prefixed(Use::Tactic)});
  return make({.kind = ExprKind::By, .at = by, .kids = kids}, at);
}

Expr TacticReader::call(Use use) {
  Token head = tokens_.take();
  auto at_argument = [&] { return starts_argument(tokens_) && !tokens_.is("["); };
  if (!at_argument()) return reference(head, use);
  std::vector<Expr> kids = {reference(head, Use::Tactic)};
  while (at_argument()) kids.push_back(argument());
  return make({.kind = ExprKind::Apply, .at = head.at, .kids = arena_.copy(kids)});
}

Expr TacticReader::quote(RawTerm term, Offset at, std::uint16_t flags) {
  const auto* constr = arena_.make<Primitive>(
      Primitive{.kind = PrimitiveKind::Constr, .flags = flags, .terms = arena_.list({term})});
  return make({.kind = ExprKind::Query, .at = at, .primitive = constr});
}

Expr TacticReader::argument() {
  Offset at = tokens_.at();
  Token second = tokens_.peek_second();
  if (tokens_.is("(") && second.text == ")") return atom(Use::Value);
  if (at_quotation()) {
    if (Token kind = tokens_.take(); kind.text != "ltac") {
      throw NotModelled(at, fmt::format("{}: is not modelled", kind.text));
    }
    tokens_.take();
    if (is_modern() && (!tokens_.is("(") || tokens_.peek_second().text == ")")) {
      tokens_.expected("a tactic in parentheses");
    }
    return tokens_.is_identifier() ? reference(tokens_.take(), Use::Value) : atom(Use::Value);
  }
  if ((tokens_.is("constr") && second.text == ":") || (tokens_.is("type") && second.text == "of") ||
      tokens_.is("fresh") || tokens_.is("eval") || tokens_.is("context") ||
      tokens_.is("numgoals")) {
    return simple(Use::Value);
  }
  Expr read = bare_argument();
  auto* marked = arena_.make<ExprNode>(*read);
  marked->bare = true;
  return marked;
}

Expr TacticReader::bare_argument() {
  Offset at = tokens_.at();
  RawTerm term = read_term(tokens_, arena_, kArgumentLevel);
  if (term->kind != RawKind::Name) return quote(term, at);
  std::string text = term->name.text();
  if (is_variable(term->name)) return reference({.text = text, .at = at}, Use::Value);
  if (is_declared(*context_.signature, term->name)) return quote(term, at);
  if (!is_term(term->name)) {
    if (text == "idtac") return make(ExprKind::Idtac, at, {});
    if (text == "fail") return make(ExprKind::Fail, at, {});
    if (context_.tactics.contains(term->name) || is_unmodelled_tactic(text)) {
      return reference({.text = text, .at = at}, Use::Tactic);
    }
    if (const Primitive* tactic = nullary_tactic(text, arena_)) {
      return make({.kind = ExprKind::Atomic, .at = at, .primitive = tactic});
    }
    // Coq wants every name in a definition to be bound, so this may be a later one.
    if (context_.forward != nullptr) return reference({.text = text, .at = at}, Use::Value);
  }
  return quote(term, at, kOrIdentifier);
}

Expr TacticReader::reference(const Token& token, Use use) {
  Name name(token.text);
  if (is_variable(name)) return make({.kind = ExprKind::Variable, .at = token.at, .name = name});
  auto as_term = [&] {
    return quote(make_raw(arena_, {.kind = RawKind::Name, .at = token.at, .name = name}), token.at);
  };
  if (use == Use::Value && is_term(name)) return as_term();

  Expr defined = make({.kind = ExprKind::Defined, .at = token.at, .name = name});
  if (auto found = context_.tactics.find(name); found != context_.tactics.end()) {
    if (!found->second.empty()) throw NotModelled(token.at, found->second);
    return defined;
  }
  if (!is_unmodelled_tactic(token.text)) {
    if (context_.forward != nullptr) return context_.forward->emplace_back(defined);
    // After the first sentence, a hypothesis may have any name.
    if (use == Use::Value && !context_.hypotheses) return as_term();
  }
  refuse_tactic(name, token.at);
}

void TacticReader::refuse_tactic(Name name, Offset at) const {
  std::string text = name.text();
  if (is_unmodelled_tactic(text) || text.find('.') != std::string::npos) {
    throw NotModelled(at, fmt::format("the tactic {} is not modelled", text));
  }
  if (is_term(name)) throw UnboundName(at, fmt::format("`{}` is a term, not a tactic", text));
  if (is_open_ended(*context_.signature)) {
    throw NotModelled(at, fmt::format("{} is not known; it may come from {}, which is not modelled",
                                      text, context_.signature->open_ended));
  }
  if (text == "info") {
    throw UnboundName(at, fmt::format("the {} dialect does not have `info`; use --dialect {}",
                                      name_of(dialect_), name_of(counterpart_of(dialect_))));
  }
  std::vector<std::string> known;
  for (const auto& [other, count] : variables_) {
    if (count > 0) known.push_back(other.text());
  }
  for (const auto& [other, reason] : context_.tactics) known.push_back(other.text());
  std::sort(known.begin(), known.end());
  for (const PrefixTactical& tactical : kPrefixTacticals) known.emplace_back(tactical.word);
  known.insert(known.end(),
               {"idtac",  "fail",  "first",      "solve",     "intro",       "intros",  "split",
                "left",   "right", "assumption", "exact",     "exfalso",     "clear",   "revert",
                "assert", "apply", "destruct",   "induction", "reflexivity", "rewrite", "simpl"});
  throw UnboundName(at, fmt::format("the name `{}` is not bound{}", text, suggestion(text, known)));
}

}  // namespace ltac
