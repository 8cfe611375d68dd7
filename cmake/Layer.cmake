function(ltac_warnings target)
  # Designated initializers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers
                         $<$<BOOL:${LTAC_WERROR}>:-Werror>)
endfunction()

# Makes the static library ltac_<folder> of the sources in a top-level folder.
function(ltac_layer folder)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "EXCEPT" "USES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${folder}/*.cpp")
  if(layer_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "${layer_EXCEPT}")
  endif()
  add_library(ltac_${folder} STATIC ${sources})
  target_compile_features(ltac_${folder} PUBLIC cxx_std_20)
  target_include_directories(ltac_${folder} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_link_libraries(ltac_${folder} PUBLIC ${layer_USES})
  ltac_warnings(ltac_${folder})
endfunction()
