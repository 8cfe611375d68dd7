#include "oracle/ltac/paper/to_ucc/writer.h"

#include <algorithm>
#include <stdexcept>

namespace ltac::paper::to_ucc {
namespace {

using ucc::Op;
using ucc::push;

/// A unit of fuel pays for looking at so many slots.
constexpr Fuel kSlotsPerFuel = 64;

Slot slot_in(Scope outer, Name name) {
  return {name, outer, mask_of(name) | (outer == nullptr ? 0 : outer->names)};
}

}  // namespace

void Writer::spill() {
  cells_[0] = ucc::group(finish());
  size_ = 1;
  (void)budget_.spend();
}

void Writer::drop_environment() {
  if (std::exchange(scope_, nullptr) != nullptr) write(Op::Drop);
}

void Writer::put(Code code, bool is_open) {
  if (is_open) {
    write(Op::Clone, Op::QuoteClose, push(code), Op::Compose);
  } else {
    write(push(code));
  }
  if (scope_ != nullptr) write(Op::Swap);
}

void Writer::put_last(Code code, bool is_open) {
  if (is_open) {
    write(Op::QuoteClose, push(code), Op::Compose);
    scope_ = nullptr;
  } else {
    drop_environment();
    write(push(code));
  }
}

void Writer::bind(Name name, NameMask uses) {
  if (name.empty() || (mask_of(name) & uses) == 0) {
    return write(scope_ == nullptr ? Cell(Op::Drop) : runtime_.nip);
  }
  if (scope_ == nullptr) write(push(ucc::kEmptyTerm));
  write(runtime_.extend);
  scope_ = budget_.arena().make<Slot>(slot_in(scope_, name));
}

std::span<Slot> Writer::make_group(Span<Name> names) const {
  std::span<Slot> slots = budget_.arena().array<Slot>(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    slots[i] = slot_in(i == 0 ? scope_ : &slots[i - 1], names[i]);
    slots[i].group = &slots.back();
  }
  return slots;
}

void Writer::bind_group(const Slot& slot, Code code) {
  write(push(code), scope_ == nullptr ? push(ucc::kEmptyTerm) : Cell(Op::Swap), runtime_.extend);
  scope_ = &slot;
}

const Slot& Writer::find(Name name) const {
  for (Scope slot = scope_; slot != nullptr; slot = slot->outer) {
    if (slot->name == name) return *slot;
  }
  throw std::logic_error("the variable " + name.text() + " is not bound");
}

void Writer::go_to(Scope scope) {
  for (; scope_ != scope; scope_ = scope_->outer) write(runtime_.outer);
}

void Writer::load(const Slot& slot) {
  go_to(&slot);
  write(runtime_.innermost);
  scope_ = nullptr;
}

void Writer::unfold(const Slot& slot) {
  go_to(slot.group);
  write(Op::Clone);
  load(slot);
  write(Op::Apply);
}

void Writer::load_site(Expr expr, NameMask uses) {
  Arena& arena = budget_.arena();
  std::span<Name> room;
  std::size_t count = 0;
  Fuel work = 0;
  for (Scope slot = scope_; slot != nullptr && (slot->names & uses) != 0; slot = slot->outer) {
    ++work;
    if ((mask_of(slot->name) & uses) == 0) continue;
    work += count;
    if (std::find(room.data(), room.data() + count, slot->name) != room.data() + count) continue;
    if (count == room.size()) {
      std::span<Name> full = std::exchange(room, arena.array<Name>(2 * count + 2));
      std::copy(full.begin(), full.end(), room.begin());
    }
    room[count++] = slot->name;
    go_to(slot);
    if (slot->group == nullptr) {
      write(Op::Apply, runtime_.face, Op::Swap);
    } else {
      write(runtime_.outer, runtime_.recursive_face, Op::Swap);
    }
    // What is on top now is an environment even if it is the empty one.
    scope_ = slot->outer;
    if (scope_ == nullptr) write(Op::Drop);
  }
  (void)budget_.spend(work / kSlotsPerFuel);
  drop_environment();
  write(push(ucc::constant(arena, kSiteSort, arena.make<Site>(expr, room.first(count)))));
}

}  // namespace ltac::paper::to_ucc
