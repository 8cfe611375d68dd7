#pragma once

namespace ltac::cli {

/// From now on Ctrl-C and its kin end the work in good order, and a second one at once.
void catch_signals();

}  // namespace ltac::cli
