#include "oracle/ltac/syntax/clause_reader.h"

#include <string>

#include "oracle/ltac/syntax/primitive_words.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac {

void ClauseReader::reduction() {
  std::optional<Reduction> known = find_word<Reduction>(kReductionWords, tokens_.peek().text);
  if (!known) {
    if (!tokens_.is_identifier()) tokens_.expected("a reduction");
    not_modelled(tokens_.peek().text);
  }
  tokens_.take();
  switch (result_.reduction = *known) {
    case Reduction::Cbv:
    case Reduction::Lazy: return rules();
    case Reduction::Compute: return constants();
    case Reduction::Simpl: return simpl_argument();
    case Reduction::Fold: do { argument();
      } while (starts_argument(tokens_));
      return;
    case Reduction::Unfold:
    case Reduction::Pattern:
      do {
        if (tokens_.is(TokenKind::String)) not_modelled("of a notation");
        argument();
        occurrences(terms_.size() - 1);
      } while (tokens_.accept(","));
      return;
    case Reduction::Hnf:
    case Reduction::Red: return;
  }
}

void ClauseReader::simpl_argument() {
  if (tokens_.is("[") || tokens_.is("-")) not_modelled("with a list of constants");
  if (tokens_.is(TokenKind::String)) not_modelled("of a notation");
  if (!starts_argument(tokens_)) return;
  // `simpl (f)` is a pattern, and `simpl f` stands for the calls of f.
  if (subject().enclosed) terms_.back() = raw_node(arena_, RawKind::Apply, {terms_.back()});
  occurrences(terms_.size() - 1);
}

void ClauseReader::rules() {
  for (bool more = true; more;) {
    more = false;
    for (const ReductionRule& each : kReductionRules) {
      if (!tokens_.accept(each.word)) continue;
      more = true;
      result_.flags |= each.rule;
      if (each.rule == kDelta) constants();
    }
  }
  for (std::string_view part : {"match", "fix", "cofix"}) refuse(part);
  if (result_.flags == 0) constants();
}

void ClauseReader::constants() {
  if (tokens_.accept("-")) {
    result_.flags |= kExceptListed;
  } else if (!tokens_.is("[")) {
    return;
  }
  tokens_.expect("[");
  if ((result_.flags & kAllRules) == 0) result_.flags |= kAllRules;
  do {
    Offset at = tokens_.at();
    terms_.push_back(
        make_raw(arena_, {.kind = RawKind::Name, .at = at, .name = tokens_.expect_identifier()}));
  } while (!tokens_.accept("]"));
}

void ClauseReader::occurrences(std::size_t term) {
  if (!tokens_.accept("at")) return;
  if (!tokens_.is(TokenKind::Number)) not_modelled("at anything but numbers");
  std::vector<RawTerm> parts{terms_[term]};
  while (tokens_.is(TokenKind::Number)) {
    parts.push_back(make_raw(arena_, {.kind = RawKind::Number, .number = number()}));
  }
  terms_[term] =
      make_raw(arena_, {.kind = RawKind::At, .at = parts[0]->at, .parts = arena_.copy(parts)});
}

void ClauseReader::place() {
  if (!tokens_.accept("in")) return;
  if (accept_symbol("*")) {
    result_.flags |= kInHypotheses;
    if (!accept_symbol("|-") || accept_symbol("*")) result_.flags |= kInConclusion;
    return;
  }
  if (tokens_.is("(")) not_modelled("in a part of a hypothesis");
  if (!at_symbol("|-")) {
    do {
      name();
    } while (tokens_.accept(","));
  }
  if (accept_symbol("|-") && accept_symbol("*")) result_.flags |= kInConclusion;
  if (names_.empty() && (result_.flags & kInConclusion) == 0) not_modelled("in no place");
}

bool ClauseReader::named_term(std::string_view separator, bool may_count) {
  Tokens ahead = tokens_;
  if (!ahead.accept("(") ||
      !(ahead.is_identifier() || (may_count && ahead.is(TokenKind::Number)))) {
    return false;
  }
  Name name(ahead.take().text);
  if (!ahead.accept(separator)) return false;
  tokens_ = ahead;
  names_.push_back(name);
  terms_.push_back(read_term(tokens_, arena_));
  tokens_.expect(")");
  return true;
}

Operand ClauseReader::with_bindings() {
  argument();
  return {.bindings = bindings()};
}

Span<Name> ClauseReader::bindings() {
  if (!tokens_.accept("with")) return {};
  std::vector<Name> bound;
  for (; named_term(":=", true); names_.pop_back()) bound.push_back(names_.back());
  if (bound.empty()) {
    do {
      argument();
      bound.emplace_back();
    } while (starts_argument(tokens_) && !tokens_.is("eqn"));
  }
  return arena_.copy(bound);
}

bool ClauseReader::at_bindings() const {
  Tokens ahead = tokens_;
  if (!ahead.accept("with")) return false;
  if (ahead.is("|")) return false;
  while (ahead.is_identifier() || ahead.is("_")) ahead.take();
  return !ahead.is(":=") && !ahead.is("::=");
}

void ClauseReader::refuse_bindings() {
  if (at_bindings()) refuse("with");
}

void ClauseReader::as_pattern() {
  if (tokens_.accept("as")) patterns_.push_back(pattern());
}

void ClauseReader::argument() { terms_.push_back(read_term(tokens_, arena_, kArgumentLevel)); }

Operand ClauseReader::subject() {
  Operand operand{.enclosed = tokens_.is("("), .counts = tokens_.is(TokenKind::Number)};
  argument();
  operand.enclosed = operand.enclosed && terms_.back()->kind == RawKind::Name;
  return operand;
}

void ClauseReader::name() { names_.push_back(tokens_.expect_identifier()); }

void ClauseReader::names() {
  while (tokens_.is_identifier()) name();
}

std::uint32_t ClauseReader::number() {
  return static_cast<std::uint32_t>(tokens_.expect_number(kMaxLevel, "a number"));
}

void ClauseReader::refuse(std::string_view clause) {
  if (tokens_.is(clause)) not_modelled("... " + std::string(clause));
}

}  // namespace ltac
