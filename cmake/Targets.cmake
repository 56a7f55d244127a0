# Strict warnings for the project's own source.
function(dermis_strict target)
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
            $<$<BOOL:${DERMIS_WERROR}>:-Werror>)
    endif()
endfunction()

# Makes the target dermis_NAME a library that hosts link as dermis::NAME.
function(dermis_public_library name)
    add_library(dermis::${name} ALIAS dermis_${name})
    # Position-independent even when static, so that it can go into a host's shared library.
    set_target_properties(dermis_${name} PROPERTIES
        EXPORT_NAME ${name}
        VERSION ${PROJECT_VERSION}
        SOVERSION ${PROJECT_VERSION_MAJOR}
        POSITION_INDEPENDENT_CODE ON
        DEFINE_SYMBOL ""
        WINDOWS_EXPORT_ALL_SYMBOLS ON
        # The headers mark no exports, so a host's hidden default would hide everything.
        CXX_VISIBILITY_PRESET default)
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        # Otherwise position-independent code cannot inline one public function into another.
        target_compile_options(dermis_${name} PRIVATE -fno-semantic-interposition)
    endif()
endfunction()
