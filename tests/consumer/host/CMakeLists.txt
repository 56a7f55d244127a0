# A stranger's project. WAY says how it gets Dermis, and FROM where from.
cmake_minimum_required(VERSION 3.21)
project(host LANGUAGES CXX)

# An older standard and hidden symbols, as engines often have.
set(CMAKE_CXX_STANDARD 14)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

if(WAY STREQUAL "find_package")
    find_package(dermis 1.0 REQUIRED COMPONENTS core ${COMPONENTS} PATHS ${FROM} NO_DEFAULT_PATH)
elseif(WAY STREQUAL "add_subdirectory")
    add_subdirectory(${FROM} dermis)
else()
    include(FetchContent)
    FetchContent_Declare(dermis GIT_REPOSITORY file://${FROM} GIT_TAG main)
    FetchContent_MakeAvailable(dermis)
endif()

add_executable(uses_core uses_core.cpp)
target_link_libraries(uses_core PRIVATE dermis::core)
add_custom_command(TARGET uses_core POST_BUILD COMMAND uses_core ${DERMIS_GLSL_DIR} VERBATIM)

if("tool" IN_LIST COMPONENTS)
    set(profile ${CMAKE_CURRENT_BINARY_DIR}/profile.json)
    dermis_bake(luts PROFILE ${profile} SIZE 32x16 MIN_RADIUS 2 FLIP)
    dermis_bake(exr_luts PROFILE wax SIZE 8 FORMAT exr OUTPUT "wax tables")
    dermis_bake(header_luts SIZE 8 FORMAT header)

    add_executable(uses_io uses_io.cpp)
    target_link_libraries(uses_io PRIVATE dermis::io)
endif()
