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
    ::operator delete(std::exchange(following, block));
  }
  following->used_before = current_ == nullptr ? 0 : current_->used_before + current_->size;
  rewind({following, following->begin()});
}

}  // namespace ltac
