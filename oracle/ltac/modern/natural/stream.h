// Lazy streams of successes. Asking a stream for more means telling it the failure that its last
// success led to; it may answer with another success, or with a failure of its own.
#pragma once

#include <cstdint>
#include <type_traits>

#include "oracle/proof/result.h"

namespace ltac::modern {

/// The end of a stream. No handler sees a fatal one.
struct Failure {
  Level level = 0;
  bool fatal = false;
};
inline constexpr Failure kFatal{.fatal = true};

template <class T>
class Rest;

/// A failure, or a success and the rest. Without a rest, every later failure passes unchanged.
template <class T>
struct Stream {
  using Item = T;

  Stream(Failure end) : failure(end) {}
  explicit Stream(T item, const Rest<T>* more = nullptr)
      : succeeded(true), first(item), rest(more) {}

  bool failed() const { return !succeeded && !failure.fatal; }

  bool succeeded = false;
  Failure failure;
  T first{};
  const Rest<T>* rest = nullptr;
};

/// A function from the level of a failure to a stream. It lives in an Arena.
template <class T>
class Rest {
 public:
  virtual Stream<T> operator()(Level level) const = 0;

 protected:
  ~Rest() = default;
};

/// The operations on streams. The functions given to them may be kept for later, so they capture
/// by value.
class Streams {
 public:
  explicit Streams(Budget& budget) : budget_(budget) {}

  /// `item`, and then `more(level)`.
  template <class T, class More>
  Stream<T> cons(T item, More more) {
    struct Delayed final : Rest<T> {
      explicit Delayed(const More& function) : more(function) {}
      Stream<T> operator()(Level level) const override { return more(level); }
      More more;
    };
    return Stream<T>(item, budget_.arena().make<Delayed>(more));
  }

  /// What follows the first success of `stream`, once that has led to a failure at `level`.
  template <class T>
  Stream<T> resume(const Rest<T>* rest, Level level) {
    if (rest == nullptr) return Failure{level};
    Budget::Deeper deeper(budget_);
    if (!budget_.spend()) return kFatal;
    return (*rest)(level);
  }

  /// The successes of `stream`, and then `handler(level)` for the failure that ends it.
  template <class T, class Handler>
  Stream<T> plus(const Stream<T>& stream, const Handler& handler) {
    if (stream.failed()) return handler(stream.failure.level);
    if (!stream.succeeded) return stream;
    return cons(stream.first, [this, rest = stream.rest, handler](Level level) {
      return plus(resume(rest, level), handler);
    });
  }

  /// The successes of `next(item)` for each item of `stream`. The failure that ends one of them
  /// asks `stream` for more.
  template <class T, class Next, class Out = std::invoke_result_t<Next, T>>
  Out then(Stream<T> stream, const Next& next) {
    while (stream.succeeded) {
      if (stream.rest == nullptr) return next(stream.first);
      Out out = next(stream.first);
      if (!out.failed()) {
        return plus(out, [this, rest = stream.rest, next](Level level) -> Out {
          return then(resume(rest, level), next);
        });
      }
      stream = resume(stream.rest, out.failure.level);
    }
    return stream.failure;
  }

  /// The stream of `change(item)`.
  template <class T, class Change, class U = std::invoke_result_t<Change, T>>
  Stream<U> map(const Stream<T>& stream, const Change& change) {
    if (!stream.succeeded) return stream.failure;
    if (stream.rest == nullptr) return Stream<U>(change(stream.first));
    return cons(change(stream.first), [this, rest = stream.rest, change](Level level) {
      return map(resume(rest, level), change);
    });
  }

  /// `step(i, state)` for each i from `index` below `count`, joined by `then`.
  template <class T, class Step>
  Stream<T> fold(std::size_t index, std::size_t count, T state, const Step& step) {
    Budget::Deeper deeper(budget_);
    for (; index < count; ++index) {
      if (!budget_.spend()) return kFatal;
      Stream<T> stream = step(index, state);
      if (!stream.succeeded || index + 1 == count) return stream;
      if (stream.rest != nullptr) {
        return then(stream, [this, index, count, step](T next) -> Stream<T> {
          return fold(index + 1, count, next, step);
        });
      }
      state = stream.first;
    }
    return Stream<T>(state);
  }

  template <class T>
  static Stream<T> once(Stream<T> stream) {
    stream.rest = nullptr;
    return stream;
  }

 private:
  Budget& budget_;
};

}  // namespace ltac::modern
