// False colours for the views that show one input of the shading. Each is linear light.

// Black beyond 128 mm; then blue, red and yellow at 32, 8 and 2 mm, and white below half of one.
vec3 lengthColor(float lengthMm) {
    const vec3 kStops[5] = {{0.004, 0.004, 0.006}, {0.02, 0.06, 0.45}, {0.7, 0.03, 0.03},
                            {1.0, 0.75, 0.04}, {1.0, 1.0, 1.0}};
    float place = clamp(0.5 * log2(128.0 / max(lengthMm, 0.5)), 0.0, 3.999);
    return mix(kStops[int(place)], kStops[int(place) + 1], fract(place));
}

// The usual colours of a normal map, once the target has encoded them.
vec3 normalColor(vec3 normal) {
    return pow(max(0.5 + 0.5 * normal, 0.0), vec3(2.2));
}
