// drop_file WINDOW FILE drops a file on an X window as a file manager does, by the XDND protocol.
// xdotool cannot, since a drop is a conversation between two programs.
#include <X11/Xlib.h>

#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <string>

namespace {

class Dragger {
public:
    Dragger(Display* display, Window target)
        : display_(display), target_(target),
          source_(XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0)) {}

    void drop(const std::string& uri) const {
        constexpr unsigned long kVersion = 5;
        XSetSelectionOwner(display_, atom("XdndSelection"), source_, CurrentTime);
        send("XdndEnter", {source_, kVersion << 24U, atom("text/uri-list")});
        send("XdndPosition", {source_, 0, 0, CurrentTime, atom("XdndActionCopy")});
        send("XdndDrop", {source_, 0, CurrentTime});

        XEvent event{};
        while (event.type != ClientMessage || event.xclient.message_type != atom("XdndFinished")) {
            XNextEvent(display_, &event);
            if (event.type == SelectionRequest) {
                answer(event.xselectionrequest, uri + "\r\n");
            }
        }
    }

private:
    Atom atom(const char* name) const { return XInternAtom(display_, name, False); }

    void send(const char* type, std::initializer_list<unsigned long> words) const {
        XEvent event{};
        event.xclient.type = ClientMessage;
        event.xclient.window = target_;
        event.xclient.message_type = atom(type);
        event.xclient.format = 32;
        std::copy(words.begin(), words.end(), event.xclient.data.l);
        XSendEvent(display_, target_, False, NoEventMask, &event);
    }

    void answer(const XSelectionRequestEvent& request, const std::string& text) const {
        XChangeProperty(display_, request.requestor, request.property, request.target, 8,
                        PropModeReplace, reinterpret_cast<const unsigned char*>(text.data()),
                        static_cast<int>(text.size()));
        XEvent event{};
        event.xselection.type = SelectionNotify;
        event.xselection.requestor = request.requestor;
        event.xselection.selection = request.selection;
        event.xselection.target = request.target;
        event.xselection.property = request.property;
        XSendEvent(display_, request.requestor, False, NoEventMask, &event);
    }

    Display* display_;
    Window target_;
    Window source_;
};

} // namespace

int main(int argc, char** argv) {
    Display* display = XOpenDisplay(nullptr);
    if (argc != 3 || display == nullptr) {
        return 2;
    }
    Dragger(display, std::stoul(argv[1]))
        .drop("file://" + std::filesystem::absolute(argv[2]).string());
    XCloseDisplay(display);
    return 0;
}
