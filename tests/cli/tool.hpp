// Runs the dermis command in a scratch folder.
#pragma once

#include "support/process.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace dermis::test {

using testing::HasSubstr;
using Words = std::vector<std::string>;

constexpr int kBadInput = 1;
constexpr int kBadUsage = 2;

class ToolTest : public testing::Test {
protected:
    /// `setup` is shell text, such as a `ulimit`.
    Outcome dermis(Words words, const std::string& setup = "true") const {
        words.insert(words.begin(), DERMIS_TOOL);
        return run(words, "cd " + shellQuoted(folder.path()) + " && " + setup);
    }

    Outcome succeed(const Words& words, const std::string& setup = "true") const {
        Outcome outcome = dermis(words, setup);
        EXPECT_EQ(outcome.exitCode, 0) << outcome.err;
        return outcome;
    }

    /// One line on standard error, and not a byte changed on disk.
    void expectRefusal(const Words& words, int exitCode, const std::string& cause,
                       const std::string& setup = "true") const {
        SCOPED_TRACE(testing::PrintToString(words));
        const auto before = snapshot(folder.path());
        const Outcome outcome = dermis(words, setup);
        EXPECT_EQ(outcome.exitCode, exitCode);
        EXPECT_EQ(outcome.out, "");
        EXPECT_THAT(outcome.err, testing::AllOf(testing::StartsWith("dermis: "), HasSubstr(cause)));
        EXPECT_EQ(std::count(outcome.err.begin(), outcome.err.end(), '\n'), 1) << outcome.err;
        EXPECT_TRUE(snapshot(folder.path()) == before);
    }

    ScratchFolder folder;
};

} // namespace dermis::test
