#include "oracle/vernacular/notations.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/split.hpp>
#include <string>
#include <vector>

#include "oracle/logic/print/notation.h"
#include "oracle/vernacular/doubts.h"
#include "oracle/vernacular/modules.h"

namespace ltac {
namespace {

/// Whether our lexer would not find the same sentences as Coq's, once this is a token.
bool upsets_sentences(std::string_view symbol) {
  return symbol.ends_with('.') || symbol.find("(*") != std::string_view::npos ||
         symbol.find('"') != std::string_view::npos;
}

std::vector<std::string> symbols_of(std::string_view written) {
  std::vector<std::string> parts;
  boost::split(parts, written, [](char c) { return c == ' ' || c == '\n' || c == '\t'; });
  std::erase_if(parts, [](const std::string& part) {
    if (part.empty() || part == "..") return true;
    if (upsets_sentences(part)) return false;
    Tokens tokens(part);
    return tokens.is(TokenKind::Word) && tokens.peek().text == part;
  });
  for (std::string& part : parts) {
    if (part.size() > 2 && part.front() == '\'' && part.back() == '\'') {
      part = part.substr(1, part.size() - 2);
    }
  }
  return parts;
}

bool is_punctuation(const std::string& symbol) {
  return symbol == ":=" || symbol == "=>" ||
         (symbol.size() == 1 &&
          std::string_view("()[]{},;:|").find(symbol[0]) != std::string::npos);
}

/// The built-in notations that one with these symbols may replace.
std::uint64_t operators_like(const std::vector<std::string>& symbols, std::string_view key) {
  auto has = [&](std::string_view symbol) {
    return std::find(symbols.begin(), symbols.end(), symbol) != symbols.end();
  };
  if (key.empty()) {
    return (has("[") ? bit_of(RawKind::List) : 0) |
           (has("(") && has(",") ? bit_of(RawKind::Pair) : 0);
  }
  std::uint64_t bits = key == "[]" ? bit_of(RawKind::List) : 0;
  if (Tokens(key).is(TokenKind::Number)) bits |= bit_of(RawKind::Number);
  if (key == "<" || key == "<=") bits |= bit_of(RawKind::Between);
  for (const Operator& op : operators()) {
    if (op.symbol == key || op.unicode == key) bits |= bit_of(op.kind);
  }
  return bits;
}

void doubt_symbols(Arena& arena, Signature& signature, const std::vector<std::string>& symbols,
                   const std::string& source, bool has_meaning) {
  cast_doubt(arena, signature, {Doubt::Syntax, source});
  std::ptrdiff_t open = 0;
  for (const std::string& symbol : symbols) {
    open += std::count(symbol.begin(), symbol.end(), '(') -
            std::count(symbol.begin(), symbol.end(), ')');
  }
  if (open != 0 || std::any_of(symbols.begin(), symbols.end(), upsets_sentences)) {
    return cast_doubt(arena, signature, {Doubt::Grammar, source, Reach::File});
  }
  // A sentence that uses the notation has all its symbols, so one is enough to know it by.
  auto found = std::find_if_not(symbols.begin(), symbols.end(), is_punctuation);
  std::string key = found == symbols.end() ? "" : *found;
  if (std::uint64_t bits = operators_like(symbols, key)) {
    if (has_meaning)
      cast_doubt(arena, signature, {.doubt = Doubt::Operators, .source = source, .number = bits});
    return;
  }
  auto is_of_cast = [](const std::string& each) {
    return each == "(" || each == ")" || each == ":";
  };
  if (!symbols.empty() && std::all_of(symbols.begin(), symbols.end(), is_of_cast)) key = symbols[0];
  if (!key.empty())
    cast_doubt(arena, signature, {.doubt = Doubt::Word, .source = source, .word = Name(key)});
}

/// Whether the notation that is next is one of the brackets for lists, with its usual meaning.
bool is_usual_list(const Signature& signature, Tokens tokens) {
  constexpr std::string_view kUsual[] = {"[ ]:=nil", "[ x ]:=(consxnil)",
                                         "[ x ; .. ; y ]:=(consx..(consynil)..)",
                                         "[ x ; y ; .. ; z ]:=(consx(consy..(consznil)..))"};
  const Builtins& known = *signature.builtins;
  if (signature.find(Name("nil")) != known.nil || signature.find(Name("cons")) != known.cons ||
      state_of(signature).builtins != nullptr)
    return false;
  std::string written;
  while (!tokens.at_period() && written.size() < kUsual[3].size()) {
    written += tokens.take().text;
    if (std::find(std::begin(kUsual), std::end(kUsual), written) != std::end(kUsual)) return true;
  }
  return false;
}

/// Whether the notation whose meaning is next could show a term that we model.
bool may_be_printed(const Signature& signature, Tokens tokens) {
  for (; !tokens.at_period(); tokens.take()) {
    if (tokens.is("only") && tokens.peek_second().text == "parsing") return false;
    // A short name may be one of its variables.
    if (!tokens.is(TokenKind::Word) || tokens.peek().text.size() < 3) continue;
    const Global* global = signature.find(Name(tokens.peek().text));
    if (global != nullptr && global->kind == GlobalKind::Unmodelled) return false;
  }
  return true;
}

}  // namespace

void read_notation(Tokens& tokens, Arena& arena, Signature& signature) {
  bool has_meaning = !tokens.accept("Reserved");
  bool is_infix = tokens.take().text == "Infix";
  bool is_printed = has_meaning && may_be_printed(signature, tokens);
  std::string source = fmt::format("the notation \"{}\"", tokens.peek().text);
  if (tokens.is_identifier()) {
    Name name = tokens.expect_identifier();
    // What it hides is printed with its module.
    is_printed |= signature.find(name) != nullptr;
    add_unmodelled(arena, signature, name, "it is a `Notation`");
  } else if (is_usual_list(signature, tokens)) {
    cast_doubt(arena, signature, {Doubt::Syntax, source});
  } else {
    std::string written(tokens.expect_string(arena));
    bool is_bare = is_infix && !written.starts_with('\'');
    doubt_symbols(arena, signature, symbols_of(is_bare ? "'" + written + "'" : written), source,
                  has_meaning);
  }
  if (is_printed) cast_doubt(arena, signature, {Doubt::Printing, source});
}

void read_where_notation(Tokens& tokens, Arena& arena, Signature& signature) {
  std::string source = fmt::format("the notation \"{}\"", tokens.peek().text);
  doubt_symbols(arena, signature, symbols_of(tokens.expect_string(arena)), source, true);
}

void read_tactic_notation(Tokens& tokens, Arena& arena, Signature& signature) {
  while (!tokens.is(TokenKind::String) && !tokens.at_period()) tokens.take();
  std::string_view first = tokens.expect_string(arena);
  std::string source = fmt::format("the Tactic Notation {}", first);
  bool is_upsetting = first.empty() || upsets_sentences(first) || first == "(" || first == ")";
  for (; !tokens.at_period() && !tokens.is(":="); tokens.take()) {
    is_upsetting |= tokens.is(TokenKind::String) && upsets_sentences(tokens.peek().text);
  }
  cast_doubt(arena, signature,
             is_upsetting ? Effect{Doubt::Grammar, source, Reach::File}
                          : Effect{.doubt = Doubt::Word, .source = source, .word = Name(first)});
}

}  // namespace ltac
