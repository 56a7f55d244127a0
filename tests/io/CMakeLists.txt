file(GLOB sources CONFIGURE_DEPENDS *.cpp)
dermis_add_tests(io_tests SOURCES ${sources} LIBRARIES dermis::io)
target_compile_definitions(io_tests PRIVATE
    DERMIS_FIXTURES="${PROJECT_SOURCE_DIR}/tests/fixtures"
    DERMIS_COMPILER="${CMAKE_CXX_COMPILER}")
