find_package(assimp REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp formats/*.cpp)
add_library(dermis_scene STATIC ${sources})
target_include_directories(dermis_scene PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(dermis_scene PUBLIC dermis::io PRIVATE assimp::assimp)
dermis_strict(dermis_scene)
