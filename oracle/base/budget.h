#pragma once

#include <cstdint>
#include <string_view>

#include "oracle/base/arena.h"
#include "oracle/base/limits.h"

namespace ltac {

using Fuel = std::uint64_t;

/// Why a run ended without a result.
enum class Halt : std::uint8_t { None, Timeout, Unsupported };

/// The memory and the fuel of one run. A unit of fuel pays for a bounded amount of time and
/// memory, so work that grows with its input spends in proportion.
///
/// Halting throws nothing, as unwinding would cost more than a whole case. Once halted, `spend`
/// is false for ever, callers return as fast as they can, and what they return is ignored.
class Budget {
 public:
  Budget(Arena& arena, Fuel fuel) : arena_(arena), initial_(fuel), left_(fuel) {}

  Arena& arena() const { return arena_; }

  [[nodiscard]] bool spend(Fuel cost = 1) {
    if (left_ < cost) [[unlikely]] {
      time_out();
      return false;
    }
    left_ -= cost;
    return true;
  }
  Fuel spent() const { return initial_ - left_; }

  void time_out() { stop(Halt::Timeout); }
  void unsupported(std::string_view reason) {
    if (!halted()) reason_ = arena_.text(reason);
    stop(Halt::Unsupported);
  }

  bool halted() const { return halt_ != Halt::None; }
  Halt halt() const { return halt_; }
  std::string_view reason() const { return reason_; }

  /// Counts a level of native recursion while it lives, and halts the run above the limit.
  class Deeper {
   public:
    explicit Deeper(Budget& budget) : budget_(budget) {
      if (++budget_.depth_ > kMaxRecursion) [[unlikely]] {
        budget_.time_out();
      }
    }
    Deeper(const Deeper&) = delete;
    Deeper& operator=(const Deeper&) = delete;
    ~Deeper() { --budget_.depth_; }

   private:
    Budget& budget_;
  };

 private:
  void stop(Halt why) {
    if (!halted()) halt_ = why;
    initial_ -= left_;
    left_ = 0;
  }

  Arena& arena_;
  Fuel initial_;
  Fuel left_;
  std::uint32_t depth_ = 0;
  Halt halt_ = Halt::None;
  std::string_view reason_;
};

}  // namespace ltac
