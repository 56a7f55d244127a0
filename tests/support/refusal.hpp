#pragma once

#include <dermis/error.hpp>

#include <gmock/gmock.h>

#include <string>

namespace dermis::test {

using testing::HasSubstr;

/// The message of the Error that `work` throws, which must be one line.
template <typename Work>
std::string refusalOf(const Work& work) {
    try {
        work();
    } catch (const Error& error) {
        EXPECT_THAT(error.what(), testing::Not(HasSubstr("\n")));
        return error.what();
    }
    return "(accepted)";
}

} // namespace dermis::test
