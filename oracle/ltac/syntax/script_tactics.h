// The `Ltac` definitions of a file, as they are read.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "oracle/ltac/syntax/tactic_reader.h"

namespace ltac {

/// Coq fixes the names in a definition when it reads it, and we look them up when it runs. So when
/// a name may have changed its meaning, the definitions so far are no longer modelled.
class ScriptTactics {
 public:
  ScriptTactics(Tokens& tokens, Arena& arena, const Source& source, Dialect dialect)
      : tokens_(tokens), arena_(arena), source_(source), dialect_(dialect) {}

  /// Reads `name parameters := body with ...`, after `Ltac`. Gives the names among them that Coq
  /// also has a tactic for.
  std::vector<Name> read(const Signature& signature);

  /// Told of each sentence that changes the signature.
  void note_change(Tokens sentence, const Signature& before, const Signature& after);
  void open_scope();
  void close_scope(bool is_module);

  /// A reader for a sentence of a proof, whose `hypotheses` are known if it is the first.
  TacticReader reader(const Signature& signature, std::optional<Span<RawBinder>> hypotheses);
  bool has(Name name) const { return context_.tactics.contains(name); }
  /// Whether a definition means a global by this name.
  bool mentions_global(Name name) const { return globals_.contains(name); }
  const Definition* definitions() const { return definitions_; }

 private:
  /// What a name meant before a definition in an open scope.
  struct Hidden {
    Name name;
    std::optional<std::string> reason;
    std::size_t depth;
  };
  struct Scope {
    const Definition* definitions;
    std::vector<Hidden> hidden;
    bool redefines = false;
  };

  void read_group(const Signature& signature, std::vector<Definition>& group);
  void add_name(Name name);
  void give_up(Tokens start, const std::string& why);
  void note_import();
  void give_up_all(const std::string& why);

  Tokens& tokens_;
  Arena& arena_;
  const Source& source_;
  Dialect dialect_;
  NameContext context_;
  const Definition* definitions_ = nullptr;
  std::vector<Scope> scopes_;
  std::unordered_map<Name, std::size_t, NameHash> depths_;  ///< Of the scope of each, from 1.
  std::vector<Name> modelled_;
  std::vector<Name> importable_;  ///< What closed modules define.
  bool may_import_redefinition_ = false;
  std::unordered_set<Name, NameHash> globals_;
};

/// The reason with its line and column.
std::string placed(const Source& source, const NotModelled& gap);

}  // namespace ltac
