#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/logic/kernel/signature.h"
#include "oracle/ltac/syntax/tactic_reader.h"
#include "oracle/vernacular/declaration_reader.h"
#include "oracle/vernacular/file_reader.h"

namespace ltac {
namespace {

/// Commands inside a proof that do more than print.
constexpr std::string_view kProofCommands =
    "Focus Unfocus Unfocused Unshelve Undo Restart Timeout Succeed Grab Existential Info Redirect";

/// Reads the sentences of a file, and keeps what they declare for the lemmas after them.
class ScriptReader : FileReader {
 public:
  ScriptReader(Arena& arena, const Source& source, Dialect dialect)
      : FileReader(arena, source.text(), prelude()), source_(source), dialect_(dialect) {}

  std::vector<Lemma> read() {
    read_sentences();
    return std::move(lemmas_);
  }

 private:
  struct OpenSection {
    const Definition* definitions;
    decltype(NameContext::tactics) tactics;
  };

  TacticReader tactic_reader() {
    context_.signature = signature_;
    return {tokens_, arena_, dialect_, context_};
  }

  std::string reason(const NotModelled& gap) const {
    Source::Position place = source_.position(gap.at);
    return fmt::format("{} (line {}, column {})", gap.what(), place.line, place.column);
  }

  void refuse(const Prefix& /*prefix*/, const ReadError& error) override { throw error; }

  bool own_command(const Prefix& prefix) override {
    if (prefix.must_fail) {
      tokens_.skip_sentence();
    } else if (tokens_.accept("Ltac")) {
      ltac_definitions();
    } else if (tokens_.is("Tactic") && tokens_.peek_second().text == "Notation") {
      tactic_notation();
    } else {
      sentence_at_ = prefix.at;
      return false;
    }
    return true;
  }

  const Signature* declaration() override {
    Tokens start = tokens_;
    const Signature* after = read_declaration(tokens_, arena_, *signature_);
    if (after == nullptr) return nullptr;
    if (after != signature_) declare(*after, tokens_.since(sentence_at_));
    if (start.is("Section")) sections_.emplace_back(OpenSection{definitions_, context_.tactics});
    if (start.is("Module")) sections_.emplace_back(std::nullopt);
    if (start.is("End")) close_section();
    return after;
  }

  void declare(const Signature& after, std::string_view text) {
    signature_ = &after;
    declarations_ = arena_.make<Declaration>(text, declarations_);
  }

  /// Tactics end with their section. Those of a module stay, for whoever imports it.
  void close_section() {
    if (sections_.empty()) return;
    if (std::optional<OpenSection>& section = sections_.back()) {
      definitions_ = section->definitions;
      context_.tactics = std::move(section->tactics);
    }
    sections_.pop_back();
  }

  void tactic_notation() {
    while (!tokens_.is(TokenKind::String) && !tokens_.is(TokenKind::Period) &&
           !tokens_.is(TokenKind::End)) {
      tokens_.take();
    }
    if (tokens_.is(TokenKind::String)) {
      context_.tactics[Name(tokens_.peek().text)] =
          fmt::format("the Tactic Notation {} is not modelled", tokens_.peek().text);
    }
    tokens_.skip_sentence();
  }

  /// `name parameters := body with ...`, after `Ltac`.
  void ltac_definitions() {
    std::vector<Expr> forward;
    std::vector<Definition> group;
    context_.hypotheses = Span<RawBinder>();
    context_.forward = &forward;
    try {
      do {
        Offset at = tokens_.at();
        Definition& definition = group.emplace_back();
        definition.name = tokens_.expect_identifier();
        definition.mutual = group.size() > 1;
        bool existed = !context_.tactics.try_emplace(definition.name).second;
        minding_notations(
            [&] { definition.body = tactic_reader().definition_body(definition.redefines); });
        if (definition.redefines && !existed) tactic_reader().refuse_tactic(definition.name, at);
        if (!definition.redefines && existed && !is_open_ended(*signature_)) {
          throw ReadError(at, fmt::format("there is already a tactic `{}`; `::=` redefines one",
                                          definition.name.text()));
        }
        context_.tactics[definition.name].clear();
      } while (tokens_.accept("with"));
      for (Expr use : forward) {
        if (!context_.tactics.contains(use->name))
          tactic_reader().refuse_tactic(use->name, use->at);
      }
      tokens_.expect_period();
      for (Definition& definition : group) {
        definition.older = definitions_;
        definitions_ = define(arena_, definition);
      }
    } catch (const NotModelled& gap) {
      give_up_definitions(group, reason(gap));
    }
    context_.forward = nullptr;
  }

  void give_up_definitions(std::vector<Definition>& group, const std::string& why) {
    for (; !tokens_.is(TokenKind::Period) && !tokens_.is(TokenKind::End); tokens_.take()) {
      Token next = tokens_.peek_second();
      bool may_define = tokens_.is("with") && next.kind == TokenKind::Word;
      if (!may_define || context_.tactics.contains(Name(next.text))) continue;
      Tokens ahead = tokens_;
      for (ahead.take(); ahead.is_identifier() || ahead.is("_");) ahead.take();
      if (ahead.is(":=")) group.push_back({.name = Name(next.text)});
    }
    tokens_.expect_period();
    for (const Definition& definition : group) {
      context_.tactics[definition.name] = fmt::format("in {}: {}", definition.name.text(), why);
    }
    // Any earlier tactic may call one that is redefined.
    if (!group.front().redefines) return;
    for (auto& entry : context_.tactics) entry.second = why;
  }

  void lemma(const Prefix& prefix) override {
    Lemma lemma{.at = tokens_.at()};
    bool is_goal = tokens_.take().text == "Goal";
    Offset name_at = tokens_.at();
    Name name = is_goal ? unnamed() : tokens_.expect_identifier();
    lemma.name = arena_.text(name.text());
    attempt(lemma, [&] { statement(lemma, is_goal); });
    std::string_view statement_text = tokens_.since(lemma.at);
    lemma.statement_end = tokens_.taken_end();

    std::vector<Sentence> sentences;
    context_.hypotheses = lemma.binders;
    if (at_proof_term(tokens_)) {
      if (lemma.unsupported.empty()) {
        lemma.unsupported = arena_.text(reason({tokens_.at(), "a proof term is not modelled"}));
      }
    } else {
      while (!tokens_.is(TokenKind::End) && !at_ending(tokens_)) {
        if (!lemma.unsupported.empty() || !attempt(lemma, [&] { proof_step(sentences); })) {
          skip_to_ending(tokens_);
          break;
        }
      }
    }
    std::string_view ending = tokens_.peek().text;
    lemma.ending_at = ending.empty() ? tokens_.taken_end() : tokens_.at();
    if (!tokens_.is(TokenKind::End)) tokens_.skip_sentence();

    lemma.declarations = declarations_;
    lemma.signature = signature_;
    lemma.definitions = definitions_;
    lemma.sentences = arena_.copy(sentences);
    if (lemma.unsupported.empty()) lemma = finish_lemma(arena_, lemma);
    lemma.before = source_.text().substr(0, prefix.at);
    lemma.text = tokens_.since(prefix.at);
    if (ending != "Abort" && !ending.empty()) {
      // What is `Defined` can be unfolded, and we keep no proofs.
      RawTerm known = ending == "Defined" || lemma.goal == nullptr ? nullptr : lemma.statement;
      declare(declare_lemma(arena_, *signature_, name, name_at, lemma.binders, known),
              arena_.text(fmt::format("{} Admitted.", statement_text)));
    }
    lemmas_.push_back(lemma);
  }

  /// Coq's name for a `Goal`.
  Name unnamed() {
    for (;; ++unnamed_taken_) {
      Name name(unnamed_taken_ == 0 ? "Unnamed_thm"
                                    : fmt::format("Unnamed_thm{}", unnamed_taken_ - 1));
      if (signature_->find(name) == nullptr) return name;
    }
  }

  /// After a notation that is not modelled, what we cannot read may be good Coq.
  template <class Read>
  void minding_notations(Read read) {
    try {
      read();
    } catch (const ReadError& error) {
      if (!may_be_notation(*signature_, error)) throw;
      throw NotModelled(error.at,
                        fmt::format("this may use a notation of {}", signature_->open_ended));
    }
  }

  /// Reads one sentence. If it is not modelled, skips it and notes the first reason in `lemma`.
  template <class Read>
  bool attempt(Lemma& lemma, Read read) {
    Tokens start = tokens_;
    try {
      minding_notations(read);
      return true;
    } catch (const NotModelled& gap) {
      if (lemma.unsupported.empty()) lemma.unsupported = arena_.text(reason(gap));
      tokens_ = start;
      tokens_.skip_sentence();
      return false;
    }
  }

  void statement(Lemma& lemma, bool is_goal) {
    if (!is_goal) {
      lemma.binders = read_binders(tokens_, arena_);
      tokens_.expect(":");
    }
    lemma.statement = read_term(tokens_, arena_);
    if (tokens_.is("with")) throw NotModelled(tokens_.at(), "mutual lemmas are not modelled");
    tokens_.expect_period();
    lemma.goal = state_goal(arena_, *signature_, lemma.binders, lemma.statement);
  }

  void proof_step(std::vector<Sentence>& sentences) {
    Sentence sentence{.at = tokens_.at()};
    if (std::string_view bullet = take_bullet(); !bullet.empty()) {
      sentences.push_back({.kind = SentenceKind::Bullet,
                           .at = sentence.at,
                           .end = tokens_.taken_end(),
                           .bullet = bullet});
      return;
    }
    if (tokens_.accept("}")) {
      sentences.push_back(
          {.kind = SentenceKind::CloseBrace, .at = sentence.at, .end = tokens_.taken_end()});
      return;
    }
    if (proof_command()) return;
    sentence.must_fail = tokens_.accept("Fail");
    if (sentence.must_fail && at_ending(tokens_)) return tokens_.skip_sentence();
    if (tokens_.is(TokenKind::Number) || tokens_.is("all")) {
      sentence.selector = tactic_reader().selector();
    }
    if (tokens_.accept("{")) {
      sentence.kind = SentenceKind::OpenBrace;
      sentence.end = tokens_.taken_end();
      sentences.push_back(sentence);
      return;
    }
    if (tokens_.is("par") || tokens_.is("!") || tokens_.is("[")) {
      throw NotModelled(tokens_.at(), "this goal selector is not modelled");
    }
    try {
      sentence.tactic = tactic_reader().tactic();
    } catch (const UnboundName&) {
      if (!sentence.must_fail) throw;
      return tokens_.skip_sentence();
    }
    if (tokens_.is("...")) throw NotModelled(tokens_.at(), "`Proof with` is not modelled");
    tokens_.expect_period();
    sentence.end = tokens_.taken_end();
    sentences.push_back(sentence);
    context_.hypotheses.reset();
  }

  std::string_view take_bullet() {
    if (!tokens_.is(TokenKind::Symbol)) return {};
    std::string_view rest = source_.text().substr(tokens_.at());
    if (rest[0] != '-' && rest[0] != '+' && rest[0] != '*') return {};
    std::string_view bullet = rest.substr(0, rest.find_first_not_of(rest[0]));
    tokens_.take_prefix(bullet.size());
    return bullet;
  }

  /// Reads a sentence of a proof that is no tactic, if one is next.
  bool proof_command() {
    Token token = tokens_.peek();
    bool capitalized = tokens_.is(TokenKind::Word) && token.text[0] >= 'A' && token.text[0] <= 'Z';
    if (!capitalized || context_.tactics.contains(Name(token.text))) return false;
    if (tokens_.accept("Time")) return true;
    if (is_among(tokens_, kProofCommands)) {
      throw NotModelled(token.at, fmt::format("the command {} is not modelled", token.text));
    }
    if (is_among(tokens_, "Proof Show Guarded Optimize")) {
      tokens_.skip_sentence();
      return true;
    }
    const Definition* before = definitions_;
    auto hypotheses = context_.hypotheses;
    Tokens start = tokens_;
    Prefix prefix = read_prefix(tokens_);
    bool read = !prefix.must_fail && command(prefix);
    if (!read) tokens_ = start;
    context_.hypotheses = hypotheses;
    if (definitions_ != before && definitions_->redefines) {
      throw NotModelled(token.at, "`::=` inside a proof is not modelled");
    }
    if (!read && at_statement(tokens_)) tokens_.expected("`Qed`, `Admitted` or `Abort`");
    return read;
  }

  const Source& source_;
  Dialect dialect_;
  std::vector<Lemma> lemmas_;
  Offset sentence_at_ = 0;
  NameContext context_;
  const Declaration* declarations_ = nullptr;
  const Definition* definitions_ = nullptr;
  std::vector<std::optional<OpenSection>> sections_;
  std::uint32_t unnamed_taken_ = 0;
};

template <class Read>
auto with_place(const Source& source, Read read) {
  try {
    return read();
  } catch (const ReadError& error) {
    throw source.error(error.at, error.what());
  } catch (const NotModelled& error) {
    throw source.error(error.at, error.what());
  }
}

}  // namespace

std::vector<Lemma> read_lemmas(Arena& arena, const Source& source, Dialect dialect) {
  return with_place(source, [&] { return ScriptReader(arena, source, dialect).read(); });
}

std::vector<Lemma> read_script(Arena& arena, const Source& source, Dialect dialect) {
  std::vector<Lemma> lemmas = read_lemmas(arena, source, dialect);
  if (lemmas.empty()) throw source.error(source.text().size(), "the file has no lemma");
  return lemmas;
}

Expr read_tactic(Arena& arena, const Source& source, Dialect dialect, Span<Name> variables) {
  return with_place(source, [&] {
    Tokens tokens(source.text());
    NameContext context{.signature = &core_signature()};
    Expr tactic = TacticReader(tokens, arena, dialect, context).tactic(variables);
    if (tokens.is(TokenKind::Period)) tokens.take();
    if (!tokens.is(TokenKind::End)) tokens.expected("the end of the tactic");
    return tactic;
  });
}

}  // namespace ltac
