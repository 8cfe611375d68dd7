#include <csignal>

#include "fuzz/targets/target.h"
#include "oracle/base/deep_stack.h"

extern "C" int LLVMFuzzerRunDriver(int* argc, char*** argv,
                                   int (*test)(const std::uint8_t* data, std::size_t size));

namespace {

int test_one(const std::uint8_t* data, std::size_t size) {
  static ltac::Arena arena;
  arena.reset();
  ltac::fuzz::test_input(arena, {data, size});
  return 0;
}

void mask_alarm(int how) {
  sigset_t alarm;
  sigemptyset(&alarm);
  sigaddset(&alarm, SIGALRM);
  pthread_sigmask(how, &alarm, nullptr);
}

}  // namespace

int main(int argc, char** argv) {
  // libFuzzer notices a timeout only if its alarm reaches the thread that is fuzzing.
  mask_alarm(SIG_BLOCK);
  int status = 0;
  ltac::on_deep_stack([&] {
    mask_alarm(SIG_UNBLOCK);
    status = LLVMFuzzerRunDriver(&argc, &argv, test_one);
  });
  return status;
}
