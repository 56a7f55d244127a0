// The surface at this pixel, as any renderer has it before lighting.

layout(location = 1) uniform vec3 materialAlbedo;
layout(location = 2) uniform int materialProfile;
layout(binding = 0) uniform sampler2D albedoMap;
layout(binding = 1) uniform sampler2D normalMap;

struct Point {
    vec3 position;
    vec3 toEye;
    vec3 normal;      // from the vertices
    mat3 tangentFrame;
    vec3 sharpNormal; // from the map; shorter than 1 where it averages bumps
    vec3 albedo;
};

vec3 mappedNormal(mat3 tangentFrame, vec4 texel) {
    return tangentFrame * (2.0 * texel.xyz - 1.0);
}

vec3 unitOr(vec3 direction, vec3 fallback) {
    float lengthSquared = dot(direction, direction);
    return lengthSquared > 1e-12 ? direction * inversesqrt(lengthSquared) : fallback;
}

Point readPoint() {
    Point point;
    point.position = vertex.position;
    point.toEye = normalize(frame.viewToWorld[3].xyz - vertex.position);
    vec3 normal = unitOr(vertex.normal, point.toEye);
    // The back of a sheet is lit as a front.
    float side = !gl_FrontFacing && dot(normal, point.toEye) < 0.0 ? -1.0 : 1.0;
    vec3 tangent = unitOr(vertex.tangent.xyz - normal * dot(normal, vertex.tangent.xyz), vec3(0.0));
    vec3 bitangent = cross(normal, tangent) * (vertex.tangent.w < 0.0 ? -1.0 : 1.0);
    point.normal = side * normal;
    point.tangentFrame = side * mat3(tangent, bitangent, normal);

#if TERM_NORMAL_MAP && HAS_NORMAL_MAP
    point.sharpNormal = mappedNormal(point.tangentFrame, texture(normalMap, vertex.uv));
#else
    point.sharpNormal = point.normal;
#endif
#if TERM_ALBEDO
    point.albedo = materialAlbedo * texture(albedoMap, vertex.uv).rgb;
#elif VIEW_FINAL || VIEW_ALBEDO
    point.albedo = frame.plainAlbedo;
#else
    point.albedo = vec3(1.0);
#endif
    return point;
}
