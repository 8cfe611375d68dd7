#include "oracle/base/arena.h"

#include <algorithm>

namespace ltac {

struct Arena::Block {
  Block* next;
  std::size_t size;
  std::size_t used_before;

  std::byte* begin() { return reinterpret_cast<std::byte*>(this + 1); }
};

Arena::~Arena() {
  while (first_ != nullptr) ::operator delete(std::exchange(first_, first_->next));
}

void Arena::rewind(Mark mark) {
#ifdef LTAC_ASAN
  // What is freed is poisoned, so that a use after a reset is found.
  for (Block* block = mark.block == nullptr ? first_ : mark.block; current_ != nullptr;
       block = block->next) {
    std::byte* from = block == mark.block ? mark.next : block->begin();
    std::byte* to = block == current_ ? next_ : block->begin() + block->size;
    ASAN_POISON_MEMORY_REGION(from, to - from);
    if (block == current_) break;
  }
#endif
  move_to(mark);
}

void Arena::move_to(Mark mark) {
  current_ = mark.block;
  next_ = mark.next;
  end_ = current_ == nullptr ? nullptr : current_->begin() + current_->size;
}

std::size_t Arena::used() const {
  return current_ == nullptr ? 0 : current_->used_before + (next_ - current_->begin());
}

void Arena::advance(std::size_t bytes) {
  constexpr std::size_t kBlockBytes = std::size_t{256} << 10;
  Block*& following = current_ == nullptr ? first_ : current_->next;
  if (following == nullptr || following->size < bytes) {
    // A block that is too small is replaced, so that odd sizes cannot pile up over many cases.
    std::size_t size = std::max(bytes, kBlockBytes);
    Block* rest = following == nullptr ? nullptr : following->next;
    auto* block = new (::operator new(sizeof(Block) + size)) Block{rest, size, 0};
#ifdef LTAC_ASAN
    ASAN_POISON_MEMORY_REGION(block->begin(), size);
#endif
    ::operator delete(std::exchange(following, block));
  }
  following->used_before = current_ == nullptr ? 0 : current_->used_before + current_->size;
  move_to({following, following->begin()});
}

}  // namespace ltac
