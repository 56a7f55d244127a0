// The one forward pass: a surface once a pixel, then each light in turn.

#define VARYING in
#include "frame.glsl"
#include "varyings.glsl"
#include "environment.glsl"
#include "lights.glsl"
#include "output.glsl"
#include "point.glsl"
#include "lighting.glsl"

layout(early_fragment_tests) in;

#if SCATTER_LATER
layout(location = 0) out vec4 diffuseOut;
layout(location = 1) out vec4 specularOut;
layout(location = 2) out vec4 albedoOut;
layout(location = 3) out vec2 surfaceOut;

void write(Point point, vec3 diffuse, vec3 specular) {
    const float kLargestHalf = 65504.0;
    const float kSteepest = 0.2;
    float area = 1.0 / max(dot(point.normal, point.toEye), kSteepest);
    float depth = dot(frame.viewToWorld[3].xyz - point.position, frame.viewToWorld[2].xyz);
    diffuseOut = vec4(min(diffuse, kLargestHalf), area);
    specularOut = vec4(min(specular, kLargestHalf), 1.0);
    albedoOut = vec4(point.albedo, 1.0);
    surfaceOut = vec2(kMmPerUnit * depth, vertex.profile);
}
#else
out vec4 color;

void write(Point point, vec3 diffuse, vec3 specular) {
    color = finish(point.albedo * diffuse + specular);
}
#endif

void main() {
    Point point = readPoint();
    Skin skin = makeSkin(point);
    vec3 diffuse = vec3(0.0);
    vec3 specular = vec3(0.0);
#define LIGHT(index, kind, faces) { Incoming light = incoming(index, kind, faces, point.position); diffuse += light.color * diffuseLight(skin, light, shadowMaps[index], shadowDepths[index]); }
    EACH_LIGHT
    write(point, diffuse, specular);
}
