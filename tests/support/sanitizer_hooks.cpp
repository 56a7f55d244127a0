// Keeps other libraries' leaks out of LeakSanitizer's report. Linked only into sanitized builds.

/// Assimp 5.2.5 leaks when it refuses a truncated file.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libassimp.so\n";
}

/// Closing a window unloads Mesa's driver, and what its globals still hold would look lost.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}
