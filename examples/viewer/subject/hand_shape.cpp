// The flesh on the skeleton, as blended rods and ellipsoids. The figures are sculpted, in mm.
#include "subject/hand_shape.hpp"

#include "subject/fields.hpp"

namespace viewer::subject {
namespace {

/// A finger's depth over its width.
constexpr float kFlatness = 0.9F;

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
    return blend(blend(phalanx(bones[0], point), phalanx(bones[1], point), 1.2F),
                 fingertip(bones[2], point), 1.2F);
}

float forearm(glm::vec3 point) {
    constexpr float kOval = 1.45F;
    const glm::vec3 round(point.x, point.y, (point.z + 2.0F) * kOval);
    const float arm = rod(round, {12, -90, 10}, {1, -4, -2}, 32.0F, 25.5F) / 1.2F;
    const float ulnaHead = ellipsoid(point, {16, -11, 4.5F}, {7.5F, 11, 7.5F});
    return blend(arm, ulnaHead, 10.0F);
}

/// Where a finger's metacarpal leaves the wrist.
glm::vec3 rootOf(const Digit& finger) {
    return {0.5F * finger[0].base.x, 14.0F, 1.5F + 0.6F * finger[0].base.z};
}

float palm(const Skeleton& skeleton, glm::vec3 point) {
    float body = ellipsoid(point, {3, 52, -1}, {33, 44, 12});
    // Flesh fills the gaps between the knuckles.
    for (std::size_t gap = 0; gap + 1 < skeleton.fingers.size(); ++gap) {
        const glm::vec3 end =
            0.5F * (skeleton.fingers[gap][0].base + skeleton.fingers[gap + 1][0].base);
        body = std::min(body,
                        rod(point, {0.7F * end.x, 40, -1}, end - glm::vec3(0, 0, 2), 9.0F, 8.5F));
    }
    for (const Digit& finger : skeleton.fingers) {
        const Bone& first = finger[0];
        const float metacarpal = rod(point, rootOf(finger), first.base - glm::vec3(0, 2, 0.5F),
                                     10.0F, first.baseRadius - 1.6F);
        const float mound = ellipsoid(point, first.toHand({0, 2, -7}), {8.5F, 17, 7});
        body = blend(body, blend(metacarpal, mound, 6.0F), 9.0F);
    }
    const float hypothenar = rod(point, {17, 20, -9}, {31, 56, -7}, 12.5F, 9.5F);
    const float thenar =
        rod(point, {-9, 19, -12}, skeleton.thumb[0].toHand({9, 27, -8}), 12.5F, 12.5F);
    return blend(body, blend(hypothenar, thenar, 7.0F), 12.0F);
}

/// The muscle and the fold of skin between the thumb and the index finger.
float thumbWeb(const Skeleton& skeleton, glm::vec3 point) {
    const glm::vec3 thumb = skeleton.thumb[1].base;
    const glm::vec3 index = skeleton.fingers[0][0].base;
    const float muscle = rod(point, {-23, 34, -4}, index + glm::vec3(-1, -14, -3), 11.0F, 6.0F);
    const float fold = rod(point, thumb + glm::vec3(0, 3, -1), {-22, 60, -8}, 4.5F, 5.0F);
    return blend(muscle, fold, 18.0F);
}

/// The skin between the fingers, which reaches furthest on the palm's side.
float fingerWebs(const Skeleton& skeleton, glm::vec3 point) {
    float webs = 1e3F;
    for (std::size_t gap = 0; gap + 1 < skeleton.fingers.size(); ++gap) {
        const Bone& left = skeleton.fingers[gap][0];
        const Bone& right = skeleton.fingers[gap + 1][0];
        const auto between = [&](glm::vec3 local) {
            return 0.5F * (left.toHand(local) + right.toHand(local));
        };
        webs = std::min(webs, rod(point, between({0, 0, -2}), between({0, 11, -4.5F}), 7.0F, 2.5F));
    }
    return webs;
}

/// How far the knuckles and the tendons that fan out to them lift the back of the hand.
float tendonLift(const Skeleton& skeleton, glm::vec3 point) {
    float lift = 0.0F;
    for (const Digit& finger : skeleton.fingers) {
        const Bone& first = finger[0];
        const glm::vec2 from(3.0F + 0.2F * first.base.x, 0.0F);
        const glm::vec2 to(first.base.x, first.base.y + 4.0F);
        const float along = nearestAlong(glm::vec2(point), from, to);
        const float aside = glm::distance(glm::vec2(point), glm::mix(from, to, along));
        lift += 0.65F * hump(aside / 6.0F) * glm::smoothstep(0.1F, 0.8F, along);
        lift += 1.0F * hump(glm::distance(point, first.toHand({0, -1, first.baseRadius})) / 11.0F);
    }
    const Bone& thumb = skeleton.thumb[0];
    const float toThumb = rod(point, {-13, 0, 12}, thumb.toHand({3, thumb.length, 10}), 0, 0);
    return lift * glm::smoothstep(-3.0F, 4.0F, point.z) + 0.9F * hump(toThumb / 7.0F);
}

} // namespace

float handDistance(const Skeleton& skeleton, glm::vec3 point) {
    // Beyond this a digit joins no blend, so its detail need not be worked out.
    constexpr float kReach = 34.0F;
    const auto detailed = [&](const Digit& bones) {
        const float rough =
            rod(point, bones[0].base, bones[2].toHand({0, bones[2].length, 0}), 0, 0);
        return rough < kReach ? digit(bones, point) : rough;
    };

    float body = blend(palm(skeleton, point), forearm(point), 14.0F);
    body = blend(body, thumbWeb(skeleton, point), 9.0F);
    body = blend(body, detailed(skeleton.thumb), 11.0F);

    // The fingers blend with the palm and the webs, but not with each other.
    float fingers = 1e3F;
    for (const Digit& finger : skeleton.fingers) {
        fingers = blend(fingers, detailed(finger), 2.5F);
    }
    const float hand = blend(blend(fingers, fingerWebs(skeleton, point), 5.0F), body, 4.0F);
    return trim(hand - tendonLift(skeleton, point), -kForearmMm - point.y, 6.0F);
}

} // namespace viewer::subject
