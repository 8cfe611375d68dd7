#include "oracle/ucc/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <vector>

#include "oracle/base/limits.h"
#include "oracle/ucc/derived.h"

namespace ltac::ucc {
namespace {

struct Token {
  std::string_view text;  ///< Empty at the end of the file.
  Offset at;
};

constexpr std::string_view kPunctuation = "[](){}=";

bool is_name(const Token& token) {
  return !token.text.empty() && kPunctuation.find(token.text[0]) == std::string_view::npos;
}

std::string describe(const Token& token) {
  constexpr std::size_t kLongest = 60;
  if (token.text.empty()) return "the end of the file";
  return token.text.size() > kLongest ? "a very long word" : fmt::format("'{}'", token.text);
}

std::optional<Op> intrinsic_named(std::string_view name) {
  const auto* found = std::find(std::begin(kIntrinsicNames), std::end(kIntrinsicNames), name);
  if (found == std::end(kIntrinsicNames)) return std::nullopt;
  return static_cast<Op>(found - std::begin(kIntrinsicNames));
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  Token next() {
    while (std::size_t length = blank_length()) at_ += length;
    std::size_t start = at_;
    if (at_ < text_.size() && is_punctuation()) {
      ++at_;
    } else {
      while (at_ < text_.size() && !is_punctuation() && blank_length() == 0) ++at_;
    }
    return {text_.substr(start, at_ - start), static_cast<Offset>(start)};
  }

 private:
  bool is_punctuation() const { return kPunctuation.find(text_[at_]) != std::string_view::npos; }

  /// Of the space or the comment that starts here.
  std::size_t blank_length() const {
    constexpr std::string_view kNoBreakSpace = "\u00a0";
    std::string_view rest = text_.substr(at_);
    if (rest.starts_with("--")) return std::min(rest.find('\n'), rest.size());
    if (rest.starts_with(kNoBreakSpace)) return kNoBreakSpace.size();
    return !rest.empty() && (rest[0] == ' ' || (rest[0] >= '\t' && rest[0] <= '\r')) ? 1 : 0;
  }

  std::string_view text_;
  std::size_t at_ = 0;
};

class Reader {
 public:
  Reader(Arena& arena, std::string_view text, const Externals& externals)
      : arena_(arena), text_(text), externals_(externals) {}

  Program read() {
    declare();
    Lexer lexer(text_);
    for (Token token = lexer.next(); !token.text.empty(); token = lexer.next()) {
      switch (token.text[0]) {
        case '{': start_definition(token, lexer); break;
        case '[':
        case '(': open(token); break;
        case ']':
        case ')':
        case '}': close(token); break;
        case '=': throw ReadError(token.at, "'=' stands only in {fn name = ...}");
        default: cells_.push_back(resolve(token));
      }
    }
    if (!open_.empty()) {
      const Token& bracket = open_.back().bracket;
      throw ReadError(bracket.at, fmt::format("this '{}' is never closed", bracket.text));
    }
    mark_finite_words();
    return {arena_.copy(words_), make_term(arena_, cells_)};
  }

 private:
  struct Entry {
    Word* word = nullptr;
    bool defined = false;
    std::size_t unsettled_uses = 0;  ///< Of words that are not yet known to be finite.
    std::vector<Entry*> users;
  };
  struct Open {
    Token bracket;
    std::size_t first_cell;
  };

  /// Finds the names that the file defines, so that a use may come before its definition.
  void declare() {
    Lexer lexer(text_);
    for (Token token = lexer.next(); !token.text.empty(); token = lexer.next()) {
      if (token.text != "{") continue;
      Token name = read_head(lexer);
      if (entries_.contains(name.text)) continue;
      words_.push_back(arena_.make<Word>(arena_.text(name.text), kEmptyTerm));
      entries_[name.text].word = words_.back();
    }
  }

  /// Reads `fn name =` and gives the name.
  static Token read_head(Lexer& lexer) {
    auto expect = [](const Token& token, bool found, std::string_view what) {
      if (found) return;
      throw ReadError(
          token.at, fmt::format("expected {} of {{fn name = ...}}, not {}", what, describe(token)));
    };
    Token keyword = lexer.next();
    expect(keyword, keyword.text == "fn", "the 'fn'");
    Token name = lexer.next();
    expect(name, is_name(name), "the name");
    Token sign = lexer.next();
    expect(sign, sign.text == "=", "the '='");
    if (intrinsic_named(name.text)) {
      throw ReadError(name.at, fmt::format("the intrinsic '{}' cannot be defined", name.text));
    }
    return name;
  }

  void start_definition(const Token& brace, Lexer& lexer) {
    if (!open_.empty()) {
      throw ReadError(brace.at, fmt::format("a definition cannot stand inside '{}'",
                                            open_.back().bracket.text));
    }
    Token name = read_head(lexer);
    current_ = &entries_.at(name.text);
    if (std::exchange(current_->defined, true)) {
      throw ReadError(name.at, fmt::format("{} is defined twice", describe(name)));
    }
    open(brace);
  }

  void open(const Token& bracket) {
    if (open_.size() >= kMaxNesting) {
      throw ReadError(bracket.at,
                      fmt::format("above the limit of {} levels of nesting", kMaxNesting));
    }
    open_.push_back({bracket, cells_.size()});
  }

  void close(const Token& bracket) {
    if (open_.empty()) {
      throw ReadError(bracket.at, fmt::format("this '{}' closes nothing", bracket.text));
    }
    Open opened = open_.back();
    open_.pop_back();
    char expected = kPunctuation[kPunctuation.find(opened.bracket.text[0]) + 1];
    if (bracket.text[0] != expected) {
      throw ReadError(bracket.at, fmt::format("expected '{}', not '{}'", expected, bracket.text));
    }
    Term term = make_term(arena_, Span<Cell>(cells_).subspan(opened.first_cell));
    cells_.resize(opened.first_cell);
    if (expected == '}') {
      std::exchange(current_, nullptr)->word->body = term;
    } else {
      cells_.push_back(expected == ']' ? push(term) : group(term));
    }
  }

  Cell resolve(const Token& name) {
    if (std::optional<Op> op = intrinsic_named(name.text)) return *op;
    if (auto found = entries_.find(name.text); found != entries_.end()) {
      if (current_ != nullptr) {
        ++current_->unsettled_uses;
        found->second.users.push_back(current_);
      }
      return call(*found->second.word);
    }
    if (const Word* word = derived_word(name.text)) return call(*word);
    if (std::optional<Cell> cell = externals_ ? externals_(name.text) : std::nullopt) return *cell;
    throw ReadError(name.at, fmt::format("{} is not defined", describe(name)));
  }

  void mark_finite_words() {
    std::vector<Entry*> ready;
    for (auto& named : entries_) {
      if (named.second.unsettled_uses == 0) ready.push_back(&named.second);
    }
    while (!ready.empty()) {
      Entry* entry = ready.back();
      ready.pop_back();
      entry->word->finite = true;
      for (Entry* user : entry->users) {
        if (--user->unsettled_uses == 0) ready.push_back(user);
      }
    }
  }

  Arena& arena_;
  std::string_view text_;
  const Externals& externals_;
  std::unordered_map<std::string_view, Entry> entries_;
  std::vector<Word*> words_;
  Entry* current_ = nullptr;  ///< The definition that is being read.
  std::vector<Open> open_;
  std::vector<Cell> cells_;  ///< Of all the open terms, outermost first.
};

}  // namespace

Program read_program(Arena& arena, std::string_view text, const Externals& externals) {
  return Reader(arena, text, externals).read();
}

Program read_file(Arena& arena, const Source& source) {
  if (Lexer(source.text()).next().text.empty()) throw source.error(0, "there is no program here");
  try {
    return read_program(arena, source.text());
  } catch (const ReadError& error) {
    throw source.error(error.at, error.what());
  }
}

}  // namespace ltac::ucc
