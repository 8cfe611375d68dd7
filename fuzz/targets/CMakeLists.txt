# libFuzzer without its `main`: ours moves to a deep stack first.
execute_process(
  COMMAND "${CMAKE_CXX_COMPILER}" -print-runtime-dir
  OUTPUT_VARIABLE runtime_dir OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_library(LTAC_LIBFUZZER_LIBRARY REQUIRED HINTS "${runtime_dir}"
             NAMES clang_rt.fuzzer_no_main clang_rt.fuzzer_no_main-${CMAKE_SYSTEM_PROCESSOR})

add_library(ltac_targets_support OBJECT main.cpp checks.cpp)
target_link_libraries(ltac_targets_support PUBLIC ltac_fuzz "${LTAC_LIBFUZZER_LIBRARY}")
ltac_warnings(ltac_targets_support)

# A target is a source here and a folder of seeds, which a test replays.
file(GLOB folders CONFIGURE_DEPENDS LIST_DIRECTORIES true "${PROJECT_SOURCE_DIR}/corpus/seeds/*")
foreach(seeds IN LISTS folders)
  cmake_path(GET seeds FILENAME name)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE ltac_targets_support)
  ltac_warnings(fuzz_${name})
  add_test(NAME seeds/${name} COMMAND fuzz_${name} -entropic=0 -runs=0 "${seeds}")
endforeach()

# libFuzzer uses a custom mutator wherever one is linked.
target_sources(fuzz_paper PRIVATE lemmas.cpp)
target_sources(fuzz_modern PRIVATE lemmas.cpp)
