find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(ltac_test_support STATIC ${support})
target_link_libraries(ltac_test_support PUBLIC ltac_fuzz GTest::gmock rapidcheck)
target_compile_definitions(ltac_test_support PUBLIC
  LTAC_SOURCE_DIR="${PROJECT_SOURCE_DIR}" LTAC_PROGRAM="$<TARGET_FILE:ltac-oracle>")
# Test code is slow to optimize and gains nothing from it.
target_compile_options(ltac_test_support PUBLIC -O0)
ltac_warnings(ltac_test_support)
if(LTAC_PRECOMPILE)
  target_precompile_headers(ltac_test_support PRIVATE ${LTAC_COMMON_HEADERS} <gmock/gmock.h>)
endif()

# Each check_*.py tests the program as a process. The system's Python has the system's packages.
find_program(LTAC_PYTHON python3 HINTS /usr/bin REQUIRED)
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" check_*.py)
foreach(script IN LISTS scripts)
  add_test(NAME ${script} COMMAND "${LTAC_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}"
                                  $<TARGET_FILE:ltac-oracle>)
endforeach()

# The example that users start from is a test too.
add_executable(test_api ../examples/googletest/my_ltac_test.cpp)
target_link_libraries(test_api PRIVATE ltac::oracle)

# One program for each folder: tests/oracle/ltac/paper/*_test.cpp makes test_oracle_paper.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  string(REPLACE "/" "_" program "test_${folder}")
  if(NOT TARGET ${program})
    add_executable(${program})
  endif()
  if(NOT TEST ${folder})
    target_link_libraries(${program} PRIVATE ltac_test_support)
    ltac_warnings(${program})
    if(LTAC_PRECOMPILE)
      target_precompile_headers(${program} REUSE_FROM ltac_test_support)
    endif()
    add_test(NAME ${folder} COMMAND ${program})
    set_tests_properties(${folder} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 600)
  endif()
  target_sources(${program} PRIVATE ${source})
endforeach()

if(NOT LTAC_SANITIZE)
  add_subdirectory(benchmarks)
endif()
