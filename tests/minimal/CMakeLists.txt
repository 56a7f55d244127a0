dermis_add_tests(minimal_tests SOURCES minimal_test.cpp LIBRARIES dermis::io)
target_compile_definitions(minimal_tests PRIVATE DERMIS_MINIMAL="$<TARGET_FILE:dermis-minimal>")
add_dependencies(minimal_tests dermis-minimal)
