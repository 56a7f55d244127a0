# Strict warnings for the project's own source.
function(dermis_strict target)
    if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
            $<$<BOOL:${DERMIS_WERROR}>:-Werror>)
    endif()
endfunction()
