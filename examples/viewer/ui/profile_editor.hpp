// The panel's tab that edits profiles, bakes them as they change, and saves them.
#pragma once

#include "app/loading.hpp"
#include "render/renderer.hpp"

#include <string>
#include <vector>

namespace viewer {

class ProfileEditor {
public:
    explicit ProfileEditor(const Profiles& profiles) { select(profiles, 0); }

    /// Returns whether it changed the renderer's profiles. Sets `message` when it has news.
    bool edit(Renderer& renderer, const Inputs& inputs, std::string& message);

    /// Replaces the profile that is being edited.
    void replace(Renderer& renderer, const dermis::Profile& profile);

private:
    /// A Gaussian as the sliders hold it. Weights are not normalised, so each stays where it is
    /// put.
    struct Row {
        float sigmaMm = 0.0F;
        glm::vec3 weight{0.0F};
    };

    void select(const Profiles& profiles, std::size_t index);
    void show(const dermis::Profile& profile);
    dermis::Profile edited() const;
    void rebake(Renderer& renderer, bool draft) const;
    bool editAssignment(Renderer& renderer);
    bool choosePreset();
    bool editRows();
    void editSaving(const dermis::Bake& bake, const Inputs& inputs, std::string& message);

    std::size_t selected_ = 0;
    std::string name_;
    std::vector<Row> rows_;
    float scale_ = 1.0F;
    bool isDraft_ = false;
    std::string profileFile_ = "profile.json";
    std::string bakeFolder_ = "my-luts";
};

} // namespace viewer
