#version 330 core
// What the snippets in the docs take for granted.
uniform DERMIS_TABLE diffuseTable, shadowTable;
uniform sampler2DShadow shadowMap;
uniform sampler2D depthMap, normalMap, blurredNormalMap, surfaceMap, scatterMap;
uniform mat4 worldToShadow, model;
uniform vec3 toLight, toEye, lightColor, albedo, radiance[9];
uniform float visibility, filterWidthMm, roughness, thicknessMm;
uniform int material;
in vec3 position, normal, curvatureDiagonal, curvatureOffDiagonal;
in vec4 tangent, curvatureTiltAndMean, packedCurvature;
in vec2 uv;
in float height;
out vec4 color;

void main() {
    mat3 frame = mat3(1.0);
    DermisCurvature curvature = dermisCurvature(0.0);
    DermisSurface skin;
    {
        // The snippet goes here, and may declare those names afresh.
    }
}
