#include "frame.glsl"
#include "output.glsl"
in vec2 screenUv;
out vec4 color;
void main() { color = finish(vec3(screenUv, 0.0)); }
