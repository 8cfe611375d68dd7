#include "oracle/vernacular/declaration_reader.h"

#include <fmt/core.h>

#include <vector>

#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/vernacular/commands.h"
#include "oracle/vernacular/doubts.h"

namespace ltac {
namespace {

constexpr std::string_view kAxioms = "Parameter Parameters Axiom Axioms Conjecture Conjectures";
constexpr std::string_view kVariables = "Variable Variables Hypothesis Hypotheses Context";
constexpr std::string_view kDefinitions = "Definition Example Let Fixpoint Inductive Variant";

bool in_section(const Signature& signature) {
  return signature.section != nullptr && !signature.section->is_module;
}

/// Reads the sentences that declare terms, and adds them to a signature.
class DeclarationReader {
 public:
  DeclarationReader(TermReader& reader, Signature& signature)
      : reader_(reader), tokens_(reader.tokens()), arena_(reader.arena()), signature_(signature) {}

  void read() {
    bool is_variable = is_among(tokens_, kVariables);
    bool is_assumed = is_variable || is_among(tokens_, kAxioms);
    std::string_view keyword = tokens_.take().text;
    if (is_assumed && tokens_.is("Inline") && tokens_.peek_second().text != ":") tokens_.take();
    at_ = tokens_.at();
    if (is_assumed) {
      assumptions(is_variable && in_section(signature_));
    } else if (keyword == "Fixpoint") {
      fixpoint();
    } else if (keyword == "Inductive" || keyword == "Variant") {
      inductive(keyword == "Inductive");
    } else if (keyword == "Let" && in_section(signature_)) {
      throw NotModelled(at_, "`Let` in a section is not modelled");
    } else {
      definition();
    }
  }

 private:
  void finish_sentence() {
    if (tokens_.is("where"))
      throw NotModelled(tokens_.at(), "a notation after `where` is not modelled");
    tokens_.expect_period();
  }

  void add(GlobalKind kind, Name name, Typed typed, Span<RawBinder> binders, RawTerm raw) {
    require_new(signature_, name, at_);
    Workspace space(arena_, kDeclarationFuel, signature_);
    add_global(arena_, signature_,
               {.kind = kind,
                .name = name,
                .type = typed.type,
                .body = typed.term,
                .implicits = implicits_for(space, binders, raw, typed.type)});
  }

  bool has_implicit_arguments(RawTerm raw, Term type) {
    Workspace space(arena_, kDeclarationFuel, signature_);
    bool may_have_more =
        state_of(signature_).declarations != nullptr && whnf(space, type)->is(TermKind::Prod);
    return may_have_more || implicits_for(space, {}, raw, type).implicit != 0;
  }

  void assumptions(bool is_local) {
    Span<RawBinder> binders = reader_.open_binders();
    finish_sentence();
    for (const RawBinder& binder : binders) {
      if (binder.type->kind == RawKind::Hole && (is_local || binders.size() > 1)) {
        throw NotModelled(at_, "a variable with no type is not modelled");
      }
      if (binder.name.empty()) throw ReadError(at_, "expected a name, found `_`");
      Term type =
          elaborate_type_or_throw(arena_, signature_, signature_.variables, binder.type).term;
      if (!is_local) {
        add(GlobalKind::Opaque, binder.name, {nullptr, type}, {}, binder.type);
        continue;
      }
      if (has_implicit_arguments(binder.type, type)) {
        cast_doubt(arena_, signature_,
                   {.doubt = Doubt::Word,
                    .source = "an implicit argument of a variable",
                    .word = binder.name});
      }
      if (find_hypothesis(signature_.variables, binder.name))
        require_new(signature_, binder.name, at_);
      signature_.variables = assume(arena_, signature_.variables, binder.name, type);
      if (!binder.implicit) continue;
      auto* section = arena_.make<Section>(*signature_.section);
      section->implicit_variables = section->implicit_variables.with(arena_, binder.name, true);
      signature_.section = section;
    }
  }

  void definition() {
    Name name = tokens_.expect_identifier();
    Span<RawBinder> binders = reader_.binders();
    RawTerm type = tokens_.accept(":") ? reader_.term() : nullptr;
    if (tokens_.at_period()) throw NotModelled(at_, "a `Let` with a proof is not modelled");
    tokens_.expect(":=");
    if (tokens_.is("Eval"))
      throw NotModelled(tokens_.at(), "`Eval` in a definition is not modelled");
    RawTerm body = reader_.term();
    finish_sentence();
    RawTerm whole =
        type == nullptr
            ? body
            : make_raw(arena_,
                       {.kind = RawKind::Cast, .at = body->at, .parts = arena_.list({body, type})});
    whole = bind_all(arena_, RawKind::Lambda, binders, whole);
    if (whole->height > kMaxNesting + 1) throw too_deep(at_);
    add(GlobalKind::Defined, name,
        elaborate_or_throw(arena_, signature_, signature_.variables, whole), binders,
        type == nullptr ? body : type);
  }

  void fixpoint() {
    Span<RawBinder> binders;
    RawTerm fix = reader_.fixpoint(&binders);
    finish_sentence();
    add(GlobalKind::Defined, fix->name,
        elaborate_or_throw(arena_, signature_, signature_.variables, fix), binders, nullptr);
  }

  /// Whether the braces after a constructor are all that it has, as those of a record are.
  bool at_fields() const {
    Tokens ahead = tokens_;
    for (ahead.take(); !ahead.at_period() && !ahead.is(";") && !ahead.is("}");) ahead.take();
    return !ahead.accept("}") || ahead.at_period() || ahead.is("with");
  }

  void inductive(bool has_eliminators) {
    RawInductive raw{tokens_.expect_identifier(), at_, reader_.binders()};
    if (tokens_.is("|")) throw NotModelled(tokens_.at(), "parameters after `|` are not modelled");
    raw.arity = tokens_.accept(":") ? reader_.term() : nullptr;
    std::vector<RawConstructor> constructors;
    tokens_.expect(":=");
    if (tokens_.is("{")) throw NotModelled(tokens_.at(), "a record is not modelled");
    for (bool more = tokens_.accept("|") || tokens_.is_identifier(); more;
         more = tokens_.accept("|")) {
      Offset at = tokens_.at();
      if (tokens_.peek_second().text == "{" && at_fields()) {
        throw NotModelled(at, "a record is not modelled");
      }
      constructors.push_back({tokens_.expect_identifier(), at, reader_.binders(),
                              tokens_.accept(":") ? reader_.term() : nullptr});
    }
    if (tokens_.is("with"))
      throw NotModelled(tokens_.at(), "mutual inductive types are not modelled");
    finish_sentence();
    raw.constructors = constructors;
    raw.has_eliminators = has_eliminators;
    declare_inductive(arena_, signature_, raw);
  }

  TermReader& reader_;
  Tokens& tokens_;
  Arena& arena_;
  Signature& signature_;
  Offset at_ = 0;
};

/// The declaration that is next is not modelled. If it is a section's, it is in every goal.
const Signature* give_up(Tokens& tokens, Arena& arena, const Signature& signature,
                         const Prefix& prefix, const char* reason) {
  bool is_in_goals = in_section(signature) && (is_among(tokens, kVariables) || tokens.is("Let"));
  auto* after = arena.make<Signature>(skip_declaration(tokens, arena, signature, reason));
  if (is_in_goals && after->spoiled.empty())
    after->spoiled = arena.text(fmt::format("in the section's variables: {}", reason));
  if (!prefix.modifier.empty()) {
    std::string source = fmt::format("`{}`", prefix.modifier);
    cast_doubt(arena, *after, {Doubt::Names, source, Reach::Module});
    cast_doubt(arena, *after, {Doubt::Inference, source, Reach::File});
  }
  return after;
}

/// Throws NotModelled if the declaration that is next may be another than its text says.
void refuse_modifiers(const Signature& signature, const Prefix& prefix, const Tokens& tokens) {
  if (!prefix.modifier.empty()) {
    throw NotModelled(prefix.at, fmt::format("`{}` is not modelled", prefix.modifier));
  }
  bool is_variable = in_section(signature) && is_among(tokens, kVariables);
  if (is_declared_otherwise(signature, prefix) && !is_variable && !signature.has(Feature::Mtac)) {
    std::string_view source =
        prefix.is_polymorphic ? "universe polymorphism" : state_of(signature).declarations->source;
    throw NotModelled(prefix.at, fmt::format("{} is not modelled", source));
  }
}

}  // namespace

const Signature* read_declaration(Tokens& tokens, Arena& arena, const Signature& signature) {
  Tokens before = tokens;
  TermReader reader(tokens, arena);
  const Signature* after = read_declaration(reader, signature, read_prefix(tokens));
  if (after == nullptr) tokens = before;
  return after;
}

const Signature* read_declaration(TermReader& reader, const Signature& signature,
                                  const Prefix& prefix) {
  Tokens& tokens = reader.tokens();
  Arena& arena = reader.arena();
  bool declares = is_among(tokens, kAxioms) || is_among(tokens, kVariables) ||
                  (is_among(tokens, kDefinitions) && (!at_statement(tokens) || has_body(tokens)));
  if (!declares) return read_command(tokens, arena, signature, prefix);
  Tokens start = tokens;
  try {
    refuse_modifiers(signature, prefix, tokens);
    Signature after = signature;
    read_with_care(signature, tokens, [&] { DeclarationReader(reader, after).read(); });
    return arena.make<Signature>(after);
  } catch (const NotModelled& gap) {
    tokens = start;
    return give_up(tokens, arena, signature, prefix, gap.what());
  }
}

const Signature& declare_all(Arena& arena, const Signature& signature, std::string_view text) {
  const Signature* current = &signature;
  for (Tokens tokens(text); !tokens.is(TokenKind::End);) {
    current = read_declaration(tokens, arena, *current);
    if (current == nullptr) tokens.expected("a declaration");
  }
  return *current;
}

const Signature& declare_lemma(Arena& arena, const Signature& signature, Name name, Offset at,
                               Span<RawBinder> binders, RawTerm statement) {
  require_new(signature, name, at);
  auto* after = arena.make<Signature>(signature);
  Global lemma{
      .kind = GlobalKind::Unmodelled, .name = name, .reason = "its statement or its body is not"};
  if (statement != nullptr) {
    Goal goal = state_goal(arena, signature, binders, statement);
    Workspace space(arena, kDeclarationFuel, signature);
    Term type = goal->concl;
    for (Hypotheses hyp = goal->hyps; hyp != signature.variables; hyp = hyp->older) {
      type = make_prod(space, hyp->name, hyp->type, abstract(space, type, hyp->name));
    }
    Implicits implicits = implicits_for(space, binders, statement, type);
    if (!space.halted()) {
      lemma = {.kind = GlobalKind::Opaque, .name = name, .type = type, .implicits = implicits};
      if (in_section(signature))
        lemma.reason = "it takes the section variables that its proof uses";
    }
  }
  add_global(arena, *after, lemma);
  return *after;
}

bool is_declared(const Signature& signature, Name name) {
  return find_global(signature, name) != nullptr ||
         find_hypothesis(signature.variables, name) != nullptr || name == Name("Prop") ||
         name == Name("Set") || name == Name("Type") ||
         (!is_open_ended(signature) && may_be_in_library(signature, name));
}

bool is_open_ended(const Signature& signature) { return !signature.open_ended.empty(); }

}  // namespace ltac
