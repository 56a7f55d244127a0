// A scene's triangles and textures on the GPU.
#pragma once

#include "render/geometry.hpp"
#include "render/gl_objects.hpp"

#include <map>
#include <vector>

namespace viewer {

/// Maps that `dermis mesh` and `dermis normals` bake. Either may be null.
struct BakedMaps {
    /// Curvature and thickness.
    dermis::scene::Texture surface;
    dermis::scene::Texture blurredNormals;
};

class Model {
public:
    explicit Model(Scene scene, const BakedMaps& maps = {});

    const Scene& scene() const { return scene_; }
    const Box& bounds() const { return bounds_; }
    /// Whether it came with a surface map, which then stands for every part.
    bool hasGivenMap() const { return givenMap_ != 0; }
    bool hasSurfaceMap() const { return hasGivenMap() || !partMaps_.empty(); }
    bool hasThickness() const { return thickness_ != 0; }
    bool hasBlurredNormals() const { return blurredNormals_ != 0; }
    bool hasNormalMap() const;

    /// Each takes one value a vertex.
    void setCurvature(const std::vector<dermis::Curvature>& curvature);
    void setOpenness(const std::vector<float>& openness);
    void setThickness(std::vector<float> thicknessMm);
    /// Takes one surface map a part.
    void setPartMaps(const std::vector<dermis::io::Image16>& maps);

    /// For depth.vert.
    void drawDepth(const glm::mat4& worldToClip) const;
    /// For surface.vert and surface.frag.
    void drawSurface(const glm::mat4& worldToClip, const std::vector<int>& profileOfMaterial) const;

private:
    /// By the image, since materials often share one. Null has a plain texture.
    using Textures = std::map<const dermis::io::Image16*, Texture>;

    Scene scene_;
    Box bounds_;
    Textures albedoMaps_;
    Textures normalMaps_;
    Texture givenMap_;
    std::vector<Texture> partMaps_;
    Texture blurredNormals_;
    Buffer vertices_;
    Buffer indices_;
    Buffer curvature_;
    Buffer thickness_;
    Buffer openness_;
    VertexArray positionsOnly_ = makeVertexArray();
    VertexArray allAttributes_ = makeVertexArray();
};

} // namespace viewer
