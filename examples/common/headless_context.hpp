#pragma once

namespace common {

enum class Api { OpenGl45, OpenGlEs30 };

/// A context that needs no display, current on this thread with glad loaded. It has no default
/// framebuffer. Throws dermis::Error if the machine cannot give one.
class HeadlessContext {
public:
    explicit HeadlessContext(Api api = Api::OpenGl45);
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;
    ~HeadlessContext();

    void makeCurrent() const;

private:
    Api api_;
    void* display_ = nullptr;
    void* context_ = nullptr;
};

} // namespace common
