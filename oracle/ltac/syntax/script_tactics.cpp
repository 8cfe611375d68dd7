#include "oracle/ltac/syntax/script_tactics.h"

#include <fmt/core.h>

#include <algorithm>

#include "oracle/ltac/syntax/primitive_syntax.h"
#include "oracle/vernacular/declaration_reader.h"
#include "oracle/vernacular/doubts.h"

namespace ltac {
namespace {

constexpr std::string_view kTacticals =
    "idtac fail gfail first solve try repeat do progress abstract once exactly_once only tryif "
    "assert_succeeds assert_fails guard numgoals";

/// Whether we read this word as a tactic of Coq's own.
bool is_built_in(const std::string& word, Arena& arena) {
  Tokens tokens(word);
  if (is_among(tokens, kTacticals)) return true;
  try {
    const Primitive* read = read_primitive(tokens, arena);
    return read != nullptr;
  } catch (const ReadError&) {
    return true;
  } catch (const NotModelled&) {
    return true;
  }
}

struct Header {
  Name name;
  bool redefines;
};

/// What the sentence defines, as far as its words tell.
std::vector<Header> headers_of(Tokens tokens) {
  std::vector<Header> headers;
  int lets = 0;
  for (bool may_start = true; !tokens.at_period(); may_start = tokens.take().text == "with") {
    lets += tokens.is("let") ? 1 : tokens.is("in") && lets > 0 ? -1 : 0;
    if (!may_start || lets != 0 || !tokens.is_identifier()) continue;
    Tokens ahead = tokens;
    while (ahead.is_identifier() || ahead.is("_")) ahead.take();
    if (ahead.is(":=") || ahead.is("::="))
      headers.push_back({Name(tokens.peek().text), ahead.is("::=")});
  }
  return headers;
}

}  // namespace

std::string placed(const Source& source, const NotModelled& gap) {
  Source::Position place = source.position(gap.at);
  return fmt::format("{} (line {}, column {})", gap.what(), place.line, place.column);
}

TacticReader ScriptTactics::reader(const Signature& signature,
                                   std::optional<Span<RawBinder>> hypotheses) {
  context_.signature = &signature;
  context_.hypotheses = hypotheses;
  return {tokens_, arena_, dialect_, context_};
}

std::vector<Name> ScriptTactics::read(const Signature& signature) {
  Tokens start = tokens_;
  std::vector<Name> built_in;
  for (const Header& header : headers_of(start)) {
    if (is_built_in(header.name.text(), arena_)) built_in.push_back(header.name);
  }
  std::vector<Definition> group;
  try {
    if (!built_in.empty())
      throw NotModelled(start.at(), "a new meaning for a tactic of Coq's is not modelled");
    read_with_care(signature, start, [&] { read_group(signature, group); });
  } catch (const NotModelled& gap) {
    for (const Definition& definition : group)
      context_.tactics[definition.name] = placed(source_, gap);
    give_up(start, placed(source_, gap));
    group.clear();
  }
  context_.forward = nullptr;
  for (Definition& definition : group) {
    definition.older = definitions_;
    definitions_ = define(arena_, definition);
    modelled_.push_back(definition.name);
    if (definition.redefines && !scopes_.empty()) scopes_.back().redefines = true;
  }
  for (; !group.empty() && !start.at_period(); start.take()) {
    if (!start.is(TokenKind::Word)) continue;
    if (Name word(start.peek().text); signature.find(word) != nullptr) globals_.insert(word);
  }
  return built_in;
}

void ScriptTactics::read_group(const Signature& signature, std::vector<Definition>& group) {
  std::vector<Expr> forward;
  context_.forward = &forward;
  auto new_reader = [&] { return reader(signature, Span<RawBinder>()); };
  do {
    Offset at = tokens_.at();
    Name name = tokens_.expect_identifier();
    Tokens ahead = tokens_;
    while (ahead.is_identifier() || ahead.is("_")) ahead.take();
    if (ahead.is("::=")) {
      if (!has(name)) new_reader().refuse_tactic(name, at);
    } else if (has(name) && depths_[name] == scopes_.size() + 1 && !is_open_ended(signature)) {
      throw ReadError(
          at, fmt::format("there is already a tactic `{}`; `::=` redefines one", name.text()));
    } else {
      add_name(name);
    }
    Definition& definition = group.emplace_back(Definition{.name = name, .mutual = !group.empty()});
    definition.body = new_reader().definition_body(definition.redefines);
    if (context_.tactics[name].empty()) continue;
    // The definitions that call it have been given up, but it is itself as good as new.
    if (!scopes_.empty())
      scopes_.back().hidden.push_back({name, context_.tactics[name], depths_[name]});
    context_.tactics[name].clear();
  } while (tokens_.accept("with"));
  for (Expr use : forward) {
    if (!has(use->name)) new_reader().refuse_tactic(use->name, use->at);
  }
  tokens_.expect_period();
}

void ScriptTactics::add_name(Name name) {
  std::optional<std::string> before;
  if (has(name)) {
    if (context_.tactics[name].empty())
      give_up_all(fmt::format("a second tactic named {} is not modelled", name.text()));
    before = context_.tactics[name];
  }
  if (!scopes_.empty()) scopes_.back().hidden.push_back({name, before, depths_[name]});
  context_.tactics[name].clear();
  depths_[name] = scopes_.size() + 1;
}

void ScriptTactics::give_up(Tokens start, const std::string& why) {
  for (const Header& header : headers_of(start)) {
    // Any earlier tactic may call one that is redefined.
    if (header.redefines) give_up_all(why);
    if (header.redefines && !scopes_.empty()) scopes_.back().redefines = true;
    if (!header.redefines) add_name(header.name);
    context_.tactics[header.name] = fmt::format("in {}: {}", header.name.text(), why);
  }
  tokens_ = start;
  tokens_.skip_sentence();
}

void ScriptTactics::give_up_all(const std::string& why) {
  for (Name name : std::exchange(modelled_, {})) {
    auto found = context_.tactics.find(name);
    if (found != context_.tactics.end() && found->second.empty()) found->second = why;
  }
  globals_ = {};
}

/// A module's tactics come back with each `Import`, over those that have been defined since.
void ScriptTactics::note_import() {
  auto is_modelled = [&](Name name) { return has(name) && context_.tactics[name].empty(); };
  if (may_import_redefinition_ ||
      std::any_of(importable_.begin(), importable_.end(), is_modelled)) {
    give_up_all("a tactic that an imported module may replace is not modelled");
  }
}

void ScriptTactics::note_change(Tokens sentence, const Signature& before, const Signature& after) {
  if (modelled_.empty() || sentence.is("End")) return;
  if (!is_among(sentence, "Require From") && has_word(sentence, "Import Export Include"))
    note_import();
  const FileState& was = state_of(before);
  const FileState& is = state_of(after);
  bool changes = was.shadowed.effect != is.shadowed.effect ||
                 (!globals_.empty() && was.unfolding.effect != is.unfolding.effect);
  bool sets_arguments = sentence.is("Arguments");
  std::string_view keyword = sentence.peek().text;
  for (; !changes && !sentence.at_period(); sentence.take()) {
    Name word(sentence.is(TokenKind::Word) ? sentence.peek().text : "");
    changes = globals_.contains(word) && (sets_arguments || before.find(word) != after.find(word) ||
                                          find_hypothesis(after.variables, word) != nullptr);
  }
  if (changes) {
    give_up_all(
        fmt::format("a tactic whose names a later `{}` may change is not modelled", keyword));
  }
}

void ScriptTactics::open_scope() { scopes_.push_back({definitions_}); }

void ScriptTactics::close_scope(bool is_module) {
  if (scopes_.empty()) return;
  Scope scope = std::move(scopes_.back());
  scopes_.pop_back();
  definitions_ = scope.definitions;
  if (is_module && scope.redefines) give_up_all("`::=` in a module is not modelled");
  may_import_redefinition_ |= is_module && scope.redefines;
  for (auto each = scope.hidden.rbegin(); each != scope.hidden.rend(); ++each) {
    depths_[each->name] = each->depth;
    if (is_module) {
      // An `Import` may bring it back at any time.
      importable_.push_back(each->name);
      context_.tactics[each->name] =
          fmt::format("{} comes from a module, which is not modelled", each->name.text());
    } else if (each->reason) {
      context_.tactics[each->name] = *each->reason;
    } else {
      context_.tactics.erase(each->name);
    }
  }
}

}  // namespace ltac
