// One run of one tactic by one engine: its fuel, its unification variables, and how it ends.
#pragma once

#include <bitset>
#include <cstdint>
#include <string_view>
#include <vector>

#include "oracle/logic/kernel/unification.h"
#include "oracle/mtac/library.h"
#include "oracle/proof/observer.h"

namespace ltac::mtac {

/// Γ ⊢ tactic : M type.
struct Program {
  Hypotheses hyps = nullptr;
  Term tactic = nullptr;
  Term type = nullptr;
};

enum class Ending : std::uint8_t { Ret, Raise, Blocked, Timeout, Unsupported };
std::string_view name_of(Ending ending);

/// The cases of Definitions 2 and 4.
enum class Block : std::uint8_t {
  None,
  Stuck,         ///< Neither an operation of the monad nor a redex.
  Escape,        ///< The value of a `\nu` mentions its parameter.
  NotParameter,  ///< Of `abs_fun`.
  Dependency,    ///< The side condition of EABS fails.
  NoPattern,
  NotArray,
  NotNumber,  ///< An index, a length or a bound; also a bound of 0.
  NoLocation,
  WrongType,
  NullCell,
};
inline constexpr std::size_t kBlocks = static_cast<std::size_t>(Block::NullCell) + 1;
/// A word, and a sentence.
std::string_view name_of(Block block);
std::string_view describe(Block block);

struct Result {
  Ending ending = Ending::Timeout;
  Term term = nullptr;  ///< Of Ret and Raise.
  Block block = Block::None;

  static Result ret(Term value) { return {Ending::Ret, value}; }
  static Result raise(Term exception) { return {Ending::Raise, exception}; }
  static Result blocked(Block why) { return {Ending::Blocked, nullptr, why}; }

  bool is_value() const { return ending == Ending::Ret || ending == Ending::Raise; }
  /// False for a timeout and for what is not modelled.
  bool is_verdict() const { return ending <= Ending::Blocked; }
};

struct Configuration;

/// Sees a run from the inside. The soundness check and the traces are watchers.
class Watcher {
 public:
  virtual ~Watcher() = default;

  /// A small step contracted `redex`, a term under `hyps`, by `rule`.
  virtual void stepped(RuleId /*rule*/, Hypotheses /*hyps*/, Term /*redex*/,
                       const Configuration& /*after*/) {}
  /// No small step applies, and the term is no value.
  virtual void stopped(const Configuration& /*last*/, Block /*why*/) {}

  /// A judgment of a derivation opens, is concluded by a rule, and closes.
  virtual void entered(Hypotheses /*hyps*/, Term /*tactic*/) {}
  virtual void concluded(RuleId /*rule*/) {}
  virtual void left(Hypotheses /*hyps*/, Result /*result*/) {}
};

/// What a `print` or a `print_term` printed. It becomes text only if someone asks.
struct Printed {
  Hypotheses hyps;
  Term term;
  bool is_text;
};

/// `?x : type[context]` in Σ.
struct MetaDeclaration {
  Evar* evar = nullptr;
  Hypotheses context = nullptr;
};

class Run : public Workspace {
 public:
  Run(Arena& arena, Fuel fuel, const Signature& signature)
      : Workspace(arena, fuel, signature), unifier_(*this) {}
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;

  Unifier& unifier() { return unifier_; }

  /// Adds `?x : type[hyps]` to Σ, and gives `?x` under the identity substitution.
  Term declare_evar(Hypotheses hyps, Term type);
  /// By `id`. The entries of the holes that elaboration left are empty.
  const std::vector<MetaDeclaration>& evars() const { return evars_; }
  /// Null for a hole that elaboration left.
  const MetaDeclaration* declaration_of(const Evar* evar) const;

  /// `hyps` with a new parameter, named after the binder of `function`.
  Hypotheses with_parameter(Hypotheses hyps, Term type, Term function);

  /// Performs a `print` or a `print_term`.
  void print(Hypotheses hyps, Term tactic);
  const std::vector<Printed>& printed() const { return printed_; }

  /// `result` with its term settled, or else why the run halted.
  Result finish(Result result);

  template <class Rule>
  void fire(Rule rule) {
    auto id = static_cast<RuleId>(rule);
    fired.set(id);
    if (rule_counts != nullptr) ++rule_counts[id];
  }

  Watcher* watcher = nullptr;
  std::uint64_t* rule_counts = nullptr;  ///< If given, one for each rule of the engine.
  std::bitset<64> fired;
  std::uint64_t steps = 0;  ///< Small steps, or judgments.
  /// Where the model of Mtac2 first did what the paper does not.
  std::string_view departure;

 private:
  Unifier unifier_;
  std::vector<MetaDeclaration> evars_;
  std::vector<Printed> printed_;
};

}  // namespace ltac::mtac
