// Bakes in memory, and finds the shader library both in the binary and on disk.
#include <dermis/dermis.hpp>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>

int main(int argc, char** argv) {
    dermis::BakeSettings settings;
    settings.width = 5;
    settings.height = 2;
    // Row 0 is Lambert, and column 3 of 5 is N·L = 0.5.
    const float lambert = dermis::bake(dermis::presetProfile(), settings).diffuse.texels.at(3).x;
    if (std::abs(lambert - 0.5F) > 1e-6F) {
        std::cerr << "the diffuse table holds " << lambert << " where Lambert gives 0.5\n";
        return 1;
    }

    const std::filesystem::path folder = argc == 2 ? argv[1] : "";
    std::ifstream file(folder / "dermis.glsl");
    const std::string joined(std::istreambuf_iterator<char>(file), {});
    if (joined != dermis::glslLibrary() || std::filesystem::is_empty(folder / "dermis")) {
        std::cerr << folder << " does not hold the shader library\n";
        return 1;
    }
}
