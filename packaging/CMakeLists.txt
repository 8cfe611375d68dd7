# What `cmake --install` and CPack hold.
include(CMakePackageConfigHelpers)

install(TARGETS ltac-oracle)
# The program finds this folder from its own path.
install(DIRECTORY "${PROJECT_SOURCE_DIR}/corpus" "${PROJECT_SOURCE_DIR}/examples"
                  "${PROJECT_SOURCE_DIR}/plugin"
        DESTINATION share/ltac-oracle PATTERN seeds EXCLUDE PATTERN __pycache__ EXCLUDE
        PATTERN *.py PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                 WORLD_READ WORLD_EXECUTE)
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" "${PROJECT_SOURCE_DIR}/schemas" TYPE DOC)
install(FILES "${PROJECT_SOURCE_DIR}/README.md" TYPE DOC)
# Debian looks for the licence under this name.
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" TYPE DOC RENAME copyright)

add_executable(ltac-describe describe.cpp)
target_link_libraries(ltac-describe PRIVATE ltac_cli)
target_compile_definitions(ltac-describe PRIVATE LTAC_VERSION="${PROJECT_VERSION}")
ltac_warnings(ltac-describe)
set(here "${CMAKE_CURRENT_BINARY_DIR}")
add_custom_command(OUTPUT ltac-oracle.1 ltac-oracle.bash _ltac-oracle
                   BYPRODUCTS ltac-oracle.1.gz
                   COMMAND ltac-describe "${here}"
                   COMMAND gzip -9 --force --keep --no-name ltac-oracle.1
                   DEPENDS ltac-describe VERBATIM)
add_custom_target(ltac-installed ALL DEPENDS ltac-oracle.1)
add_dependencies(ltac-installed ltac-oracle ltac_api)
install(FILES "${here}/ltac-oracle.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES "${here}/ltac-oracle.bash" DESTINATION share/bash-completion/completions
        RENAME ltac-oracle)
install(FILES "${here}/_ltac-oracle" DESTINATION share/zsh/vendor-completions)

# Only ltac::oracle is public. The layers that it links have no installed headers.
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/ltac-oracle")
set_target_properties(ltac_api PROPERTIES EXPORT_NAME oracle)
install(TARGETS ltac_api ltac_fuzz ltac_generators ltac_oracle EXPORT ltac-oracle-targets
        FILE_SET HEADERS)
install(EXPORT ltac-oracle-targets NAMESPACE ltac:: DESTINATION "${package_dir}")
write_basic_package_version_file(ltac-oracle-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ltac-oracle-config.cmake "${here}/ltac-oracle-config-version.cmake"
        DESTINATION "${package_dir}")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The ltac-oracle contributors")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "The program, its corpus of recorded cases, and a C++ library with a CMake package.")
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libfmt-dev)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coq, libcoq-mtac2, libcoq-core-ocaml-dev, ocaml-findlib")
include(CPack)
