# dermis_embed(TARGET NAME FILE...) compiles text files into TARGET, so that programs need no data
# folder. It generates NAME.inc: one `{"file name", contents},` row a file, to include in the
# initialiser of an array of string_view pairs.
if(CMAKE_SCRIPT_MODE_FILE)
    set(rows "")
    foreach(file IN LISTS FILES)
        get_filename_component(name ${file} NAME)
        file(READ ${file} hex HEX)
        string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
        string(APPEND rows "{\"${name}\", \"${escaped}\"},\n")
    endforeach()
    file(WRITE ${OUTPUT} "${rows}")
    return()
endif()

function(dermis_embed target name)
    set(folder ${CMAKE_CURRENT_BINARY_DIR}/embedded)
    set(files "")
    foreach(file IN LISTS ARGN)
        get_filename_component(absolute ${file} ABSOLUTE)
        list(APPEND files ${absolute})
    endforeach()
    add_custom_command(
        OUTPUT ${folder}/${name}.inc
        COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DOUTPUT=${folder}/${name}.inc
                -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        VERBATIM)
    target_sources(${target} PRIVATE ${folder}/${name}.inc)
    target_include_directories(${target} PRIVATE ${folder})
endfunction()
