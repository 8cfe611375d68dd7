find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "Google Benchmark is missing, so the benchmarks are left out")
  return()
endif()

# One program for each file: speed_benchmark.cpp makes speed_benchmark.
file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM program)
  add_executable(${program} ${source})
  target_link_libraries(${program} PRIVATE ltac_fuzz benchmark::benchmark)
  ltac_warnings(${program})
endforeach()
