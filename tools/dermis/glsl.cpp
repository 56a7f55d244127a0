#include "command.hpp"

#include "io/file.hpp"

#include <dermis/shader.hpp>

#include <iostream>

namespace dermis::tool {
namespace {

void run(const Arguments& arguments) {
    if (arguments.has("--output")) {
        io::writeFile(arguments.path("--output"), glslLibrary());
    } else {
        std::cout << glslLibrary();
    }
}

} // namespace

Command glslCommand() {
    return {"glsl",
            "Print the shader library as one file",
            {{"-o,--output", "FILE", "Write it here instead"}},
            run};
}

} // namespace dermis::tool
