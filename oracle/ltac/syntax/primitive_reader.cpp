#include <algorithm>
#include <vector>

#include "oracle/ltac/syntax/clause_reader.h"
#include "oracle/ltac/syntax/expr.h"
#include "oracle/ltac/syntax/primitive_syntax.h"
#include "oracle/ltac/syntax/primitive_words.h"
#include "oracle/vernacular/term_reader.h"

namespace ltac {
namespace {

using Kind = PrimitiveKind;

class PrimitiveReader : ClauseReader {
 public:
  PrimitiveReader(Tokens& tokens, Arena& arena, Kind kind) : ClauseReader(tokens, arena, kind) {}

  const Primitive* read() {
    if (result_.kind != Kind::Reduce) tokens_.take();
    arguments();
    if (result_.kind >= Kind::Intro) {
      for (std::string_view clause : {"using", "at", "as"}) refuse(clause);
    }
    result_.terms = arena_.copy(terms_);
    result_.names = arena_.copy(names_);
    result_.patterns = arena_.copy(patterns_);
    result_.operands = arena_.copy(operands_);
    const ExprNode node{.kind = ExprKind::Atomic, .primitive = &result_};
    if (result_.kind >= Kind::Intro && !takes_proof(&node)) refuse("by");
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
      case Kind::Right: return constructor_bindings();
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
        if (starts_argument(tokens_)) argument();
        return refuse_bindings();
      case Kind::Discriminate:
        if (starts_argument(tokens_)) operands_.push_back(subject());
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
    if (!tokens_.accept("until")) {
      while (starts_pattern()) patterns_.push_back(pattern());
      return;
    }
    result_.flags = kUntil;
    if (!tokens_.is(TokenKind::Number)) return name();
    result_.number = number();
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

  void assertion() {
    if (named_term(":=", false)) {
      result_.kind = Kind::PoseProof;
    } else if (!named_term(":", false)) {
      argument();
      as_pattern();
    }
  }

  void pose_proof() {
    tokens_.expect("proof");
    if (named_term(":=", false)) return;
    terms_.push_back(read_term(tokens_, arena_));
    as_pattern();
  }

  void apply() {
    if (tokens_.is("<-") || tokens_.is("->")) {
      result_.flags = kDirected;
      operands_.push_back({.reversed = tokens_.take().text == "<-"});
      argument();
      if (tokens_.accept("in")) name();
      return;
    }
    do {
      operands_.push_back(with_bindings());
    } while (tokens_.accept(","));
    if (!tokens_.accept("in")) return;
    do {
      name();
    } while (tokens_.accept(","));
    if (names_.size() == 1) as_pattern();
    if (tokens_.is(",")) not_modelled("... as, in several hypotheses");
  }

  void constructor_bindings() {
    if (!at_bindings()) return;
    terms_.push_back(raw_node(arena_, RawKind::Hole, {}));
    operands_.push_back({.bindings = bindings()});
  }

  void constructor() {
    if (tokens_.is(TokenKind::Number)) {
      result_.flags = kNumbered;
      result_.number = number();
      return constructor_bindings();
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
      refuse("!");
      Operand operand = subject();
      operand.counts = operand.counts && names_cases;
      operand.bindings = bindings();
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
    bool has_one_place = result_.flags == 0 && names_.size() <= 1;
    if (operands_.size() == 1 && has_one_place) occurrences(0);
  }

  void change() {
    argument();
    occurrences(0);
    if (terms_[0]->kind == RawKind::At || tokens_.is("with")) {
      tokens_.expect("with");
      argument();
      if (terms_[0]->kind != RawKind::At) occurrences(0);
    }
    Offset at = tokens_.at();
    place();
    bool has_one_place = (result_.flags & kInHypotheses) == 0 &&
                         names_.size() + ((result_.flags & kInConclusion) != 0 ? 1 : 0) <= 1;
    if (terms_[0]->kind == RawKind::At && !has_one_place) {
      throw ReadError(at, "`change` with an `at` before `in` takes only one place");
    }
  }

  void generalize() {
    if (tokens_.accept("dependent")) {
      result_.flags = kDependent;
      return argument();
    }
    do {
      argument();
      occurrences(terms_.size() - 1);
      operands_.push_back({.has_pattern = tokens_.accept("as")});
      if (operands_.back().has_pattern) {
        patterns_.push_back({IntroKind::Named, tokens_.expect_identifier()});
      }
    } while (tokens_.accept(",") || starts_argument(tokens_));
  }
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
