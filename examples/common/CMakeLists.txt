# What the examples, the shader tests and the benchmarks share: a GL loader and a context.
find_package(OpenGL REQUIRED COMPONENTS EGL)
find_program(DERMIS_GLAD glad REQUIRED)

set(glad ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
    OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h
    COMMAND ${DERMIS_GLAD} --quiet --reproducible --api gl:core=4.5
            --extensions GL_EXT_texture_filter_anisotropic --out-path ${glad} c
    VERBATIM)
set_source_files_properties(${glad}/src/gl.c PROPERTIES LANGUAGE CXX COMPILE_OPTIONS -w)

add_library(dermis_gl STATIC headless_context.cpp program.cpp ${glad}/src/gl.c)
target_include_directories(dermis_gl PUBLIC ${PROJECT_SOURCE_DIR}/examples)
target_include_directories(dermis_gl SYSTEM PUBLIC ${glad}/include)
target_link_libraries(dermis_gl PUBLIC dermis::core PRIVATE OpenGL::EGL ${CMAKE_DL_LIBS})
dermis_strict(dermis_gl)
