#include <algorithm>
#include <vector>

#include "oracle/syntax/argument_reader.h"
#include "oracle/syntax/primitive_syntax.h"
#include "oracle/syntax/primitive_words.h"
#include "oracle/syntax/term_reader.h"

namespace ltac {
namespace {

using Kind = PrimitiveKind;

template <class Enum, class Words>
std::optional<Enum> find_word(const Words& words, std::string_view word) {
  auto found = std::find(words.begin(), words.end(), word);
  if (found == words.end()) return std::nullopt;
  return static_cast<Enum>(found - words.begin());
}

class PrimitiveReader : ArgumentReader {
 public:
  PrimitiveReader(Tokens& tokens, Arena& arena, Kind kind)
      : ArgumentReader(tokens, arena), result_{.kind = kind} {}

  const Primitive* read() {
    if (result_.kind != Kind::Reduce) tokens_.take();
    arguments();
    if (result_.kind >= Kind::Intro) {
      for (std::string_view clause : {"using", "at", "as"}) refuse(clause);
      if (result_.kind != Kind::Assert) refuse("by");
    }
    result_.terms = arena_.copy(terms_);
    result_.names = arena_.copy(names_);
    result_.patterns = arena_.copy(patterns_);
    result_.operands = arena_.copy(operands_);
    return arena_.make<Primitive>(result_);
  }

 private:
  void arguments() {
    switch (result_.kind) {
      case Kind::Constr: tokens_.expect(":"); return enclosed("(", ")");
      case Kind::TypeOf: tokens_.expect("of"); return argument();
      case Kind::Eval: return eval();
      case Kind::Fill: name(); return enclosed("[", "]");
      case Kind::Fresh: return fresh();
      case Kind::Intro: return intro();
      case Kind::Intros: return intros();
      case Kind::Exact:
      case Kind::Cut: return argument();
      case Kind::Clear:
      case Kind::Revert: return clear_or_revert();
      case Kind::Assert: return assertion();
      case Kind::PoseProof: return pose_proof();
      case Kind::Apply: return apply();
      case Kind::Constructor: return constructor();
      case Kind::Split:
      case Kind::Left:
      case Kind::Right: return refuse_bindings();
      case Kind::Exists: return exists();
      case Kind::Destruct:
      case Kind::Case:
      case Kind::Elim:
      case Kind::Induction: return analysis();
      case Kind::Symmetry: return place();
      case Kind::Rewrite: return rewrite();
      case Kind::Subst: return names();
      case Kind::Reduce: reduction(); return place();
      case Kind::Change: return change();
      case Kind::Generalize: return generalize();
      case Kind::Specialize: operands_.push_back(with_bindings()); return as_pattern();
      case Kind::Contradiction:
      case Kind::Discriminate:
        if (starts_argument(tokens_)) subject();
        return refuse_bindings();
      case Kind::Congruence:
        if (tokens_.is(TokenKind::Number)) not_modelled("with a bound");
        return refuse_bindings();
      case Kind::Assumption:
      case Kind::Exfalso:
      case Kind::Reflexivity: return;
    }
  }

  // Expressions.

  void enclosed(std::string_view open, std::string_view close) {
    tokens_.expect(open);
    terms_.push_back(read_term(tokens_, arena_));
    tokens_.expect(close);
  }

  void eval() {
    reduction();
    tokens_.expect("in");
    argument();
    std::rotate(terms_.begin(), terms_.end() - 1, terms_.end());
  }

  void fresh() {
    std::vector<Word> words;
    while (tokens_.is(TokenKind::String) || tokens_.is_identifier()) {
      words.push_back(tokens_.is(TokenKind::String) ? Word{.text = tokens_.expect_string(arena_)}
                                                    : Word{tokens_.expect_identifier()});
    }
    result_.words = arena_.copy(words);
  }

  // Tactics.

  void intro() {
    if (tokens_.is_identifier()) name();
    if (tokens_.is_identifier()) not_modelled("with a position");
  }

  void intros() {
    refuse("until");
    while (starts_pattern()) patterns_.push_back(pattern());
  }

  void clear_or_revert() {
    if (tokens_.accept("dependent")) {
      result_.flags = kDependent;
      return name();
    }
    if (result_.kind == Kind::Clear && tokens_.accept("-")) result_.flags = kExcept;
    if (result_.kind == Kind::Revert || result_.flags == kExcept) name();
    names();
  }

  /// Reads `(name separator term)` if that comes next.
  bool named_term(std::string_view separator) {
    Tokens ahead = tokens_;
    if (!ahead.accept("(") || !ahead.is_identifier()) return false;
    Name name = ahead.expect_identifier();
    if (!ahead.accept(separator)) return false;
    tokens_ = ahead;
    names_.push_back(name);
    terms_.push_back(read_term(tokens_, arena_));
    tokens_.expect(")");
    return true;
  }

  void assertion() {
    if (named_term(":=")) {
      result_.kind = Kind::PoseProof;
    } else if (!named_term(":")) {
      argument();
      as_pattern();
    }
  }

  void pose_proof() {
    tokens_.expect("proof");
    if (named_term(":=")) return;
    terms_.push_back(read_term(tokens_, arena_));
    as_pattern();
  }

  void apply() {
    bool reversed = tokens_.is("<-");
    if (reversed || tokens_.is("->")) not_modelled(reversed ? "<-" : "->");
    do {
      operands_.push_back(with_bindings());
    } while (tokens_.accept(","));
    if (!tokens_.accept("in")) return;
    name();
    if (tokens_.is(",")) not_modelled("in several hypotheses");
    as_pattern();
  }

  void constructor() {
    if (tokens_.is(TokenKind::Number)) {
      result_.flags = kNumbered;
      result_.number = number();
    }
    if (tokens_.is_identifier()) not_modelled("with a variable");
    refuse_bindings();
  }

  void exists() {
    if (!starts_argument(tokens_)) not_modelled("without a witness");
    do {
      argument();
      if (starts_argument(tokens_)) not_modelled("with several terms for one constructor");
    } while (tokens_.accept(","));
  }

  void analysis() {
    bool names_cases = result_.kind == Kind::Destruct || result_.kind == Kind::Induction;
    do {
      if (tokens_.is(TokenKind::Number)) not_modelled("of a numbered premise");
      refuse("!");
      bool enclosed = tokens_.is("(");
      std::size_t subject = terms_.size();
      Operand operand = with_bindings();
      operand.enclosed = enclosed && terms_[subject]->kind == RawKind::Name;
      if (names_cases && tokens_.accept("as")) {
        operand.has_pattern = true;
        if (!tokens_.is_identifier() && !at_symbol("[") && !at_symbol("(")) {
          tokens_.expected("a pattern for the cases");
        }
        patterns_.push_back(pattern());
      }
      if (names_cases && tokens_.accept("eqn")) {
        operand.has_equation = true;
        expect_symbol(":");
        patterns_.push_back(pattern());
      }
      operands_.push_back(operand);
    } while (result_.kind == Kind::Destruct && tokens_.accept(","));
    if (!names_cases) return;
    refuse("in");
    if (tokens_.is(",")) not_modelled("on several terms");
  }

  void rewrite() {
    do {
      bool reversed = accept_symbol("<-");
      if (!reversed) accept_symbol("->");
      std::uint32_t times = 0;
      if (tokens_.is(TokenKind::Number) && (times = number()) == 0) not_modelled("0 times");
      Repetition repetition = Repetition::Exactly;
      if (tokens_.is(TokenKind::Meta)) {
        repetition = Repetition::WhilePossible;
        Token meta = tokens_.take();
        terms_.push_back(
            make_raw(arena_, {.kind = RawKind::Name, .at = meta.at, .name = Name(meta.text)}));
      } else {
        if (accept_symbol("?")) {
          repetition = Repetition::WhilePossible;
        } else if (accept_symbol("!") && times == 0) {
          repetition = Repetition::AtLeastOnce;
        }
        argument();
      }
      operands_.push_back(
          {.reversed = reversed, .repetition = repetition, .times = times, .bindings = bindings()});
    } while (tokens_.accept(","));
    place();
  }

  void change() {
    argument();
    if (tokens_.accept("with")) argument();
    place();
  }

  void generalize() {
    if (tokens_.accept("dependent")) {
      result_.flags = kDependent;
      return argument();
    }
    do {
      argument();
    } while (tokens_.accept(",") || starts_argument(tokens_));
  }

  // Reductions.

  void reduction() {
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
      case Reduction::Simpl:
        if (starts_argument(tokens_) || tokens_.is("[") || tokens_.is("-")) {
          not_modelled("with an argument");
        }
        return;
      case Reduction::Fold: do { argument();
        } while (starts_argument(tokens_));
        return;
      case Reduction::Unfold:
      case Reduction::Pattern:
        do {
          if (tokens_.is(TokenKind::String)) not_modelled("of a notation");
          argument();
          occurrences();
        } while (tokens_.accept(","));
        return;
      case Reduction::Hnf:
      case Reduction::Red: return;
    }
  }

  void rules() {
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

  void constants() {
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

  void occurrences() {
    if (!tokens_.accept("at")) return;
    if (!tokens_.is(TokenKind::Number)) not_modelled("at anything but numbers");
    std::vector<RawTerm> parts{terms_.back()};
    while (tokens_.is(TokenKind::Number)) {
      parts.push_back(make_raw(arena_, {.kind = RawKind::Number, .number = number()}));
    }
    terms_.back() =
        make_raw(arena_, {.kind = RawKind::At, .at = parts[0]->at, .parts = arena_.copy(parts)});
  }

  // Clauses.

  void place() {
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

  Operand with_bindings() {
    argument();
    return {.bindings = bindings()};
  }

  Span<Name> bindings() {
    if (!tokens_.accept("with")) return {};
    std::vector<Name> bound;
    for (; named_term(":="); names_.pop_back()) bound.push_back(names_.back());
    if (bound.empty()) {
      Tokens ahead = tokens_;
      if (ahead.accept("(") && ahead.is(TokenKind::Number) && ahead.peek_second().text == ":=") {
        not_modelled("with a numbered premise");
      }
      do {
        argument();
        bound.emplace_back();
      } while (starts_argument(tokens_) && !tokens_.is("eqn"));
    }
    return arena_.copy(bound);
  }

  /// A `with` that joins two bindings of a `let` or two definitions is not a clause.
  void refuse_bindings() {
    Tokens ahead = tokens_;
    if (!ahead.accept("with")) return;
    while (ahead.is_identifier() || ahead.is("_")) ahead.take();
    if (!ahead.is(":=") && !ahead.is("::=") && !ahead.is("|")) refuse("with");
  }

  void as_pattern() {
    if (tokens_.accept("as")) patterns_.push_back(pattern());
  }

  // Tokens.

  void argument() { terms_.push_back(read_term(tokens_, arena_, kArgumentLevel)); }
  void subject() {
    if (tokens_.is(TokenKind::Number)) not_modelled("of a numbered premise");
    argument();
  }
  void name() { names_.push_back(tokens_.expect_identifier()); }
  void names() {
    while (tokens_.is_identifier()) name();
  }
  std::uint32_t number() {
    return static_cast<std::uint32_t>(tokens_.expect_number(kMaxLevel, "a number"));
  }

  void refuse(std::string_view clause) {
    if (tokens_.is(clause)) not_modelled("... " + std::string(clause));
  }

  Primitive result_;
  std::vector<RawTerm> terms_;
  std::vector<Name> names_;
  std::vector<IntroPattern> patterns_;
  std::vector<Operand> operands_;
};

/// Whether the second token completes a first word that is not enough on its own.
bool is_completed(Kind kind, const Tokens& tokens) {
  switch (kind) {
    case Kind::Constr: return tokens.peek_second().text == ":";
    case Kind::TypeOf: return tokens.peek_second().text == "of";
    case Kind::PoseProof: return tokens.peek_second().text == "proof";
    default: return true;
  }
}

}  // namespace

const Primitive* read_primitive(Tokens& tokens, Arena& arena) {
  if (!tokens.is(TokenKind::Word)) return nullptr;
  std::string_view word = tokens.peek().text;
  std::optional<Kind> kind = find_word<Kind>(kPrimitiveWords, word);
  if (!kind && find_word<Reduction>(kReductionWords, word)) kind = Kind::Reduce;
  if (!kind || !is_completed(*kind, tokens)) return nullptr;
  return PrimitiveReader(tokens, arena, *kind).read();
}

}  // namespace ltac
