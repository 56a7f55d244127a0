find_package(nlohmann_json 3.11 REQUIRED)
find_package(OpenEXR 3 REQUIRED)
find_path(DERMIS_STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)
find_path(DERMIS_DEFLATE_INCLUDE_DIR libdeflate.h REQUIRED)
find_library(DERMIS_DEFLATE_LIBRARY deflate REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(dermis_io ${sources})
add_library(dermis::io ALIAS dermis_io)
target_include_directories(dermis_io PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_include_directories(dermis_io SYSTEM
    PRIVATE ${DERMIS_STB_INCLUDE_DIR} ${DERMIS_DEFLATE_INCLUDE_DIR})
target_link_libraries(dermis_io
    PUBLIC dermis::core
    PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> OpenEXR::OpenEXR
            ${DERMIS_DEFLATE_LIBRARY})
dermis_strict(dermis_io)
