/* Marks what the shared library exports. Everything else is hidden. */
#ifndef SGLMY_EXPORT_H
#define SGLMY_EXPORT_H

#define SGLMY_API __attribute__((visibility("default")))

#endif
