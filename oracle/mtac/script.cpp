#include "oracle/mtac/script.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <unordered_map>

#include "oracle/logic/elaborate/declare.h"
#include "oracle/logic/elaborate/elaboration.h"
#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/kernel/reduction.h"
#include "oracle/mtac/answer.h"
#include "oracle/mtac/engine.h"
#include "oracle/mtac/infix.h"
#include "oracle/mtac/record.h"
#include "oracle/mtac/term_reader.h"
#include "oracle/vernacular/commands.h"
#include "oracle/vernacular/declaration_reader.h"
#include "oracle/vernacular/file_reader.h"

namespace ltac::mtac {
namespace {

/// Modules that the library already holds.
constexpr std::string_view kBuiltIn =
    "M M.M M.notations M.M.notations M.monad_notations notations String Strings.String "
    "Coq.Strings.String StringSyntax Ascii NArith Coq.NArith.NArith BinNat NArith.BinNat BinNums";

/// A copy of `term`, which has no unification variable, in the arena of `budget`.
Term copied(Budget& budget, Term term) {
  if (term->is(TermKind::Var)) return make_var(budget, term->name);
  if (term->is(TermKind::Rel)) return make_rel(budget, term->index);
  std::span<Term> kids = budget.arena().copy(term->kids());
  for (Term& kid : kids) kid = copied(budget, kid);
  return with_kids(budget, term, kids);
}

/// Throws ReadError. The run has halted if there is no program.
Program elaborate_program(Run& run, const Definition& definition) {
  Unifier& unifier = run.unifier();
  Complaint complaint{definition.at};
  Term any = make_sort(Sort::Type);
  Term type = definition.type == nullptr ? unifier.fresh(definition.hyps, any)
                                         : elaborate_open(unifier, definition.hyps, nullptr,
                                                          definition.type, any, &complaint)
                                               .term;
  Typed tactic;
  if (type != nullptr) {
    tactic = elaborate_open(unifier, definition.hyps, nullptr, definition.tactic,
                            make_app(run, library().monad->term, {type}), &complaint);
  }
  if (run.halted()) return {};
  if (!tactic) throw ReadError(complaint.at, complaint.message);
  return {definition.hyps, tactic.term, resolve(run, type)};
}

class ScriptReader : FileReader {
 public:
  ScriptReader(Arena& arena, std::string_view text, Fuel fuel)
      : FileReader(arena, "", library().signature), text_(text), fuel_(fuel) {}

  Script read() {
    try {
      tokens_ = Tokens(text_);
      read_sentences();
    } catch (const ReadError& error) {
      // There is no telling where the next sentence starts.
      if (script_.errors.empty() || script_.errors.back().at != error.at)
        script_.errors.push_back(error);
    }
    script_.signature = signature_;
    return std::move(script_);
  }

 private:
  MtacTermReader term_reader() { return {tokens_, arena_, *signature_, notations_}; }

  void refuse(const Prefix& prefix, const ReadError& error) override {
    if (!prefix.is_undone) script_.errors.push_back(error);
  }

  bool own_command(const Prefix& prefix) override {
    MtacTermReader reader = term_reader();
    if (is_among(tokens_, "From Require Import Export")) {
      imports(tokens_);
    } else if (tokens_.is("Mtac")) {
      new_exception(tokens_);
    } else if (is_among(tokens_, "Record Structure")) {
      record(reader);
    } else if ((at_statement(tokens_) || tokens_.is("Let")) && is_run(tokens_)) {
      definition(reader, prefix.at);
    } else if (is_among(tokens_, "Ltac Tactic")) {
      tokens_.skip_sentence();
    } else {
      return read_infix(tokens_, arena_, *signature_, notations_);
    }
    return true;
  }

  const Signature* declaration(const Prefix& prefix) override {
    if (is_among(tokens_, "Notation Infix")) has_unknown_syntax_ = true;
    if (is_among(tokens_, "Open Close")) note_scope(tokens_);
    MtacTermReader reader = term_reader();
    return read_declaration(reader, *signature_, prefix);
  }

  void note_scope(Tokens tokens) {
    bool opens = tokens.take().text == "Open";
    tokens.take();
    if (tokens.is("string_scope")) notations_.string_scope = opens;
  }

  /// The kernel sees the sentence without the modules that it need not know.
  void imports(Tokens& tokens) {
    bool of_mtac2 = tokens.is("From") && tokens.peek_second().text.starts_with("Mtac2");
    if (tokens.accept("From")) tokens.take();
    std::string rest;
    bool names_module = false;
    for (; tokens.is(TokenKind::Word); tokens.take()) {
      std::string_view word = tokens.peek().text;
      if (is_among(tokens, kBuiltIn) || word.starts_with("Mtac2.")) continue;
      rest.append(word).append(" ");
      names_module |= !is_among(tokens, "Require Import Export");
    }
    tokens.expect_period();
    if (of_mtac2 || !names_module) return;
    bool had_lists = signature_->has(Feature::ListLibrary);
    signature_ = &declare_all(arena_, *signature_, arena_.text(rest + "."));
    if (!had_lists && signature_->has(Feature::ListLibrary)) {
      signature_ = &with_list_lemmas(arena_, *signature_);
    }
  }

  void declare(const Global& global, Offset at) {
    require_new(*signature_, global.name, at);
    auto* after = arena_.make<Signature>(*signature_);
    add_global(arena_, *after, global);
    signature_ = after;
  }

  /// `Mtac Do New Exception E.`
  void new_exception(Tokens& tokens) {
    Offset at = tokens.take().at;
    tokens.expect("Do");
    bool is_enclosed = tokens.accept("(");
    if (!tokens.accept("New")) return tokens.skip_sentence();
    tokens.expect("Exception");
    Name name = tokens.expect_identifier();
    if (is_enclosed) tokens.expect(")");
    tokens.expect_period();
    declare({.kind = GlobalKind::Opaque, .name = name, .type = library().exception->term}, at);
  }

  void record(TermReader& reader) {
    Tokens start = reader.tokens();
    auto* after = arena_.make<Signature>(*signature_);
    try {
      reader.tokens().take();
      read_record(reader, *after, notations_);
      signature_ = after;
    } catch (const NotModelled& gap) {
      reader.tokens() = start;
      signature_ = &skip_declaration(reader.tokens(), arena_, *signature_, gap.what());
    }
  }

  /// Whether the sentence has `:= ltac:(mrun`.
  static bool is_run(Tokens tokens) {
    while (!tokens.at_period()) {
      if (tokens.take().text != ":=") continue;
      while (tokens.accept("(")) {
      }
      if (tokens.accept("ltac") && tokens.accept(":") && tokens.accept("(") && tokens.is("mrun"))
        return true;
    }
    return false;
  }

  void definition(TermReader& reader, Offset prefix_at) {
    Tokens& tokens = reader.tokens();
    Tokens start = tokens;
    Definition made{.at = tokens.take().at,
                    .prefix_at = prefix_at,
                    .signature = signature_,
                    .hyps = signature_->variables,
                    .notations = notations_};
    made.name = tokens.expect_identifier();
    Span<RawBinder> binders;
    try {
      binders = reader.binders();
      if (tokens.accept(":")) made.type = as_type(reader.term());
      tokens.expect(":=");
      int enclosed = 0;
      while (tokens.accept("(")) ++enclosed;
      for (std::string_view word : {"ltac", ":", "(", "mrun"}) tokens.expect(word);
      made.tactic = reader.term();
      for (; enclosed >= 0; --enclosed) tokens.expect(")");
      tokens.expect_period();
      // The statement may be all that tells the type of a binder.
      bool is_annotated = std::none_of(binders.begin(), binders.end(), [](const RawBinder& binder) {
        return binder.type->kind == RawKind::Hole;
      });
      RawTerm statement =
          is_annotated || made.type == nullptr ? raw_name(arena_, Name("Prop")) : made.type;
      made.hyps = state_goal(arena_, *signature_, binders, statement)->hyps;
    } catch (const NotModelled& gap) {
      made.unsupported = arena_.text(gap.what());
    } catch (const ReadError&) {
      if (!has_unknown_syntax_ || tokens.since(made.at).ends_with('.')) throw;
      made.unsupported = "it may use a notation that is not modelled";
    }
    if (!made.unsupported.empty()) {
      tokens = start;
      tokens.skip_sentence();
    }
    made.end = made.at + static_cast<Offset>(tokens.since(made.at).size());
    Global global = value_of(made, binders);
    script_.definitions.push_back(made);
    if (is_mentioned(made.name, made.end)) declare(global, made.at);
  }

  RawTerm as_type(RawTerm term) {
    return make_raw(arena_, {.kind = RawKind::Scoped,
                             .at = term->at,
                             .name = Name("type"),
                             .parts = arena_.list({term})});
  }

  /// Checks the types of a definition, and runs it if what follows may need its value.
  Global value_of(Definition& definition, Span<RawBinder> binders) {
    Global unknown{.kind = GlobalKind::Unmodelled,
                   .name = definition.name,
                   .reason = "its tactic returns no complete term"};
    if (!definition.unsupported.empty()) return unknown;
    scratch_.reset();
    Run run(scratch_, std::max(fuel_, kDeclarationFuel), *signature_);
    Program program = elaborate_program(run, definition);
    if (run.halted()) {
      definition.unsupported = run.halt() == Halt::Unsupported ? arena_.text(run.reason())
                                                               : "the tactic is too large to check";
    }
    if (run.halted() || !is_mentioned(definition.name, definition.end)) return unknown;
    Result result = engines()[0].run(run, program);
    if (result.ending != Ending::Ret || result.term->has_evars) return unknown;

    Term value = under_binders(run, definition, result.term);
    Term type = resolve(run, program.type);
    for (Hypotheses hyp = definition.hyps; hyp != signature_->variables; hyp = hyp->older) {
      type = make_prod(run, hyp->name, hyp->type, abstract(run, type, hyp->name));
    }
    if (type->has_evars || !run.spend(value->size + type->size)) return unknown;
    Workspace space(arena_, kDeclarationFuel, *signature_);
    return {.kind = GlobalKind::Defined,
            .name = definition.name,
            .type = copied(space, type),
            .body = copied(space, value),
            .implicits = implicits_for(space, binders, nullptr, type)};
  }

  bool is_mentioned(Name name, Offset from) {
    if (last_mention_.empty()) {
      try {
        std::string_view before;
        for (Tokens tokens(text_); !tokens.is(TokenKind::End); before = tokens.take().text) {
          bool names_itself = before == "Print" || before == "Definition";
          if (tokens.is(TokenKind::Word) && !names_itself)
            last_mention_[tokens.peek().text] = tokens.at();
        }
      } catch (const ReadError&) {
        // The reader will get there too, and report it.
      }
    }
    auto found = last_mention_.find(name.text());
    return found != last_mention_.end() && found->second >= from;
  }

  /// A statement with a proof script. The script is not run, unless it is one `exact`.
  void close_proof(const Opening& opening, Tokens ending, Offset /*ending_at*/) override {
    if (ending.is(TokenKind::End)) ending.expected("`Qed`");
    if (!opening.is_statement || opening.keyword.is("Goal") || ending.is("Abort")) return;
    Tokens statement = opening.keyword;
    statement.take();
    Offset at = statement.at();
    Name name = statement.expect_identifier();
    MtacTermReader reader(statement, arena_, *signature_, notations_);
    try {
      declare_proved(reader, name, at, ending.is("Defined"));
    } catch (const NotModelled& gap) {
      declare({.kind = GlobalKind::Unmodelled, .name = name, .reason = arena_.text(gap.what())},
              at);
    } catch (const ReadError& error) {
      script_.errors.push_back(error);
    }
  }

  void declare_proved(TermReader& reader, Name name, Offset at, bool is_transparent) {
    Tokens& tokens = reader.tokens();
    Span<RawBinder> binders = reader.binders();
    tokens.expect(":");
    RawTerm type = reader.term();
    tokens.expect_period();
    if (tokens.is("Proof")) tokens.skip_sentence();
    RawTerm result = type;
    while (result->kind == RawKind::Arrow || result->kind == RawKind::Forall)
      result = result->parts[1];
    // An exception's proof is known to use no section variable; any other may use them all.
    if (!is_transparent && result->name != Name("Exception")) {
      signature_ = &declare_lemma(arena_, *signature_, name, at, binders, type);
      return;
    }
    Typed proved;
    if (is_transparent) {
      RawTerm body = tokens.accept("exact") ? reader.term() : nullptr;
      if (body == nullptr || tokens.peek_second().text != "Defined") {
        throw NotModelled(at, "it is defined by a proof script");
      }
      RawTerm cast =
          make_raw(arena_, {.kind = RawKind::Cast, .at = at, .parts = arena_.list({body, type})});
      proved = elaborate_or_throw(arena_, *signature_, signature_->variables,
                                  bind_all(arena_, RawKind::Lambda, binders, cast));
    } else {
      proved.type = elaborate_type_or_throw(arena_, *signature_, signature_->variables,
                                            bind_all(arena_, RawKind::Forall, binders, type))
                        .term;
    }
    Workspace space(arena_, kDeclarationFuel, *signature_);
    declare({.kind = is_transparent ? GlobalKind::Defined : GlobalKind::Opaque,
             .name = name,
             .type = proved.type,
             .body = proved.term,
             .implicits = implicits_for(space, binders, type, proved.type)},
            at);
  }

  std::string_view text_;
  Fuel fuel_;
  Script script_;
  Notations notations_;
  bool has_unknown_syntax_ = false;
  Arena scratch_;
  std::unordered_map<std::string_view, Offset> last_mention_;
};

}  // namespace

Script read_script(Arena& arena, std::string_view text, Fuel fuel) {
  return ScriptReader(arena, text, fuel).read();
}

Program elaborate_definition(Run& run, const Definition& definition) {
  if (definition.unsupported.empty()) return elaborate_program(run, definition);
  run.unsupported(definition.unsupported);
  return {};
}

}  // namespace ltac::mtac
