// Shows whether the tables reach the shader as they were baked.
#ifndef DERMIS_CHECK_GLSL
#define DERMIS_CHECK_GLSL
#include "tables.glsl"

// The texel five eighths of the way along a row.
vec3 dermis_probe(DermisProfile profile, DERMIS_TABLE table, float row) {
    float last = float(textureSize(table, 0).x - 1);
    return dermis_read(profile, table, vec2(floor(0.625 * last + 0.5) / max(last, 1.0), row));
}

// Whether every probe is within this many 8-bit codes.
bool dermis_agree(mat4x3 found, mat4x3 baked, float codes) {
    vec3 most = vec3(0.0);
    for (int probe = 0; probe < 4; ++probe) {
        most = max(most, abs(sqrt(max(found[probe], 0.0)) - sqrt(baked[probe])));
    }
    return dermis_largest(most) < codes / 255.0;
}

// A colour to write to the screen.
//     green    all is well
//     yellow   sRGB is not decoded
//     blue     the rows are flipped
//     cyan     the two tables are swapped
//     magenta  the texels are compressed, or are not filtered linearly
//     red      a table is not bound, or is from another bake than the profile, or has two faults
vec3 dermisCheckTables(DermisProfile profile, DERMIS_TABLE diffuseTable, DERMIS_TABLE shadowTable) {
    mat4x3 found =
        mat4x3(dermis_probe(profile, diffuseTable, 0.0), dermis_probe(profile, diffuseTable, 1.0),
               dermis_probe(profile, shadowTable, 0.0), dermis_probe(profile, shadowTable, 1.0));
    if (dermis_agree(found, profile.probes, 2.0)) {
        // The first row is Lambert's law, at texels and between them.
        float last = float(textureSize(diffuseTable, 0).x - 1);
        float column = ceil(0.5 * last);
        float most = 0.0;
        for (int halfTexel = 0; halfTexel < 32; ++halfTexel) {
            float place = min((column + 0.5 * float(halfTexel)) / last, 1.0);
            float lambert = 2.0 * place - 1.0;
            vec3 error = abs(dermis_read(profile, diffuseTable, vec2(place, 0.0)) - lambert);
            most = max(most, dermis_largest(error) / sqrt(lambert + 0.01));
        }
        return most < 4.0 / 255.0 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 1.0);
    }

    mat4x3 decoded;
    for (int probe = 0; probe < 4; ++probe) {
        vec3 code = max(found[probe], 0.0);
        decoded[probe] = mix(pow((code + 0.055) / 1.055, vec3(2.4)), code / 12.92,
                             lessThan(code, vec3(0.04045)));
    }
    if (dermis_agree(decoded, profile.probes, 2.0)) {
        return vec3(1.0, 1.0, 0.0);
    }
    if (dermis_agree(mat4x3(found[1], found[0], found[3], found[2]), profile.probes, 2.0)) {
        return vec3(0.0, 0.0, 1.0);
    }
    if (dermis_agree(mat4x3(found[2], found[3], found[0], found[1]), profile.probes, 2.0)) {
        return vec3(0.0, 1.0, 1.0);
    }
    return vec3(1.0, 0.0, float(dermis_agree(found, profile.probes, 12.0)));
}

#endif
