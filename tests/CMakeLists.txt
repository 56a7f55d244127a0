find_package(GTest REQUIRED)
include(GoogleTest)

# dermis_add_tests(NAME SOURCES file... LIBRARIES target...) makes one test program.
function(dermis_add_tests name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
    # Assertion macros are slow to optimise, and the work under test is in the libraries.
    target_compile_options(${name} PRIVATE -O1)
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(suite IN LISTS suites)
    get_filename_component(folder ${suite} DIRECTORY)
    add_subdirectory(${folder})
endforeach()

add_library(sanitizer_hooks OBJECT support/sanitizer_hooks.cpp)
if(DERMIS_SANITIZE)
    foreach(program IN ITEMS dermis_tool dermis-viewer scene_tests)
        target_link_libraries(${program} PRIVATE sanitizer_hooks)
    endforeach()
endif()
