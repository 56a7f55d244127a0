// Runs a built program as a user would.
#pragma once

#include "support/files.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <string>
#include <vector>

namespace dermis::test {

struct Outcome {
    /// 128 plus the signal's number if it was killed.
    int exitCode = 0;
    std::string out;
    std::string err;
};

inline std::string shellQuoted(const std::string& word) {
    std::string quoted = "'";
    for (const char letter : word) {
        quoted += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
    }
    return quoted + "'";
}

/// `setup` is shell text that runs first, such as a `cd` or a `ulimit`.
inline Outcome run(const std::vector<std::string>& words, const std::string& setup = "true") {
    const ScratchFolder logs;
    std::string command = setup + " && exec";
    for (const std::string& word : words) {
        command += " " + shellQuoted(word);
    }
    command += " </dev/null >" + shellQuoted(logs / "out") + " 2>" + shellQuoted(logs / "err");
    const int status = std::system(command.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            contents(logs / "out"), contents(logs / "err")};
}

} // namespace dermis::test
