#include "oracle/base/deep_stack.h"

#include <pthread.h>

#include <exception>
#include <system_error>

namespace ltac {
namespace {

constexpr std::size_t kStackBytes = std::size_t{1} << 30;

thread_local bool is_deep = false;

struct Call {
  const std::function<void()>& work;
  std::exception_ptr error;
};

void* perform(void* argument) {
  auto& call = *static_cast<Call*>(argument);
  is_deep = true;
  try {
    call.work();
  } catch (...) {
    call.error = std::current_exception();
  }
  return nullptr;
}

}  // namespace

void on_deep_stack(const std::function<void()>& work) {
  if (is_deep) return work();
  Call call{work, nullptr};
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread{};
  int error = pthread_create(&thread, &attributes, perform, &call);
  pthread_attr_destroy(&attributes);
  if (error != 0) {
    throw std::system_error(error, std::generic_category(), "cannot reserve a stack of 1 GiB");
  }
  pthread_join(thread, nullptr);
  if (call.error) std::rethrow_exception(call.error);
}

}  // namespace ltac
