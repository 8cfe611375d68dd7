cmake_minimum_required(VERSION 3.25)
project(my-ltac LANGUAGES CXX)

# With -DLTAC_ORACLE_GIT=URL it builds the oracle itself; otherwise it uses the installed one.
if(LTAC_ORACLE_GIT)
  include(FetchContent)
  set(LTAC_ORACLE_TAG main CACHE STRING "The branch, tag or commit to fetch")
  FetchContent_Declare(ltac-oracle GIT_REPOSITORY "${LTAC_ORACLE_GIT}" GIT_TAG "${LTAC_ORACLE_TAG}")
  FetchContent_MakeAvailable(ltac-oracle)
else()
  find_package(ltac-oracle 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)

add_executable(my_ltac_test my_ltac_test.cpp)
target_link_libraries(my_ltac_test PRIVATE ltac::oracle GTest::gtest_main)
