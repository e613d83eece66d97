// What OCaml's standard library lacks: zlib's reader, and an exit status for the ends that it cannot catch.
#define CAML_NAME_SPACE
#include <caml/fail.h>
#include <caml/misc.h>
#include <caml/mlvalues.h>
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

static FILE* input;
static Bytef raw[1 << 16];
static z_stream zip;  // Its `next_in` and `avail_in` are the unread bytes of `raw`, gzipped or not.
static enum { plain, in_member, after_member } state;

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

static bool has_input(void) {
  if (zip.avail_in != 0) return true;
  zip.next_in = raw;
  zip.avail_in = (uInt)fread(raw, 1, sizeof raw, input);
  if (ferror(input)) caml_failwith(strerror(errno));
  return zip.avail_in != 0;
}

static Bytef next_byte(void) {
  --zip.avail_in;
  return *zip.next_in++;
}

value sglmy_open(value name) {
  input = strcmp(String_val(name), "-") == 0 ? stdin : fopen(String_val(name), "rb");
  if (input == NULL) caml_failwith(strerror(errno));
  if (has_input() && raw[0] == 0x1F && raw[1] == 0x8B) {
    if (inflateInit2(&zip, MAX_WBITS + 16) != Z_OK) caml_fatal_error("out of memory");
    state = in_member;
  }
  return Val_unit;
}

// Not gzread, which ignores whatever follows the last member. Only zeros may.
value sglmy_read(value block) {
  const uInt room = (uInt)caml_string_length(block);
  zip.next_out = Bytes_val(block);
  zip.avail_out = room;
  while (zip.avail_out != 0 && has_input()) {
    if (state == plain) {
      *zip.next_out++ = next_byte();
      --zip.avail_out;
    } else if (state == after_member && *zip.next_in == 0) {
      (void)next_byte();
    } else {
      if (state == after_member) (void)inflateReset(&zip);
      const int status = inflate(&zip, Z_NO_FLUSH);
      if (status == Z_MEM_ERROR) caml_fatal_error("out of memory");
      if (status != Z_OK && status != Z_STREAM_END) caml_failwith("the gzip data is damaged");
      state = status == Z_OK ? in_member : after_member;
    }
  }
  if (zip.avail_out != 0 && state == in_member) caml_failwith("the gzip data is cut short");
  return Val_int(room - zip.avail_out);
}
