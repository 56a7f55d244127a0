#include "render/settings.hpp"

namespace viewer {

bool Settings::shows(Term term) const {
    if (disabled.count(term) != 0) {
        return false;
    }
    switch (term) {
    case Term::Albedo:
        return view == View::Final || view == View::Albedo;
    case Term::Ambient:
        return view == View::Final || view == View::Ambient || view == View::Specular;
    case Term::Occlusion:
        return shows(Term::Ambient);
    case Term::Specular:
        return view == View::Final || view == View::Specular;
    default:
        return true;
    }
}

bool Settings::showsDirectLight() const {
    return view != View::Ambient && view != View::Albedo && view != View::Normals;
}

bool Settings::showsShading() const {
    return view == View::Final || view == View::Diffuse || view == View::Ambient;
}

Settings defaultSettings(const Scene& scene, float aspect) {
    Settings settings;
    settings.camera = frameModel(scene, aspect);
    settings.lights = rigLights(Rig::Portrait, settings.camera, boundsOf(scene));
    return settings;
}

} // namespace viewer
