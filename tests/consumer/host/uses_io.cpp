// Prints the size and the first variance of the bake in the given folder.
#include <dermis/io.hpp>

#include <iostream>

int main(int argc, char** argv) {
    const dermis::Bake bake = dermis::loadBake(argc == 2 ? argv[1] : "");
    std::cout << bake.diffuse.width << 'x' << bake.diffuse.height << ' '
              << bake.profile.gaussians.at(0).varianceMm2 << '\n';
}
