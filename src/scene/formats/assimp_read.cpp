#include "scene/formats/assimp_materials.hpp"
#include "scene/formats/assimp_model.hpp"
#include "scene/formats/readers.hpp"

#include <dermis/error.hpp>

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

namespace dermis::scene {

Model readWithAssimp(std::string /*bytes*/, Sources& sources) {
    Assimp::Importer importer;
    const aiScene* scene = importer.ReadFile(sources.model().string(), aiProcess_Triangulate);
    if (scene == nullptr) {
        throw Error(importer.GetErrorString());
    }
    Model model = convertModel(*scene);
    model.materials = convertMaterials(*scene, {}, sources);
    const std::string extension = lowerCase(sources.model().extension().string());
    if (float cm = 1.0F; scene->mMetaData && scene->mMetaData->Get("UnitScaleFactor", cm)) {
        model.mmPerUnit = 10.0 * cm;
    } else if (extension == ".glb" || extension == ".gltf") {
        model.mmPerUnit = 1000.0;
    }
    return model;
}

} // namespace dermis::scene
