include(CMakeDependentOption)

# Another compiler may have new warnings, which must not stop a user's build.
set(compiler_is_tested OFF)
if(PROJECT_IS_TOP_LEVEL AND
   "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^(GNU 12|Clang 14)\\.")
  set(compiler_is_tested ON)
endif()

option(LTAC_PROGRAM "Build the program as well as the library" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(LTAC_TESTS "Build the tests and benchmarks" ON LTAC_PROGRAM OFF)
cmake_dependent_option(LTAC_INSTALL "Add the install rules and CPack" ON LTAC_PROGRAM OFF)
option(LTAC_WERROR "Treat warnings as errors" ${compiler_is_tested})
option(LTAC_LTO "Optimize across files, at the price of slow links" OFF)
option(LTAC_PRECOMPILE "Precompile the common headers, which shortens a first build" OFF)
option(LTAC_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LTAC_LIBFUZZER "Build the libFuzzer targets; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

if(LTAC_LTO)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION ON)
endif()

if(LTAC_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(LTAC_ASAN _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
