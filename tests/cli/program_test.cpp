// What holds for every subcommand: help, usage and limits.
#include "tool.hpp"

#include <sstream>

namespace dermis::test {
namespace {

using Program = ToolTest;

/// The address sanitizer reserves terabytes, so it cannot start under a limit.
constexpr bool kSanitized = DERMIS_SANITIZED;

std::string memoryLimit(int megabytes) {
    return kSanitized ? "true" : "ulimit -v " + std::to_string(megabytes * 1000);
}

TEST_F(Program, NeedsAKnownCommand) {
    expectRefusal({}, kBadUsage, "give a command");
    expectRefusal({"bak"}, kBadUsage, "bak");
    expectRefusal({"--size", "4"}, kBadUsage, "--size");
    EXPECT_THAT(succeed({"--version"}).out, testing::MatchesRegex("dermis [0-9.]+\n"));
}

TEST_F(Program, ManualHasEveryCommandAndFlagInTheHelp) {
    const std::string manual = contents(DERMIS_MANUAL);
    const std::string help = succeed({"--help"}).out;
    std::istringstream lines(help.substr(help.find("Subcommands:")));
    int flags = 0;
    for (std::string line; std::getline(lines, line);) {
        if (line.find_first_not_of(' ') != 2) {
            continue;
        }
        const std::string command = line.substr(2, line.find(' ', 2) - 2);
        const std::size_t start = manual.find("## dermis " + command);
        ASSERT_NE(start, std::string::npos) << command;
        const std::string section = manual.substr(start, manual.find("\n## ", start) - start);
        std::istringstream words(succeed({command, "--help"}).out);
        for (std::string word; words >> word;) {
            if (word.rfind("--", 0) == 0 || word.rfind("-o,", 0) == 0) {
                EXPECT_THAT(section, HasSubstr(word.substr(0, word.find_first_of(",;.)"))))
                    << command;
                ++flags;
            }
        }
    }
    EXPECT_GT(flags, 12);
}

TEST_F(Program, FullStandardOutputIsAFailure) {
    const Outcome outcome =
        run({"sh", "-c", shellQuoted(DERMIS_TOOL) + " profile skin >/dev/full"});
    EXPECT_EQ(outcome.exitCode, kBadInput);
    EXPECT_THAT(outcome.err, HasSubstr("cannot write to standard output"));
}

TEST_F(Program, InputPastALimitIsRefusedInTwoGigabytes) {
    const ScratchFolder inputs;
    std::filesystem::resize_file(inputs.write("huge.json", "{"), std::uintmax_t{3} << 30);
    constexpr std::size_t kLargestBytes = 16 << 20;
    const auto filled = [&](const char* name, std::string text, const std::string& piece,
                            const std::string& end) {
        while (text.size() + piece.size() + end.size() <= kLargestBytes / (kSanitized ? 16 : 1)) {
            text += piece;
        }
        return inputs.write(name, text + end).string();
    };
    const std::pair<std::string, const char*> cases[] = {
        {inputs / "huge.json", "larger than the limit of 16 MiB"},
        {"/dev/zero", "larger than the limit of 16 MiB"},
        {filled("deep.json", "", "[", ""), "nested deeper"},
        {filled("long.json", "{\"gaussians\": [", "{},", "{}]}"), "the limit"},
        {filled("name.json", R"({"burley": {"distance": [1, 1, 1]}, "name": ")", "a", "\"}"),
         "the limit is 256"},
        {filled("rows.csv", "", "1,1,1,1\n", ""), "more rows than the limit"},
        {filled("wide.csv", "", "1,", ""), "expected 4"}};
    for (const auto& [file, cause] : cases) {
        expectRefusal({"bake", "--profile", file}, kBadInput, cause, memoryLimit(2000));
    }
    expectRefusal({"bake", "--size", "100000"}, kBadUsage, "to 8192", memoryLimit(2000));
}

TEST_F(Program, LargestTablesBakeInTwoGigabytes) {
    if (kSanitized) {
        GTEST_SKIP() << "memory cannot be limited under the address sanitizer";
    }
    succeed({"bake", "--size=8192"}, memoryLimit(2000));
    EXPECT_EQ(contents(folder / "luts/shadow.png").substr(16, 8),
              std::string("\0\0\x20\0\0\0\x20\0", 8));
    expectRefusal({"bake", "--size=8192", "--profile=wax"}, kBadInput, "out of memory",
                  memoryLimit(300));
}

} // namespace
} // namespace dermis::test
