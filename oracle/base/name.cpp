#include "oracle/base/name.h"

#include <mutex>
#include <unordered_set>

namespace ltac {
namespace {

constexpr std::uint64_t kInterned = std::uint64_t{1} << 63;

}  // namespace

std::uint64_t Name::intern(std::string_view text) {
  static std::mutex mutex;
  // Never destroyed: names in static storage may outlive it otherwise.
  static auto* table = new std::unordered_set<std::string>;
  std::scoped_lock lock(mutex);
  return kInterned | reinterpret_cast<std::uintptr_t>(&*table->emplace(text).first);
}

std::string Name::text() const {
  if ((bits_ & kInterned) != 0) return *reinterpret_cast<const std::string*>(bits_ & ~kInterned);
  std::string text;
  for (std::uint64_t rest = bits_; rest != 0; rest >>= 8) text += static_cast<char>(rest & 0xff);
  return text;
}

}  // namespace ltac
