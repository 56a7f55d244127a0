// A table over the whole picture, row 0 at the top. Several profiles stand side by side.

#include "frame.glsl"
#include "output.glsl"
#include "tables.glsl"

in vec2 screenUv;
out vec4 color;

#if VIEW_DIFFUSE_TABLE
#define TABLE diffuseTable
#else
#define TABLE shadowTable
#endif

void main() {
    vec2 uv = vec2(screenUv.x * PROFILE_COUNT, 1.0 - screenUv.y);
#if PROFILE_COUNT > 1
    color = finish(texture(TABLE, vec3(fract(uv.x), uv.y, floor(uv.x))).rgb);
#else
    color = finish(texture(TABLE, uv).rgb);
#endif
}
