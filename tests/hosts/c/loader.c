/* A host that loads a FLINT of its own, and then a plugin that uses sglmy.
 * Usage: loader FLINT local|global PLUGIN plain|deep */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

int main(int count, char** arguments) {
  if (count != 5) return 2;
  void* flint =
      dlopen(arguments[1], RTLD_NOW | (strcmp(arguments[2], "global") == 0 ? RTLD_GLOBAL : RTLD_LOCAL));
  const int binding = strcmp(arguments[4], "deep") == 0 ? RTLD_DEEPBIND : 0;
  void* plugin = flint == NULL ? NULL : dlopen(arguments[3], RTLD_NOW | binding);
  if (plugin == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    return 2;
  }
  int (*compute)(unsigned) = (int (*)(unsigned))dlsym(plugin, "plugin_compute");
  const int status = compute(0);
  dlclose(plugin);
  return status;
}
