file(GLOB sources CONFIGURE_DEPENDS *.cpp)
dermis_add_tests(cli_tests SOURCES ${sources} LIBRARIES dermis::io)
target_compile_definitions(cli_tests PRIVATE
    DERMIS_TOOL="$<TARGET_FILE:dermis_tool>"
    DERMIS_SANITIZED=$<BOOL:${DERMIS_SANITIZE}>
    DERMIS_MANUAL="${PROJECT_SOURCE_DIR}/docs/command-line.md")
add_dependencies(cli_tests dermis_tool)
