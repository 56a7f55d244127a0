layout(location = 0) uniform mat4 worldToClip;
layout(location = 0) in vec3 position;

invariant gl_Position;

void main() {
    gl_Position = worldToClip * vec4(position, 1.0);
}
