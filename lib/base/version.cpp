#include <sglmy/control.hpp>

const char* sglmy::version() { return SGLMY_VERSION; }
