#include "asset.hpp"
#include "progress.hpp"

#include "io/file.hpp"
#include "io/text.hpp"
#include "scene/formats/writers.hpp"
#include "scene/surface_map.hpp"
#include "scene/textures.hpp"
#include "scene/thickness/thickness.hpp"

#include <algorithm>

namespace dermis::tool {
namespace {

enum Format : std::size_t { Glb, Ply, Png };

constexpr int kDefaultMapSide = 1024;

int mapSide(const Arguments& arguments) {
    const double side = arguments.number("--size", kTableSideRange).value_or(kDefaultMapSide);
    if (side != std::floor(side)) {
        throw UsageError("--size is " + quotedText(arguments.text("--size")) +
                         "; it must be a whole number");
    }
    return static_cast<int>(side);
}

void measure(scene::Scene& scene, const Profile& profile) {
    // About curvature's part of the time, on a head.
    constexpr double kCurvatureShare = 0.3;
    Progress progress("Measuring curvature and thickness");
    scene.curvature = computeCurvature(scene::meshView(scene), profile);
    progress.show(kCurvatureShare);
    scene.thicknessMm = scene::computeThicknessMm(scene, [&](double done) {
        progress.show(kCurvatureShare + (1.0 - kCurvatureShare) * done);
    });
}

void run(const Arguments& arguments) {
    const std::filesystem::path file = arguments.path("FILE");
    const std::filesystem::path output = arguments.path("--output");
    const std::optional<double> unit = chosenUnit(arguments);
    const int side = mapSide(arguments);
    const std::size_t format = outputFormat(output, {".glb", ".ply", ".png"});
    if (format != Png && (arguments.has("--size") || arguments.has("--material"))) {
        throw UsageError("--size and --material are for a .png output");
    }
    const Profile profile = chosenProfile(arguments, {output});
    scene::LoadedModel model = openModel(file, unit, output);
    const std::size_t notesShown = model.notes.size();
    const scene::Atlas atlas = format == Png
                                   ? chosenAtlas(arguments, model, model.scene.parts, {side, side})
                                   : scene::Atlas();

    const std::string bytes = io::at(file.u8string(), [&] {
        measure(model.scene, profile);
        if (format == Png) {
            return io::encodePng(scene::narrowed(scene::bakeSurfaceMap(model.scene, atlas)));
        }
        return format == Glb ? scene::encodeBakedGlb(model, profile.name)
                             : scene::encodeBakedPly(model);
    });
    std::for_each(model.notes.begin() + notesShown, model.notes.end(), report);
    io::writeFile(output, bytes);
}

} // namespace

Command meshCommand() {
    return {"mesh",
            "Bake curvature and thickness into a model or a map",
            {
                {"FILE", "", "A glTF, OBJ, FBX, PLY or STL model", "", true},
                {"-o,--output", "OUT", "A .glb or .ply model, or a .png map in UV space", "", true},
                unitOption(),
                profileOption(),
                {"--size", "N", "The map's side [" + std::to_string(kDefaultMapSide) + "]"},
                materialOption(),
            },
            run};
}

} // namespace dermis::tool
