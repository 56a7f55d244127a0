#include "frame.glsl"
#include "environment.glsl"
#include "output.glsl"

out vec4 color;

// A pool of light on a dark slate wall, cool to set off warm skin.
vec3 backdrop() {
    vec2 offset = (gl_FragCoord.xy - vec2(0.5, 0.58) * frame.size) / frame.size.y;
    float pool = 1.0 / (1.0 + 2.4 * dot(offset, offset));
    return mix(vec3(0.003, 0.0036, 0.005), vec3(0.026, 0.032, 0.042), pool * pool);
}

void main() {
#if BACKGROUND_ENVIRONMENT
    const float kDefocus = 0.2;
    color = finish(environmentRadiance(mat3(frame.viewToWorld) * viewRay(gl_FragCoord.xy), kDefocus));
#else
    color = finish(backdrop() / frame.exposure); // It is not lit, so exposure leaves it alone.
#endif
}
