// The flesh on the skeleton, as blended rods and ellipsoids. The figures are sculpted, in mm.
#include "subject/hand_shape.hpp"

#include "subject/fields.hpp"

namespace viewer::subject {
namespace {

/// A finger's depth over its width.
constexpr float kFlatness = 0.9F;
constexpr float kFarMm = 1000.0F;

/// Narrower between its joints, with a pad on the palm's side and a knuckle on the back.
float phalanx(const Bone& bone, glm::vec3 point) {
    const glm::vec3 local = bone.toLocal(point);
    const float along = std::clamp(local.y / bone.length, 0.0F, 1.0F);
    const float radius = glm::mix(bone.baseRadius, bone.endRadius, along);
    const float waist = 0.045F * radius * hump(2.0F * along - 1.0F);
    const float shaft =
        glm::length(glm::vec3(local.x, local.y - along * bone.length, local.z / kFlatness)) -
        radius + waist;

    const float width = 0.5F * (bone.baseRadius + bone.endRadius);
    const float pad = ellipsoid(local, {0.0F, 0.56F * bone.length, -0.3F * width},
                                {0.86F * width, 0.47F * bone.length, 0.72F * width});
    const float knuckle = ellipsoid(local, {0.0F, bone.length - 1.0F, 0.38F * bone.endRadius},
                                    bone.endRadius * glm::vec3(0.68F, 0.7F, 0.52F));
    return blend(blend(shaft, pad, 2.5F), knuckle, 2.5F);
}

/// The pulp swells below, and the back slopes down to the nail, which stands proud at the tip.
float fingertip(const Bone& bone, glm::vec3 point) {
    const glm::vec3 local = bone.toLocal(point);
    const float radius = bone.endRadius;
    const float shaft = rod({local.x, local.y, local.z / kFlatness}, {0.0F, 0.0F, 0.0F},
                            {0.0F, bone.length - radius, -0.1F * radius}, bone.baseRadius, radius);
    const float pulp = ellipsoid(local, {0.0F, 0.56F * bone.length, -0.32F * radius},
                                 {1.02F * radius, 0.42F * bone.length, 0.8F * radius});
    const NailPlace nail = placeOnNail(bone, local);
    const float bed =
        hump(std::max(nail.outside + 0.8F, 0.0F) / 3.0F) * glm::smoothstep(-3.0F, 0.0F, nail.above);
    const float flesh = blend(shaft, pulp, 2.0F);
    const float plate = trim(trim(nail.outside, nail.above, 1.5F), -nail.above - 3.0F, 1.5F);
    return blend(glm::mix(flesh, trim(flesh, nail.above, 1.0F), bed), plate, 1.0F);
}

float digit(const Digit& bones, glm::vec3 point) {
    // Further from its axis than this a digit joins no blend, so its detail can be skipped.
    constexpr float kReachMm = 34.0F;
    const float toAxis = rod(point, bones[0].base, bones[2].toHand({0, bones[2].length, 0}), 0, 0);
    if (toAxis > kReachMm) {
        return toAxis;
    }
    return blend(blend(phalanx(bones[0], point), phalanx(bones[1], point), 1.2F),
                 fingertip(bones[2], point), 1.2F);
}

float forearm(glm::vec3 point) {
    constexpr float kOval = 1.45F;
    const glm::vec3 round(point.x, point.y, (point.z + 2.0F) * kOval);
    const float arm = rod(round, {12, -90, 10}, {1, -1, -2}, 31.0F, 26.0F) / 1.2F;
    const float ulnaHead = ellipsoid(point, {17.5F, -11, 6}, {7.5F, 11, 7.5F});
    return blend(arm, ulnaHead, 10.0F);
}

/// An arched slab over the metacarpals, which widens and thins toward the knuckles.
float metacarpus(glm::vec3 point) {
    const float along = glm::smoothstep(-12.0F, 88.0F, point.y);
    const float halfWidth = glm::mix(14.0F, 27.2F, along);
    const float aside = point.x - glm::mix(1.0F, 2.3F, along);
    const float across = std::clamp(aside, -halfWidth, halfWidth);
    const float knuckleLine = 83.0F - 0.009F * (point.x + 8.0F) * (point.x + 8.0F);
    const float arch = 1.6F * glm::smoothstep(0.0F, 30.0F, point.y) -
                       0.0052F * (point.x + 1.0F) * (point.x + 1.0F);
    const glm::vec3 away(aside - across, point.y - std::min(std::max(point.y, 5.0F), knuckleLine),
                         point.z - arch);
    return glm::length(away) - glm::mix(12.0F, 8.6F, glm::smoothstep(25.0F, 95.0F, point.y));
}

float palm(const Skeleton& skeleton, glm::vec3 point) {
    float mounds = kFarMm;
    for (const Digit& finger : skeleton.fingers) {
        mounds =
            blend(mounds, ellipsoid(point, finger[0].toHand({0, 2, -7}), {9.5F, 16, 6}), 12.0F);
    }
    const float hypothenar = rod(point, {16, 20, -10}, {30.5F, 64, -8}, 13.0F, 8.5F);
    const float thenar =
        rod(point, {-9, 19, -12}, skeleton.thumb[0].toHand({9, 27, -8}), 12.5F, 12.5F);
    return blend(blend(metacarpus(point), mounds, 5.0F), blend(hypothenar, thenar, 7.0F), 12.0F);
}

/// The muscle and the fold of skin between the thumb and the index finger.
float thumbWeb(const Skeleton& skeleton, glm::vec3 point) {
    const glm::vec3 thumb = skeleton.thumb[1].base;
    const glm::vec3 index = skeleton.fingers[0][0].base;
    const float muscle = rod(point, {-23, 34, -4}, index + glm::vec3(-1, -14, -3), 11.0F, 6.0F);
    const float fold = rod(point, thumb + glm::vec3(0, 3, -1), {-22, 63, -8}, 4.5F, 5.0F);
    return blend(muscle, fold, 18.0F);
}

/// With the head of its metacarpal, which sinks into the back of the hand.
float finger(const Digit& bones, glm::vec3 point) {
    const glm::vec3 knuckle = bones[0].base;
    const glm::vec3 root(0.75F * knuckle.x, knuckle.y - 36.0F, knuckle.z + 1.5F);
    return blend(digit(bones, point), rod(point, root, knuckle, 7.0F, 0.88F * bones[0].baseRadius),
                 1.5F);
}

/// Neighbours blend widely near the palm and not at all further out, which leaves the webs.
float webbedFingers(const Skeleton& skeleton, glm::vec3 point) {
    float previous = finger(skeleton.fingers[0], point);
    float all = previous;
    for (std::size_t index = 1; index < skeleton.fingers.size(); ++index) {
        const glm::vec3 local = 0.5F * (skeleton.fingers[index - 1][0].toLocal(point) +
                                        skeleton.fingers[index][0].toLocal(point));
        const float web = hump((local.y - 14.0F) / 28.0F) * hump((local.z + 3.0F) / 17.0F);
        const float next = finger(skeleton.fingers[index], point);
        all = std::min(all, blend(previous, next, 3.0F + 12.0F * web));
        previous = next;
    }
    return all;
}

/// How far the knuckles and the tendons that fan out to them lift the back of the hand.
float tendonLift(const Skeleton& skeleton, glm::vec3 point) {
    float lift = 0.0F;
    for (const Digit& bones : skeleton.fingers) {
        const Bone& first = bones[0];
        const glm::vec2 from(3.0F + 0.2F * first.base.x, 0.0F);
        const glm::vec2 to(first.base.x, first.base.y + 4.0F);
        const float along = nearestAlong(glm::vec2(point), from, to);
        const float aside = glm::distance(glm::vec2(point), glm::mix(from, to, along));
        lift += 0.75F * hump(aside / 6.5F) * glm::smoothstep(0.1F, 0.8F, along);
        lift += 1.1F * hump(glm::distance(point, first.toHand({0, -1, first.baseRadius})) / 12.0F);
    }
    const Bone& thumb = skeleton.thumb[0];
    const float toThumb = rod(point, {-13, 0, 12}, thumb.toHand({3, thumb.length, 10}), 0, 0);
    return lift * glm::smoothstep(-3.0F, 4.0F, point.z) + 0.9F * hump(toThumb / 7.0F);
}

} // namespace

float handDistance(const Skeleton& skeleton, glm::vec3 point) {
    float hand = blend(palm(skeleton, point), forearm(point), 10.0F);
    hand = blend(hand, thumbWeb(skeleton, point), 9.0F);
    hand = blend(hand, digit(skeleton.thumb, point), 11.0F);
    hand = blend(hand, webbedFingers(skeleton, point), 4.0F);
    return trim(hand - tendonLift(skeleton, point), -kForearmMm - point.y, 6.0F);
}

} // namespace viewer::subject
