file(GLOB sources CONFIGURE_DEPENDS *.cpp)
dermis_add_tests(bake_tests SOURCES ${sources} LIBRARIES dermis::core)
