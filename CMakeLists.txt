cmake_minimum_required(VERSION 3.25)
project(ltac-oracle VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A test oracle and differential fuzzer for Coq's tactic language")

option(LTAC_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(LTAC_WERROR "Treat warnings as errors" ${PROJECT_IS_TOP_LEVEL})

include(cmake/Layer.cmake)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Boost REQUIRED COMPONENTS program_options)

# Includes go one way: cli, fuzz, generators, oracle.
ltac_layer(oracle USES fmt::fmt Threads::Threads)
ltac_layer(generators USES ltac_oracle)
ltac_layer(fuzz USES ltac_generators nlohmann_json::nlohmann_json EXCEPT "/fuzz/targets/")
ltac_layer(cli USES ltac_fuzz Boost::program_options EXCEPT "/cli/main\\.cpp$")

add_executable(ltac-oracle cli/main.cpp)
target_link_libraries(ltac-oracle PRIVATE ltac_cli)
target_compile_definitions(ltac-oracle PRIVATE LTAC_VERSION="${PROJECT_VERSION}")
ltac_warnings(ltac-oracle)

if(LTAC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
