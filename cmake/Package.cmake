# `cpack` makes a tarball and, where dpkg's tools are installed, a .deb.
set(CPACK_GENERATOR TGZ)
find_program(DERMIS_DPKG dpkg)
mark_as_advanced(DERMIS_DPKG)
if(DERMIS_DPKG)
    list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_VENDOR "The Dermis authors")
set(CPACK_PACKAGE_CONTACT ${CPACK_PACKAGE_VENDOR})
set(CPACK_PACKAGE_DESCRIPTION
    "A baker and a C++ and GLSL library that give a forward renderer skin that\nscatters light.")
set(CPACK_PACKAGE_FILE_NAME
    dermis-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/(\\.git|\\.cache|build[^/]*|luts)(/|$)")
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# dpkg-shlibdeps finds what is linked. These are what a host compiles against, and the OpenGL
# drivers, which are loaded at run time.
set(depends libglm-dev)
if(DERMIS_BUILD_IO AND NOT BUILD_SHARED_LIBS)
    list(APPEND depends libdeflate-dev libopenexr-dev zlib1g-dev)
endif()
if(DERMIS_BUILD_EXAMPLES)
    list(APPEND depends libegl-mesa0 libgl1 libgl1-mesa-dri)
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

include(CPack)
