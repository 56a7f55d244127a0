// One level of the reflection cube map: the panorama under a GGX lobe (Karis, "Real Shading in
// Unreal Engine 4", 2013). Each sample reads the mipmap that covers its share of the lobe (Colbert
// and Krivanek, "GPU-Based Importance Sampling", 2007), so a sun leaves no speckles.

layout(local_size_x = 4, local_size_y = 4) in;

layout(location = 0) uniform float roughness;
layout(location = 1) uniform int sampleCount;
layout(binding = 7) uniform sampler2D panorama;
layout(binding = 0, rgba16f) uniform writeonly imageCube level;

const float kPi = 3.14159265;
const float kLargestHalf = 65504.0;

vec3 cubeDirection(ivec3 texel) {
    vec2 p = 2.0 * (vec2(texel.xy) + 0.5) / vec2(imageSize(level)) - 1.0;
    vec3 faces[6] = {{1.0, -p.y, -p.x}, {-1.0, -p.y, p.x}, {p.x, 1.0, p.y},
                     {p.x, -1.0, -p.y}, {p.x, -p.y, 1.0},  {-p.x, -p.y, -1.0}};
    return normalize(faces[texel.z]);
}

vec3 radiance(vec3 direction, float solidAngle) {
    vec2 size = vec2(textureSize(panorama, 0));
    vec2 uv = vec2(0.5 + atan(direction.x, -direction.z) / (2.0 * kPi),
                   acos(clamp(direction.y, -1.0, 1.0)) / kPi);
    float texelSolidAngle = 2.0 * kPi * kPi / (size.x * size.y);
    return textureLod(panorama, uv, 0.5 * log2(solidAngle / texelSolidAngle) + 0.5).rgb;
}

void main() {
    ivec3 texel = ivec3(gl_GlobalInvocationID);
    vec3 n = cubeDirection(texel);
    vec3 across = normalize(cross(n, abs(n.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    mat3 basis = mat3(across, cross(n, across), n);
    float alpha2 = max(pow(roughness, 4.0), 1e-6);
    float ownSolidAngle = 4.0 * kPi / (6.0 * float(imageSize(level).x * imageSize(level).y));

    vec4 sum = vec4(0.0);
    for (int i = 0; i < sampleCount; ++i) {
        const float kGoldenAngle = 2.3999632;
        float u = (float(i) + 0.5) / float(sampleCount);
        float cos2 = (1.0 - u) / (1.0 + (alpha2 - 1.0) * u);
        float angle = kGoldenAngle * float(i);
        vec3 h = basis * vec3(sqrt(max(1.0 - cos2, 0.0)) * vec2(cos(angle), sin(angle)), sqrt(cos2));
        vec3 l = reflect(-n, h);

        float spread = 1.0 + (alpha2 - 1.0) * cos2;
        float density = alpha2 / (4.0 * kPi * spread * spread);
        float solidAngle = max(1.0 / (density * float(sampleCount)), ownSolidAngle);
        sum += max(dot(n, l), 0.0) * vec4(radiance(l, solidAngle), 1.0);
    }
    imageStore(level, texel, min(sum / sum.a, kLargestHalf));
}
