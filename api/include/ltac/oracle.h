// The public interface of ltac-oracle: read Coq files, run their tactics, and check another
// implementation of Ltac. It needs only the standard library, and any thread may call it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ltac::oracle {

/// Bad input or a wrong call. The message is complete, and names the place of a fault in a file.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Dialect { Paper, Coq816 };
enum class Profile { Core, Ltac, Terms, Backtracking, All };

struct Hypothesis {
  std::string name;
  std::string type;
};

struct Goal {
  std::vector<Hypothesis> hyps;  ///< Oldest first.
  std::string concl;
};

struct Outcome {
  /// Timeout and Unsupported are no verdict: they agree with everything.
  enum class Kind { Goals, Fail, Timeout, Unsupported };

  Kind kind = Kind::Unsupported;
  std::vector<Goal> goals;
  std::int64_t level = 0;  ///< Of a failure.
  /// What `idtac` printed. An outcome without them is compared without them.
  std::optional<std::vector<std::string>> messages;
  std::string reason;  ///< Why it is unsupported.
};

/// A lemma with all that it needs to run. Copies share their data, which never changes.
class Lemma {
 public:
  struct Data;
  explicit Lemma(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::string name() const;
  Dialect dialect() const;
  /// A whole Coq file with this lemma alone.
  std::string script() const;

  const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

/// The lemmas of a Coq file, at least one. Errors call the file `path`. Throws Error.
std::vector<Lemma> parse(std::string_view text, Dialect dialect = Dialect::Paper,
                         const std::string& path = "input.v");

struct RunOptions {
  std::string engine = "natural";
  std::uint64_t fuel = 5'000'000;
};

/// Throws Error if the lemma's dialect has no such engine.
Outcome run(const Lemma& lemma, const RunOptions& options = {});

enum class Difference { None, Result, Level, Messages };

/// Terms are compared after parsing, so spaces, parentheses and bound names do not count.
Difference compare(const Outcome& expected, const Outcome& actual);

/// An implementation under test. An exception that it throws is a finding of the kind "crash".
using Subject = std::function<Outcome(const Lemma&)>;

struct CheckOptions {
  Dialect dialect = Dialect::Paper;
  Profile profile = Profile::Core;
  std::uint64_t seed = 1;
  std::uint64_t cases = 10'000;
  std::size_t max_findings = 1;  ///< The check stops at this many.
};

struct Finding {
  std::string kind;          ///< "result", "level", "messages" or "crash".
  std::uint64_t first_case;  ///< Counting from 1.
  std::string original;      ///< A Coq file.
  std::string reduced;       ///< The same, made minimal.
  std::string expected;      ///< What the oracle says of the reduced file.
  std::string actual;        ///< What the subject says of it.
};

struct Report {
  std::uint64_t cases = 0;
  std::uint64_t compared = 0;  ///< Cases on which both sides gave a verdict.
  std::vector<Finding> findings;

  /// A check that compared nothing has not passed.
  bool passed() const { return findings.empty() && compared > 0; }
};

/// Asks `subject` about the lemmas that `ltac-oracle gen` prints for the same options, and reduces
/// those that it gets wrong. It is called on another thread, one call at a time. Throws Error.
Report check(const Subject& subject, const CheckOptions& options = {});

std::ostream& operator<<(std::ostream& out, const Outcome& outcome);
std::ostream& operator<<(std::ostream& out, const Report& report);

}  // namespace ltac::oracle
