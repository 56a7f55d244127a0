// A GLFW window with an OpenGL 4.5 context and Dear ImGui.
#pragma once

#include <glm/vec2.hpp>

#include <filesystem>
#include <string>
#include <vector>

struct GLFWwindow;

namespace viewer {

/// Input is queued with where it happened, so that a slow frame loses none of it.
struct Event {
    enum class Kind { Press, Release, Move, Scroll, Key, Drop };
    Kind kind = Kind::Move;
    /// In window coordinates, from the top left.
    glm::vec2 cursor{0.0F};
    /// GLFW's code for the button or key.
    int code = 0;
    int modifiers = 0;
    float scroll = 0.0F;
    std::filesystem::path file;
};

class Window {
public:
    /// Throws Error with no display, or with no OpenGL 4.5.
    explicit Window(glm::ivec2 size);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    bool isOpen() const;
    void close();
    void setTitle(const std::string& title);

    /// In window coordinates, which the cursor and ImGui use.
    glm::vec2 size() const;
    glm::ivec2 sizeInPixels() const;
    /// How much larger than usual the controls are, in window coordinates.
    float controlScale() const { return controlScale_; }

    /// Waits up to `seconds` for input, then starts a frame of ImGui.
    std::vector<Event> beginFrame(double seconds);
    /// Draws ImGui over what is in the window, and shows it.
    void endFrame();

private:
    void listen();
    static Event& queue(GLFWwindow* handle, Event::Kind kind);

    GLFWwindow* handle_ = nullptr;
    float controlScale_ = 1.0F;
    glm::vec2 cursor_{0.0F};
    std::vector<Event> events_;
};

} // namespace viewer
