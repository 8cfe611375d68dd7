// What comes before a lemma, as it is written, in parts that later lemmas of the file share.
#pragma once

#include <string>
#include <string_view>

#include "fuzz/subjects/coq/pieces.h"
#include "oracle/base/arena.h"
#include "oracle/base/hash.h"

namespace ltac::fuzz {

/// A command or a whole proof, and through `older` what comes before it. Null is the empty text.
struct CoqContext {
  std::string_view text;
  std::string_view word;      ///< Its first.
  std::string_view fallback;  ///< For a proof: the same without its steps, should they fail.
  const CoqContext* older = nullptr;
  // These count the older ones too.
  Hash hash = 0;
  std::size_t depth = 0;
  std::size_t bytes = 0;
  bool imitates_output = false;
};

/// It leaves out what cannot bear on later text: a lemma that is aborted, and a closed section
/// with nothing but tactics. So each lemma of a generated file has a short context.
class Outline {
 public:
  struct Setting {
    const CoqContext* context = nullptr;
    std::string_view lead;  ///< The blanks and comments after the context.
  };

  /// It lasts as long as the outline and the text do. If the text goes on from that of the last
  /// call, in the same memory, only the rest is looked at.
  Setting after(std::string_view text);

 private:
  void add(Span<Piece> part);

  Arena arena_;
  std::string_view done_;
  const CoqContext* context_ = nullptr;
};

/// The text of a context, oldest first.
std::string text_of(const CoqContext* context);

/// An `End` for each section and module that is open, a line each.
std::string closings_of(const CoqContext* context);

}  // namespace ltac::fuzz
