#include <dermis/shader.hpp>

#include "core/checks.hpp"
#include "core/scatter_length.hpp"

namespace dermis {

std::string glslProfile(const Bake& bake) {
    return "#define DERMIS_SCATTER_LENGTH_MM " + numberText(scatterLengthMm(bake.profile)) + "\n";
}

} // namespace dermis
