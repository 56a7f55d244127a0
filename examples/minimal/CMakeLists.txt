add_executable(dermis-minimal main.cpp)
target_include_directories(dermis-minimal SYSTEM PRIVATE ${DERMIS_STB_INCLUDE_DIR})
target_link_libraries(dermis-minimal PRIVATE dermis::core dermis_gl)
dermis_strict(dermis-minimal)
