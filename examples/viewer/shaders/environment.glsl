// The environment, as reflections see it.

layout(binding = 6) uniform samplerCube reflections;

vec3 toEnvironment(vec3 direction) {
    return mat3(frame.worldToEnvironment) * direction;
}

vec3 environmentRadiance(vec3 direction, float roughness) {
    const float kLastLevel = 4.0;
    return frame.environmentIntensity *
           textureLod(reflections, toEnvironment(direction), kLastLevel * roughness).rgb;
}
