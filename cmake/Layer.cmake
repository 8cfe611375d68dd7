set(LTAC_COMMON_HEADERS <algorithm> <array> <functional> <map> <memory> <optional> <span>
    <stdexcept> <string> <unordered_map> <vector> <fmt/format.h>)

function(ltac_warnings target)
  # Designated initializers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                         $<$<BOOL:${LTAC_WERROR}>:-Werror>)
endfunction()

# Makes the static library ltac_<folder> of the sources in a top-level folder, less those that
# match EXCEPT. Its users see the headers of what it USES, and not of what it HIDES.
function(ltac_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "EXCEPT" "USES;HIDES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" ${folder}/*.cpp)
  if(layer_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "${layer_EXCEPT}")
  endif()
  set(target ltac_${folder})
  add_library(${target} STATIC ${sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_link_libraries(${target} PUBLIC ${layer_USES} PRIVATE ${layer_HIDES})
  if(layer_USES)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  endif()
  if(LTAC_LIBFUZZER AND folder MATCHES "^(oracle|generators)$")
    # Coverage of the other layers would guide libFuzzer nowhere.
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
  if(LTAC_PRECOMPILE AND NOT folder STREQUAL api)
    target_precompile_headers(${target} PRIVATE ${LTAC_COMMON_HEADERS})
  endif()
  ltac_warnings(${target})
endfunction()
