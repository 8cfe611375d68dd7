#include "cli/signals.h"

#include <csignal>

#include "cli/terminal.h"
#include "fuzz/base/interrupt.h"

namespace ltac::cli {

void catch_signals() {
  struct sigaction action = {};
  action.sa_handler = [](int) { fuzz::interrupting = true; };
  for (int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction earlier = {};
    sigaction(signal, nullptr, &earlier);
    // `timeout` and schedulers may send their signal twice.
    action.sa_flags =
        SA_RESTART | (signal == SIGINT && is_terminal(Stream::Error) ? SA_RESETHAND : 0);
    if (signal != SIGHUP || earlier.sa_handler != SIG_IGN) sigaction(signal, &action, nullptr);
  }
}

}  // namespace ltac::cli
