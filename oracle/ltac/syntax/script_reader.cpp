#include <fmt/core.h>

#include <algorithm>

#include "oracle/logic/elaborate/statement.h"
#include "oracle/ltac/syntax/operands.h"
#include "oracle/ltac/syntax/script_tactics.h"
#include "oracle/vernacular/commands.h"
#include "oracle/vernacular/declaration_reader.h"
#include "oracle/vernacular/doubts.h"
#include "oracle/vernacular/file_reader.h"
#include "oracle/vernacular/modules.h"

namespace ltac {
namespace {

/// Commands inside a proof that do more than print.
constexpr std::string_view kProofCommands =
    "Focus Unfocus Unfocused Unshelve Undo Restart Timeout Succeed Grab Existential Info Redirect "
    "Local Global";

/// Reads the sentences of a file, and keeps what they declare for the lemmas after them.
class ScriptReader : FileReader {
 public:
  ScriptReader(Arena& arena, const Source& source, Dialect dialect)
      : FileReader(arena, source.text(), prelude()),
        source_(source),
        tactics_(tokens_, arena, source, dialect),
        has_abstract_(source.text().find("abstract") != std::string_view::npos) {}

  std::vector<Lemma> read() {
    read_sentences();
    return std::move(lemmas_);
  }

 private:
  void refuse(const Prefix& /*prefix*/, const ReadError& error) override { throw error; }

  bool at_own_tactic() const override { return tactics_.has(Name(tokens_.peek().text)); }

  bool own_command(const Prefix& prefix) override {
    if (prefix.is_undone || !tokens_.accept("Ltac")) return false;
    note_abstracted_lemmas();
    const Definition* before = tactics_.definitions();
    for (Name name : tactics_.read(*signature_)) {
      cast({Doubt::Word, "`Ltac " + name.text() + '`', Reach::File, name});
    }
    has_changed_ = true;
    bool only_adds = tactics_.definitions() != before && !tactics_.definitions()->redefines &&
                     find_definition(before, tactics_.definitions()->name) == nullptr;
    if (!only_adds) give_up({prefix.at, "such an `Ltac` inside a proof is not modelled"});
    return true;
  }

  const Signature* declaration(const Prefix& prefix) override {
    Tokens start = tokens_;
    if (prefix.is_program) program_ = start.peek_second().text;
    TermReader reader(tokens_, arena_);
    const Signature* after = read_declaration(reader, *signature_, prefix);
    if (after == nullptr || after == signature_) return after;
    give_up({prefix.at, fmt::format("`{}` inside a proof is not modelled", start.peek().text)});
    const Section* section = signature_->section;
    declare(start, *after, tokens_.since(prefix.at));
    // A declaration makes a new Section too, but with the same `before`.
    auto before = [](const Section* each) { return each == nullptr ? nullptr : each->before; };
    if (before(section) == before(after->section)) return after;
    if (start.is("End")) {
      tactics_.close_scope(section->is_module);
    } else {
      tactics_.open_scope();
    }
    return after;
  }

  void cast(const Effect& effect) {
    auto* after = arena_.make<Signature>(*signature_);
    cast_doubt(arena_, *after, effect);
    signature_ = after;
  }

  void declare(const Tokens& sentence, const Signature& after, std::string_view text) {
    tactics_.note_change(sentence, *signature_, after);
    has_changed_ = true;
    signature_ = &after;
    declarations_ = arena_.make<Declaration>(text, declarations_);
  }

  /// `abstract t using name` declares a lemma.
  void note_abstracted_lemmas() {
    if (!has_abstract_ || !has_word(tokens_, "abstract transparent_abstract")) return;
    auto* after = arena_.make<Signature>(*signature_);
    for (Tokens ahead = tokens_; !ahead.at_period();) {
      if (ahead.take().text != "using" || !ahead.is_identifier()) continue;
      if (signature_->find(Name(ahead.peek().text)) != nullptr) continue;
      add_unmodelled(arena_, *after, Name(ahead.peek().text), "`abstract` declares it");
      cast_doubt(arena_, *after, {Doubt::Names, "`abstract`", Reach::Module});
      signature_ = after;
    }
  }

  Lemma& current() { return lemmas_[open_.back()]; }

  /// Makes the open lemma, if any, unsupported. The first reason is kept.
  void give_up(const NotModelled& gap) {
    if (open_.empty() || !current().unsupported.empty()) return;
    current().unsupported = arena_.text(placed(source_, gap));
  }

  void open_proof(const Opening& opening) override {
    NotModelled nested(opening.prefix.at, "nested proofs are not modelled");
    give_up(nested);
    open_.push_back(lemmas_.size());
    lemmas_.push_back({.name = arena_.text(name_of(opening)),
                       .at = opening.keyword.at(),
                       .statement_end = opening.end});
    if (open_.size() > 1) give_up(nested);
    sentences_.clear();
    has_run_tactic_ = false;
    has_changed_ = false;
    Tokens after = std::exchange(tokens_, opening.keyword);
    try {
      std::string_view what = opening.is_statement ? opening.prefix.modifier : tokens_.peek().text;
      if (!what.empty() && signature_->spoiled.empty())
        throw NotModelled(opening.prefix.at, fmt::format("`{}` is not modelled", what));
      bool is_goal = tokens_.take().text == "Goal";
      if (opening.is_statement && !is_goal) tokens_.expect_identifier();
      read_with_care(*signature_, tokens_, [&] { statement(current(), is_goal); });
    } catch (const NotModelled& gap) {
      give_up(gap);
    }
    tokens_ = after;
  }

  /// Coq's name for what is proved, where the text tells it.
  std::string name_of(const Opening& opening) {
    Tokens words = opening.keyword;
    if (words.is("Goal")) return unnamed();
    bool is_obligation = is_among(words, "Next Obligation");
    bool is_named_last = is_among(words, "Add Derive");
    std::string keyword(words.take().text);
    std::string_view last = words.peek().text;
    std::string number =
        is_obligation && words.is(TokenKind::Number) ? "_" + std::string(last) : "";
    bool is_named = words.is_identifier() && !is_obligation;
    for (; (is_obligation || is_named_last) && !words.at_period(); words.take()) {
      if (!is_among(words, is_obligation ? "of" : "as As")) continue;
      last = words.peek_second().text;
      is_named = true;
    }
    if (is_obligation) return fmt::format("{}_obligation{}", is_named ? last : program_, number);
    return is_named ? std::string(last) : "Unnamed_" + keyword;
  }

  /// Coq's name for a `Goal`.
  std::string unnamed() {
    for (;; ++unnamed_taken_) {
      std::string name =
          unnamed_taken_ == 0 ? "Unnamed_thm" : fmt::format("Unnamed_thm{}", unnamed_taken_ - 1);
      if (signature_->find(Name(name)) == nullptr) return name;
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
    for (const RawBinder& binder : lemma.binders) {
      refuse_hiding(binder.name, lemma.at);
    }
    for (RawTerm rest = lemma.statement;
         rest->kind == RawKind::Forall || rest->kind == RawKind::Arrow; rest = rest->parts[1]) {
      refuse_hiding(rest->name, rest->at);
    }
  }

  void refuse_hiding(Name hypothesis, Offset at) const {
    if (!tactics_.mentions_global(hypothesis)) return;
    throw NotModelled(
        at, fmt::format(
                "a hypothesis with the name of a global that a tactic uses, `{}`, is not modelled",
                hypothesis.text()));
  }

  /// `Proof t.` is `exact t. Qed.`
  void proof_term(Tokens words) {
    Offset at = words.take().at;
    try {
      read_with_care(*signature_, words, [&] {
        Primitive exact{.kind = PrimitiveKind::Exact,
                        .terms = arena_.list({read_term(words, arena_)})};
        words.expect_period();
        ExprNode node = *make_primitive(arena_, exact);
        node.at = at;
        sentences_.push_back(
            {.at = at, .end = words.taken_end(), .tactic = make_expr(arena_, node)});
      });
    } catch (const NotModelled& gap) {
      give_up(gap);
    }
  }

  void close_proof(const Opening& opening, Tokens ending, Offset ending_at) override {
    if (ending.is("Proof") && current().unsupported.empty()) proof_term(ending);
    Lemma& lemma = current();
    open_.pop_back();
    lemma.declarations = declarations_;
    lemma.signature = signature_;
    lemma.definitions = tactics_.definitions();
    if (lemma.unsupported.empty()) {
      lemma.sentences = arena_.copy(sentences_);
      lemma = finish_lemma(arena_, lemma);
    }
    lemma.before = source_.text().substr(0, opening.prefix.at);
    lemma.text = tokens_.since(opening.prefix.at);
    lemma.ending_at = ending_at;
    if (!opening.is_statement || ending.is("Abort") || ending.is(TokenKind::End)) return;

    std::string text =
        fmt::format("{} Admitted.", source_.text().substr(lemma.at, opening.end - lemma.at));
    bool is_renamed = ending.peek_second().kind == TokenKind::Word && !ending.is("Proof");
    Name name(is_renamed ? ending.peek_second().text : lemma.name);
    Tokens keyword = opening.keyword;
    const Signature* before = signature_;
    if (lemma.goal == nullptr && !keyword.is("Goal")) {
      before = &skip_declaration(keyword, arena_, *signature_, "its statement is not");
    }
    // What is `Defined` can be unfolded, and we keep no proofs.
    bool is_known = lemma.goal != nullptr && !ending.is("Defined") && signature_->spoiled.empty() &&
                    !is_declared_otherwise(*signature_, opening.prefix);
    declare(opening.keyword,
            declare_lemma(arena_, *before, name, opening.keyword.peek_second().at, lemma.binders,
                          is_known ? lemma.statement : nullptr),
            arena_.text(text));
  }

  void proof_step() override {
    Tokens start = tokens_;
    note_abstracted_lemmas();
    if (has_changed_ && is_among(tokens_, "Undo Restart")) {
      cast({Doubt::Everything, "undoing a command", Reach::File});
    }
    try {
      if (current().unsupported.empty()) return step();
    } catch (const NotModelled& gap) {
      give_up(gap);
    }
    tokens_ = start;
    skip_proof_step(tokens_);
  }

  void step() {
    Sentence sentence{.at = tokens_.at()};
    if (std::string_view bullet = take_bullet(); !bullet.empty()) {
      sentence.kind = SentenceKind::Bullet;
      sentence.bullet = bullet;
    } else if (tokens_.accept("}")) {
      sentence.kind = SentenceKind::CloseBrace;
    } else if (tokens_.accept("{")) {
      sentence.kind = SentenceKind::OpenBrace;
    } else if (!at_own_tactic() && tokens_.accept("Time")) {
      return;
    } else if (tokens_.is("Proof") && tokens_.peek_second().text != "Mode") {
      return tokens_.skip_sentence();
    } else if (!tactic_sentence(sentence)) {
      return;
    }
    sentence.end = tokens_.taken_end();
    sentences_.push_back(sentence);
  }

  std::string_view take_bullet() {
    if (!tokens_.is(TokenKind::Symbol)) return {};
    std::string_view rest = source_.text().substr(tokens_.at());
    if (rest[0] != '-' && rest[0] != '+' && rest[0] != '*') return {};
    std::string_view bullet = rest.substr(0, rest.find_first_not_of(rest[0]));
    tokens_.take_prefix(bullet.size());
    return bullet;
  }

  /// False if the sentence is one that `Fail` expects Coq to refuse before it runs.
  bool tactic_sentence(Sentence& sentence) {
    sentence.must_fail = tokens_.accept("Fail");
    if (sentence.must_fail && !at_own_tactic()) tokens_.accept("Time");
    if (!at_own_tactic() &&
        (is_among(tokens_, kProofCommands) || is_among(tokens_, "Fail Time Proof"))) {
      throw NotModelled(tokens_.at(),
                        fmt::format("the command {} is not modelled", tokens_.peek().text));
    }
    TacticReader reader = tactics_.reader(
        *signature_, has_run_tactic_ ? std::nullopt : std::optional(current().binders));
    if (tokens_.is(TokenKind::Number) || tokens_.is("all")) {
      Offset at = tokens_.at();
      sentence.selector = reader.selector();
      Span<Selector::Range> ranges = sentence.selector->ranges;
      // Coq reads a tactic for a range outside the goals, even for a range of one.
      if (ranges.size() == 1 && ranges[0].first == ranges[0].last &&
          tokens_.since(at).find('-') != std::string_view::npos) {
        throw NotModelled(at, "a range of one goal is not modelled");
      }
    }
    if (tokens_.is("par") || tokens_.is("!") ||
        (tokens_.is("[") && tokens_.peek_second().text != ">")) {
      throw NotModelled(tokens_.at(), "this goal selector is not modelled");
    }
    if (sentence.must_fail && tokens_.is(TokenKind::Symbol) &&
        tokens_.peek().text.find_first_of("-+*{}") == 0) {
      throw NotModelled(sentence.at, "`Fail` before a bullet or a brace is not modelled");
    }
    if (tokens_.accept("{")) {
      sentence.kind = SentenceKind::OpenBrace;
      return true;
    }
    if (at_command(tokens_) && !at_own_tactic())
      throw NotModelled(tokens_.at(), "a command after a selector is not modelled");
    try {
      read_with_care(*signature_, tokens_, [&] {
        sentence.tactic = reader.tactic();
        if (tokens_.is("...")) throw NotModelled(tokens_.at(), "`Proof with` is not modelled");
        tokens_.expect_period();
      });
    } catch (const UnboundName&) {
      if (!sentence.must_fail) throw;
      tokens_.skip_sentence();
      return false;
    }
    refuse_hiding_in(sentence.tactic);
    has_run_tactic_ = true;
    return true;
  }

  void refuse_hiding_in(Expr tactic) const {
    if (tactics_.definitions() == nullptr) return;
    for_each_operand_name(tactic, [&](Name name, NameRole role, Offset at) {
      if (role == NameRole::Introduces) refuse_hiding(name, at);
    });
    for (Expr kid : tactic->kids) refuse_hiding_in(kid);
  }

  const Source& source_;
  ScriptTactics tactics_;
  bool has_abstract_;
  std::vector<Lemma> lemmas_;
  std::vector<std::size_t> open_;    // Those whose proof is being read, the innermost last.
  std::vector<Sentence> sentences_;  // Of the only one, as nested ones are unsupported.
  bool has_run_tactic_ = false;
  bool has_changed_ = false;  // Whether the open proof has declared anything.
  const Declaration* declarations_ = nullptr;
  std::string_view program_ = "Program";  // What the next obligations belong to.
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
