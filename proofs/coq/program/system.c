// What OCaml's standard library lacks: zlib's reader, and an exit status for the ends that it cannot catch.
#define CAML_NAME_SPACE
#include <caml/fail.h>
#include <caml/misc.h>
#include <caml/mlvalues.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

static gzFile input;

static void interrupted(int number) { _exit(128 + number); }

// The runtime gives up in this way when its collector finds no memory.
static void exhausted(char* format, va_list arguments) {
  (void)fputs("sglmy-verified-check: ", stderr);
  (void)vfprintf(stderr, format, arguments);
  (void)fputs("\n", stderr);
  _exit(3);
}

value sglmy_handle_ends(value unit) {
  (void)signal(SIGINT, interrupted);
  caml_fatal_error_hook = exhausted;
  return unit;
}

value sglmy_open(value name) {
  input = strcmp(String_val(name), "-") == 0 ? gzdopen(STDIN_FILENO, "rb") : gzopen(String_val(name), "rb");
  if (input == NULL) caml_failwith(strerror(errno));
  return Val_unit;
}

// zlib passes text that is not gzipped through as it is.
value sglmy_read(value block) {
  const int count = gzread(input, Bytes_val(block), (unsigned)caml_string_length(block));
  int error = Z_OK;
  (void)gzerror(input, &error);
  if (error == Z_ERRNO) caml_failwith(strerror(errno));
  if (count <= 0 && error != Z_OK) caml_failwith("the gzip data is damaged or cut short");
  return Val_int(count);
}
