// Every call that the viewer makes into the Dermis library.

struct Skin {
    vec3 position;
    vec3 geometricNormal;
    vec3 normal;
};

Skin makeSkin(Point point) {
    return Skin(point.position, point.normal, normalize(point.sharpNormal));
}

float sharpShadow(Skin skin, Incoming light, sampler2DShadow map) {
    vec3 lifted = skin.position + (0.2 * skin.geometricNormal + 0.3 * light.toLight) / kMmPerUnit;
    return light.hasShadow ? textureProj(map, light.worldToShadow * vec4(lifted, 1.0)) : 1.0;
}

vec3 diffuseLight(Skin skin, Incoming light, sampler2DShadow map, sampler2D depths) {
    return vec3(max(dot(skin.normal, light.toLight), 0.0) * sharpShadow(skin, light, map));
}
