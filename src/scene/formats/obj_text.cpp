#include "scene/formats/obj_text.hpp"

#include "io/file.hpp"
#include "scene/formats/bytes.hpp"
#include "scene/formats/text.hpp"
#include "scene/limits.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace dermis::scene {
namespace {

/// Only for lines of numbers: a name may hold a '#', as in "Material #25".
std::string_view withoutComment(std::string_view line) {
    return trimmed(line.substr(0, line.find('#')));
}

/// Also where the '#' follows a file's extension.
std::string_view withoutCommentAfterFile(std::string_view line) {
    constexpr std::size_t kMaxExtension = 5;
    const std::string_view before = withoutComment(line);
    const std::size_t dot = before.rfind('.');
    return dot != std::string_view::npos && before.size() - dot <= kMaxExtension ? before : line;
}

template <typename Number>
void appendNumber(std::string& text, Number number) {
    std::array<char, 32> digits{};
    text.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

/// Runs on the bytes as read, so that a file far too large is refused before it is copied.
void requireFewTriangles(std::string_view text) {
    std::uint64_t triangles = 0;
    Lines lines(text);
    for (std::string_view line; lines.next(line);) {
        if (takeWord(line) == "f") {
            line = withoutComment(line);
            for (int corner = 0; !takeWord(line).empty(); ++corner) {
                triangles += corner >= 2 ? 1 : 0;
            }
        }
    }
    requireAtMost(triangles, kMaxTriangles, "triangles");
}

/// Only the statements that are used, as Assimp takes any line by its first letters.
std::string cleanLibrary(std::string_view text) {
    std::string clean;
    Lines lines(text);
    bool inMaterial = false;
    for (std::string_view line; lines.next(line);) {
        const std::string keyword = takeKeyword(line);
        inMaterial = inMaterial || keyword == "newmtl";
        if (keyword == "newmtl") {
            clean.append("newmtl ").append(trimmed(line)) += '\n';
        } else if (inMaterial && keyword == "kd") {
            clean += "Kd";
            line = withoutComment(line);
            double value = 0.0;
            for (int channel = 0; channel < 3; ++channel) {
                // One number alone is a grey.
                value = channel > 0 && line.empty() ? value : parseNumber(takeWord(line));
                appendNumber(clean += ' ', value);
            }
            clean += '\n';
        } else if (inMaterial && !line.empty() &&
                   (startsWith(keyword, "map_") || keyword == "bump" || keyword == "norm" ||
                    keyword == "disp")) {
            clean.append(keyword + " ").append(withoutCommentAfterFile(trimmed(line))) += '\n';
        }
    }
    return clean;
}

class ObjCleaner {
public:
    explicit ObjCleaner(Sources& sources) : sources_(sources) {}

    ObjText clean(std::string_view text) {
        result_.geometry = std::string("mtllib ") + kObjLibraryName + "\n";
        result_.geometry.reserve(text.size() + text.size() / 8);
        Lines lines(text);
        std::string statement;
        for (std::string_view line; lines.next(line);) {
            if (line.back() == '\\' && line.front() != '#') {
                statement.append(line.substr(0, line.size() - 1)) += ' ';
                continue;
            }
            try {
                addStatement(statement.append(line), lines.rest().empty());
            } catch (const Error& error) {
                throw Error(lines.place() + error.what());
            }
            statement.clear();
        }
        if (!hasFaces_) {
            throw Error("it has no faces, or is not an OBJ file");
        }
        return std::move(result_);
    }

private:
    enum Kind : std::size_t { Position, Uv, Normal };

    void addStatement(std::string_view line, bool isLast) {
        const std::string keyword = takeKeyword(line);
        if (keyword == "v" || keyword == "vt" || keyword == "vn") {
            result_.geometry += keyword;
            addVector(keyword == "v" ? Position : keyword == "vt" ? Uv : Normal, line);
        } else if (keyword == "f") {
            addFace(withoutComment(line), isLast);
        } else if ((keyword == "usemtl" || keyword == "o" || keyword == "g") && !line.empty()) {
            result_.geometry.append(keyword + " ").append(trimmed(line)) += '\n';
        } else if (keyword == "mtllib") {
            addLibraries(withoutCommentAfterFile(trimmed(line)));
        }
    }

    void addVector(Kind kind, std::string_view line) {
        line = withoutComment(line);
        // A position may be followed by a colour.
        std::array<float, 6> values{};
        std::size_t count = 0;
        for (; count < (kind == Uv ? 1 : 3) || (count < values.size() && !line.empty()); ++count) {
            values[count] = static_cast<float>(parseNumber(takeWord(line)));
            if (!std::isfinite(values[count]) && kind == Position) {
                throw Error("a position is not a finite number");
            }
        }
        const std::size_t kept = kind == Uv ? 2 : kind == Position && count == 6 ? 6 : 3;
        for (std::size_t i = 0; i < kept; ++i) {
            appendNumber(result_.geometry += ' ', std::isnormal(values[i]) ? values[i] : 0.0F);
        }
        result_.geometry += '\n';
        requireAtMost(++counts_[kind], kMaxVertices, "vertices");
    }

    /// From 1, or 0 where the corner names none.
    std::int64_t parseIndex(std::string_view word, Kind kind) const {
        if (kind != Position && (word.empty() || counts_[kind] == 0)) {
            return 0;
        }
        const auto count = static_cast<double>(counts_[kind]);
        const double given = parseNumber(word);
        const double index = given < 0.0 ? count + 1.0 + given : given;
        if (!(index >= 1.0 && index <= count) || index != std::floor(index)) {
            constexpr std::array<const char*, 3> kNames{"vertex ", "UV ", "normal "};
            throw Error(std::string("a face uses ") + kNames[kind] + excerpt(word) + ", but " +
                        std::to_string(counts_[kind]) + " come before it");
        }
        return static_cast<std::int64_t>(index);
    }

    void addFace(std::string_view line, bool isLast) {
        std::string face = "f";
        std::size_t corners = 0;
        std::array<std::size_t, 3> named{};
        for (; !line.empty(); ++corners) {
            std::string_view corner = takeWord(line);
            face += ' ';
            for (const Kind kind : {Position, Uv, Normal}) {
                const std::string_view word = corner.substr(0, corner.find('/'));
                corner.remove_prefix(std::min(word.size() + 1, corner.size()));
                if (const std::int64_t index = parseIndex(word, kind); index > 0) {
                    appendNumber(face, index);
                    ++named[kind];
                }
                face += '/';
            }
            face.erase(face.find_last_not_of('/') + 1);
        }
        requireAtMost(corners, kMaxPolygonCorners, "corners of one face");
        const auto partly = [&](std::size_t count) { return count > 0 && count < corners; };
        if ((corners < 3 && isLast) || partly(named[Uv]) || partly(named[Normal])) {
            throw Error("a face is incomplete; the file may be truncated");
        }
        if (corners >= 3) {
            result_.geometry.append(face) += '\n';
            hasFaces_ = true;
        }
    }

    /// The line is one name with spaces in it, or several names.
    void addLibraries(std::string_view names) {
        const std::string whole(names);
        bool found = addLibrary(whole);
        if (!found) {
            while (!names.empty()) {
                found = addLibrary(std::string(takeWord(names))) || found;
            }
        }
        // A model that was renamed still names its old library.
        if (!found && !addLibrary(sources_.model().stem().u8string() + ".mtl")) {
            sources_.warn(sources_.missing("material library", whole));
        }
    }

    bool addLibrary(const std::string& name) {
        const auto file = sources_.find(name);
        if (!file || std::find(libraries_.begin(), libraries_.end(), *file) != libraries_.end()) {
            return file.has_value();
        }
        libraries_.push_back(*file);
        result_.libraryFolder = libraries_.front().parent_path();
        const std::string text = io::decodeText(io::readFile(*file, kMaxModelBytes), *file);
        try {
            result_.library += cleanLibrary(text);
        } catch (const Error& error) {
            sources_.warn(file->string() + " is left out: " + error.what());
        }
        return true;
    }

    Sources& sources_;
    ObjText result_;
    std::array<std::uint64_t, 3> counts_{};
    std::vector<std::filesystem::path> libraries_;
    bool hasFaces_ = false;
};

} // namespace

ObjText cleanObj(std::string bytes, Sources& sources) {
    requireFewTriangles(bytes);
    bytes = io::decodeText(bytes, sources.model().string());
    return ObjCleaner(sources).clean(bytes);
}

} // namespace dermis::scene
