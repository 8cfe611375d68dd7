#include <gtest/gtest.h>

#include "oracle/base/deep_stack.h"

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  int status = 0;
  ltac::on_deep_stack([&] { status = RUN_ALL_TESTS(); });
  return status;
}
