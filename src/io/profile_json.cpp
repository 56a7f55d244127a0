#include "io/manifest.hpp"
#include "io/profile_file.hpp"

#include <dermis/error.hpp>

namespace dermis::io {
namespace {

Burley burleyFromJson(const JsonValue& object) {
    object.allowKeys({"distance"});
    return {object["distance"].colour(kLengthRangeMm)};
}

Dipole dipoleFromJson(const JsonValue& object) {
    object.allowKeys({"scattering", "absorption", "ior"});
    return {object["scattering"].colour(kScatteringRangePerMm),
            object["absorption"].colour(kAbsorptionRangePerMm),
            object.has("ior") ? object["ior"].number(kIorRange) : Dipole().ior};
}

std::string nameFromJson(const JsonValue& object) {
    return object.has("name") ? object["name"].text() : "";
}

} // namespace

Material parseJsonMaterial(std::string_view text) {
    const JsonValue root = JsonValue::parse(text);
    if (root.has(kFormatVersionKey)) {
        const Profile baked = parseManifest(text).plan.profile;
        return {baked.name, baked};
    }
    root.allowKeys({"gaussians", "burley", "dipole", "name"});
    const int forms = int{root.has("gaussians")} + root.has("burley") + root.has("dipole");
    if (forms != 1) {
        throw Error("a profile needs exactly one of gaussians, burley or dipole; this has " +
                    std::to_string(forms));
    }
    if (root.has("burley")) {
        return {nameFromJson(root), burleyFromJson(root["burley"])};
    }
    if (root.has("dipole")) {
        return {nameFromJson(root), dipoleFromJson(root["dipole"])};
    }
    return {nameFromJson(root), profileFromJson(root)};
}

Profile profileFromJson(const JsonValue& object) {
    object.allowKeys({"gaussians", "name"});
    Profile profile{nameFromJson(object), {}};
    for (const JsonValue& gaussian : object["gaussians"].items(kMaxGaussians)) {
        gaussian.allowKeys({"variance", "weight"});
        profile.gaussians.push_back({gaussian["variance"].number(kVarianceRangeMm2),
                                     gaussian["weight"].colour(kAmountRange)});
    }
    return profile;
}

std::string profileToJson(const Profile& profile, const std::string& indent) {
    const std::string line = "\n" + indent;
    std::string text =
        "{" + line + "  \"name\": " + jsonText(profile.name) + "," + line + "  \"gaussians\": [";
    for (const Gaussian& gaussian : profile.gaussians) {
        text += line + "    {\"variance\": " + jsonNumber(gaussian.varianceMm2) +
                ", \"weight\": [" + jsonNumber(gaussian.weight.r) + ", " +
                jsonNumber(gaussian.weight.g) + ", " + jsonNumber(gaussian.weight.b) + "]},";
    }
    text.pop_back();
    return text + line + "  ]" + line + "}";
}

} // namespace dermis::io
