add_library(dermis_viewer_subject STATIC
    atlas.cpp hand_shape.cpp hand_skin.cpp paint.cpp skeleton.cpp subject.cpp surface_nets.cpp)
target_include_directories(dermis_viewer_subject
    PUBLIC ${PROJECT_SOURCE_DIR}/examples/viewer ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(dermis_viewer_subject PUBLIC dermis::core)
dermis_strict(dermis_viewer_subject)
