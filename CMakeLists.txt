cmake_minimum_required(VERSION 3.25)
project(ltac-oracle VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "A test oracle and differential fuzzer for Coq's tactic language")

include(cmake/Options.cmake)
include(cmake/Layer.cmake)

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

# Includes go one way: cli or api, fuzz, generators, oracle.
ltac_layer(oracle USES fmt::fmt Threads::Threads)
ltac_layer(generators USES ltac_oracle)
ltac_layer(fuzz USES ltac_generators $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
           EXCEPT "^fuzz/targets/")
set_source_files_properties(fuzz/conformance/conform.cpp PROPERTIES
  COMPILE_DEFINITIONS LTAC_CORPUS_DIR="${PROJECT_SOURCE_DIR}/corpus")
set_source_files_properties(fuzz/replay/installation.cpp PROPERTIES
  COMPILE_DEFINITIONS LTAC_PLUGIN_DIR="${PROJECT_SOURCE_DIR}/plugin")

# A finding quotes its rule from the manual.
foreach(page semantics coq-8.16)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS docs/${page}.md)
  file(READ docs/${page}.md text)
  file(CONFIGURE OUTPUT manual/${page}.inc CONTENT "R\"page(@text@)page\"" @ONLY)
endforeach()
target_include_directories(ltac_fuzz PRIVATE "${PROJECT_BINARY_DIR}/manual")

ltac_layer(api HIDES ltac_fuzz)
target_sources(ltac_api PUBLIC FILE_SET HEADERS BASE_DIRS api/include FILES api/include/ltac/oracle.h)
add_library(ltac::oracle ALIAS ltac_api)

if(LTAC_PROGRAM)
  find_package(Boost REQUIRED COMPONENTS program_options)
  ltac_layer(cli USES ltac_fuzz Boost::program_options EXCEPT "^cli/main\\.cpp$")
  add_executable(ltac-oracle cli/main.cpp)
  target_link_libraries(ltac-oracle PRIVATE ltac_cli)
  target_compile_definitions(ltac-oracle PRIVATE LTAC_VERSION="${PROJECT_VERSION}")
  ltac_warnings(ltac-oracle)
endif()

if(PROJECT_IS_TOP_LEVEL)
  enable_testing()
endif()
if(LTAC_TESTS)
  add_subdirectory(tests)
endif()
if(LTAC_LIBFUZZER)
  add_subdirectory(fuzz/targets)
endif()
if(LTAC_INSTALL)
  include(GNUInstallDirs)
  add_subdirectory(packaging)
endif()
