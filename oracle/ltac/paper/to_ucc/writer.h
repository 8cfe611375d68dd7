// Writes one piece of UCC code, and keeps track of the environment while it does.
#pragma once

#include <cstdint>

#include "oracle/ltac/paper/to_ucc/runtime.h"

namespace ltac::paper::to_ucc {

/// A variable, and through `outer` those around it: the shape of an environment.
struct Slot {
  Name name;
  const Slot* outer;
  NameMask names;  ///< Of this one and the outer ones.
  /// For a name of `let rec`, the last slot of its group. The slot then holds code that takes a
  /// goal and the environment from that last slot on.
  const Slot* group = nullptr;
};
/// Null for code that takes no environment.
using Scope = const Slot*;

/// While `scope()` is not null, the environment is on top of the stack at the end of the code
/// written so far.
class Writer {
 public:
  Writer(Budget& budget, const Runtime& runtime, Scope scope)
      : budget_(budget), runtime_(runtime), scope_(scope) {}

  Scope scope() const { return scope_; }
  /// The scope of a part that mentions at most `uses`.
  Scope scope_for(NameMask uses) const {
    return scope_ != nullptr && (scope_->names & uses) != 0 ? scope_ : nullptr;
  }

  template <class... Cells>
  void write(Cells... cells) {
    if (size_ + sizeof...(cells) > kRoom) [[unlikely]] {
      spill();
    }
    ((cells_[size_++] = cells), ...);
  }
  Code finish() { return ucc::make_term(budget_.arena(), Span<Cell>(cells_, size_)); }

  void drop_environment();

  /// Puts `code` under the environment, closed over it if it `is_open`.
  void put(Code code, bool is_open);
  /// Puts it in the environment's place.
  void put_last(Code code, bool is_open);

  /// Adds the value under the environment to it, or drops the value if `uses` cannot name it.
  void bind(Name name, NameMask uses);
  /// The slots that `bind_group` will add for the names of a `let rec`.
  std::span<Slot> make_group(Span<Name> names) const;
  /// Adds `code` to the environment as the next slot of a group.
  void bind_group(const Slot& slot, Code code);

  const Slot& find(Name name) const;
  /// Replaces the environment by a variable's value.
  void load(const Slot& slot);
  /// Replaces the environment by the evaluation of a name of `let rec`.
  void unfold(const Slot& slot);
  /// Replaces the environment by the faces of the variables in `uses`, and then the site.
  void load_site(Expr expr, NameMask uses);

 private:
  static constexpr std::size_t kRoom = 32;

  void spill();
  void go_to(Scope scope);

  Budget& budget_;
  const Runtime& runtime_;
  Scope scope_;
  std::size_t size_ = 0;
  union {  // Left uninitialized.
    Cell cells_[kRoom];
  };
};

}  // namespace ltac::paper::to_ucc
