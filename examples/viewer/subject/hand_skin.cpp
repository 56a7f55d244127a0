// Skin as layers of colour and relief: tone, pores, veins, creases and nails. Lengths are in mm.
#include "subject/hand_skin.hpp"

#include "subject/fields.hpp"

#include <initializer_list>

namespace viewer::subject {
namespace {

constexpr glm::vec3 kPalmColor(0.80F, 0.62F, 0.54F);
constexpr glm::vec3 kFlushColor(0.72F, 0.46F, 0.41F);
constexpr glm::vec3 kCreaseColor(0.55F, 0.34F, 0.28F);
constexpr glm::vec3 kFreckleColor(0.50F, 0.34F, 0.25F);
constexpr glm::vec3 kVeinColor(0.53F, 0.50F, 0.51F);
constexpr glm::vec3 kNailBedColor(0.78F, 0.57F, 0.53F);
constexpr glm::vec3 kNailEdgeColor(0.87F, 0.79F, 0.72F);

struct Spot {
    glm::vec3 point;
    glm::vec3 normal;
    /// The point turned askew, so that grids in space do not line up with the hand.
    glm::vec3 tilted;
    /// Noises about 9 mm and 2 mm across, which the layers share.
    glm::vec3 broad;
    glm::vec3 fine;
    /// 1 on the back of the hand and 0 on the palm.
    float back;
};

void tint(Finish& skin, glm::vec3 color, float amount) {
    skin.color = glm::mix(skin.color, color, amount);
}

void crease(Finish& skin, float amount, float depthMm) {
    skin.heightMm -= depthMm * amount;
    tint(skin, kCreaseColor, 1.5F * depthMm * amount);
}

/// A round dot in each cell of a grid, of which the surface cuts some. `radius` is in cells.
float dots(glm::vec3 point, float radius) {
    const glm::vec3 cell = glm::floor(point);
    const glm::vec3 centre = cell + radius + (1.0F - 2.0F * radius) * cellRandom(glm::ivec3(cell));
    return hump(glm::distance(point, centre) / radius);
}

/// A hump along a path drawn on the back or the palm, narrowing to nothing at both ends.
float stroke(glm::vec2 point, std::initializer_list<glm::vec2> path, float halfWidth) {
    const auto segments = static_cast<float>(path.size() - 1);
    float strongest = 0.0F;
    for (const glm::vec2* from = path.begin(); from + 1 != path.end(); ++from) {
        const float along = nearestAlong(point, from[0], from[1]);
        const glm::vec2 away = (point - glm::mix(from[0], from[1], along)) / halfWidth;
        if (glm::dot(away, away) < 1.0F) {
            const float done = static_cast<float>(from - path.begin()) + along;
            const float fade = glm::smoothstep(0.0F, 1.0F, std::min(done, segments - done));
            strongest = std::max(strongest, fade * hump(glm::length(away)));
        }
    }
    return strongest;
}

Finish plainSkin(const Spot& spot) {
    Finish skin{glm::mix(kPalmColor, kSkinColor, spot.back)};
    tint(skin, kFlushColor, 0.12F + 0.17F * spot.broad.x + 0.14F * spot.fine.x);
    skin.color *= 1.0F + 0.016F * spot.broad.y + 0.018F * spot.fine.y;
    tint(skin, kFreckleColor,
         (0.3F + 0.3F * spot.broad.z) * spot.back * dots(spot.tilted / 5.3F, 0.16F));

    // Two families of furrows cross to make the small diamonds of the skin's grain.
    float furrows = 0.0F;
    for (const glm::vec3 across : {glm::vec3(0.55F, 0.8F, 0.3F), glm::vec3(-0.5F, 0.85F, -0.35F)}) {
        const float phase = glm::dot(spot.point + 0.7F * spot.fine + 1.5F * spot.broad, across);
        furrows = std::max(furrows, hump(2.6F * (glm::fract(phase / 1.15F) - 0.5F)));
    }
    const float pores = spot.back * dots((spot.tilted + 0.4F * spot.fine) / 0.95F, 0.42F);
    crease(skin, furrows * (0.7F + 0.5F * spot.fine.z), glm::mix(0.015F, 0.028F, spot.back));
    crease(skin, pores, 0.07F);
    skin.heightMm += 0.025F * spot.fine.y;
    return skin;
}

void addVeins(Finish& skin, const Spot& spot) {
    const glm::vec2 at(spot.point + 1.6F * spot.broad);
    const float vein = std::max(
        {stroke(at, {{-15, 82}, {-14, 66}, {-9, 53}, {-11, 38}, {-16, 22}, {-13, 0}, {-9, -36}},
                3.6F),
         stroke(at, {{8, 80}, {7, 64}, {11, 50}, {16, 38}, {13, 20}, {8, 4}, {9, -22}}, 3.4F),
         stroke(at, {{26, 72}, {24, 58}, {20, 46}, {16, 37}, {14, 26}}, 3.0F)});
    const float amount = vein * glm::smoothstep(0.2F, 0.7F, spot.normal.z);
    skin.heightMm += 0.2F * amount;
    tint(skin, kVeinColor, 0.2F * amount);
}

void addPalmLines(Finish& skin, const Spot& spot) {
    const glm::vec2 at(spot.point + 0.7F * spot.broad + 0.2F * spot.fine);
    const float lines =
        std::max({stroke(at, {{46, 58}, {32, 62}, {16, 67}, {2, 73}, {-8, 80}, {-14, 90}}, 1.2F),
                  stroke(at, {{-38, 72}, {-26, 68}, {-10, 61}, {6, 53}, {18, 46}, {28, 38}}, 1.1F),
                  stroke(at, {{-38, 68}, {-24, 62}, {-11, 52}, {-3, 39}, {1, 24}, {0, 6}}, 1.2F),
                  stroke(at, {{-28, 4}, {-14, 2}, {2, 3}, {16, 1}, {28, 3}}, 1.0F),
                  0.6F * stroke(at, {{-26, -7}, {-12, -8}, {12, -9}, {28, -7}}, 0.9F)});
    crease(skin, lines * glm::smoothstep(0.0F, 0.4F, -spot.normal.z), 0.22F);
}

/// Wrinkles that bow around the back of a joint, and the crease where it folds.
void addJoint(Finish& skin, const Spot& spot, const Bone& bone, float slack, float foldAt) {
    const glm::vec3 local = bone.toLocal(spot.point);
    const float radius = bone.baseRadius;
    const float near = 1.0F - glm::smoothstep(1.25F, 1.6F, std::hypot(local.x, local.z) / radius);
    if (near == 0.0F || std::abs(local.y) > 24.0F) {
        return;
    }
    const float facing = glm::dot(spot.normal, bone.axes[2]);
    const float aside = local.x / radius;
    const float along = local.y + 0.35F * spot.fine.x + 0.7F * spot.broad.z;

    const float knuckle =
        near * hump(along / (1.5F * radius)) * glm::smoothstep(0.0F, 0.8F, facing);
    const float phase = along * (1.0F + 0.7F * aside * aside) / 1.7F;
    const float wrinkle = hump(2.4F * (glm::fract(phase) - 0.5F)) * (0.75F + 0.4F * spot.fine.z);
    tint(skin, kFlushColor, 0.38F * knuckle);
    crease(skin, knuckle * knuckle * wrinkle, 0.17F * slack);

    const float fold = hump((along - foldAt) / 0.9F) + 0.6F * hump((along - foldAt + 2.0F) / 0.7F);
    crease(skin, near * fold * (1.0F - glm::smoothstep(-0.5F, 0.1F, facing)), 0.18F);
}

void addNail(Finish& skin, const Spot& spot, const Bone& last) {
    const glm::vec3 local = last.toLocal(spot.point);
    const float fromTip = glm::distance(local, glm::vec3(0.0F, 0.8F * last.length, 0.0F));
    if (fromTip > last.length) {
        return;
    }
    tint(skin, kFlushColor, 0.45F * hump(fromTip / last.length) * hump(local.x / 14.0F));

    const NailPlace place = placeOnNail(last, local);
    const float onTop = glm::smoothstep(-2.4F, -1.4F, place.above);
    const float bow = place.across * place.across;
    const float lunula = 1.0F - glm::smoothstep(0.14F, 0.24F, place.along + 0.3F * bow);
    const float freeEdge = glm::smoothstep(0.84F, 0.89F, place.along + 0.14F * bow);
    Finish nail{kNailBedColor, 0.006F * noise({1.5F * local.x, 0.1F * local.y, last.length}).x};
    tint(nail, kNailEdgeColor, std::max(0.5F * lunula, 0.9F * freeEdge));

    const float rim = onTop * (1.0F - freeEdge);
    skin.heightMm += 0.18F * rim * hump((place.outside - 0.7F) / 1.3F);
    const float covered = onTop * (1.0F - glm::smoothstep(-0.25F, 0.1F, place.outside));
    tint(skin, nail.color, covered);
    skin.heightMm = glm::mix(skin.heightMm, nail.heightMm, covered);
    crease(skin, rim * hump(place.outside / 0.55F), 0.22F);
}

} // namespace

Finish handSkin(const Skeleton& skeleton, glm::vec3 point, glm::vec3 normal) {
    const glm::vec3 tilted =
        glm::mat3(0.8F, 0.36F, 0.48F, -0.6F, 0.48F, 0.64F, 0.0F, -0.8F, 0.6F) * point;
    const Spot spot{point,
                    normal,
                    tilted,
                    noise(tilted / 9.0F),
                    noise(tilted / 2.0F),
                    glm::smoothstep(-0.7F, 0.1F, normal.z - 0.3F * normal.x)};

    Finish skin = plainSkin(spot);
    if (normal.z > 0.0F) {
        addVeins(skin, spot);
    } else {
        addPalmLines(skin, spot);
    }
    for (const Digit& finger : skeleton.fingers) {
        addJoint(skin, spot, finger[0], 0.3F, 0.45F * finger[0].length);
        addJoint(skin, spot, finger[1], 1.0F, 0.5F);
        addJoint(skin, spot, finger[2], 0.6F, 0.0F);
        addNail(skin, spot, finger[2]);
    }
    addJoint(skin, spot, skeleton.thumb[1], 0.5F, 4.0F);
    addJoint(skin, spot, skeleton.thumb[2], 1.0F, 0.0F);
    addNail(skin, spot, skeleton.thumb[2]);
    return skin;
}

} // namespace viewer::subject
