// A run as text, in any language and any style of semantics.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace ltac::trace {

/// A judgment, a configuration, or a redex in its context.
struct Step {
  std::uint64_t number = 0;  ///< From 1, in the whole run; a gap shows where steps were cut.
  std::uint32_t depth = 0;   ///< The deeper steps that follow are its children.
  std::string rule;          ///< Several names are joined by spaces.
  std::string text;
  std::string result;          ///< Of a judgment; else empty.
  std::string note;            ///< Of a call: its place and its size.
  std::uint64_t span = 1;      ///< More if it stands for steps that are folded away.
  bool starts_folded = false;  ///< On a page.
};

/// A short name that steps use, such as G1 for a goal.
struct Abbreviation {
  std::string name;
  std::string meaning;
};

struct Trace {
  std::string name;    ///< Of the lemma, program or definition.
  std::string engine;  ///< With its dialect or language, for people.
  std::vector<Step> steps;
  std::uint64_t total_steps = 0;
  std::vector<Abbreviation> legend;
  std::string outcome;  ///< On one line.
};

struct Limits {
  std::size_t steps = 400;  ///< A longer run keeps its first and last steps.
  std::size_t width = 240;  ///< Characters of a step's text.
};

/// Text that is made only if its step is kept.
using LazyText = std::function<std::string()>;

/// Collects the steps of one run. Time and memory for a step that is cut are constant.
class Recorder {
 public:
  /// Runs `run`, which must do the same each time: once to count its steps, and once to keep
  /// those that fit. The caller fills in the trace's other fields.
  static Trace record(const Limits& limits, const std::function<void(Recorder&)>& run);

  /// A step with no children.
  void step(std::string_view rule, const LazyText& text);

  /// Begins a step whose children are the steps until its `close`.
  void open(const LazyText& text);
  /// Adds a rule's name to the innermost open step.
  void label(std::string_view rule);
  void close(const LazyText& result = {});

  const Limits& limits() const { return limits_; }

 private:
  Recorder(const Limits& limits, std::uint64_t head, std::uint64_t tail_from)
      : limits_(limits), head_(head), tail_from_(tail_from) {}

  Limits limits_;
  std::uint64_t head_;       // The steps up to this number are kept,
  std::uint64_t tail_from_;  // and so are those after this one.
  std::vector<std::size_t> open_;
  Trace trace_;
};

/// `text`, with its middle replaced by an ellipsis if it has more than `width` characters.
std::string clip(std::string text, std::size_t width);

}  // namespace ltac::trace
