(* The lines of the one input file, gzipped or not. *)

exception Unreadable of string

external open_input : string -> unit = "sglmy_open"
external read_input : bytes -> int = "sglmy_read"

type t = {
  block : bytes;
  mutable unread : int;  (* The bytes of the block from here to [filled]. *)
  mutable filled : int;
  mutable total : int;
  mutable number : int;  (* Of the line that was last asked for. *)
}

let reading action argument = try action argument with Failure why -> raise (Unreadable why)

let open_file name =
  reading open_input name;
  { block = Bytes.create 65536; unread = 0; filled = 0; total = 0; number = 0 }

let refill file =
  file.unread <- 0;
  file.filled <- reading read_input file.block;
  file.total <- file.total + file.filled;
  Limits.total_bytes file.total

let read_line file =
  let line = Buffer.create 256 in
  let rec line_end i = if i < file.filled && Bytes.get file.block i <> '\n' then line_end (i + 1) else i in
  let rec more () =
    if file.unread = file.filled then refill file;
    if file.filled = 0 then if Buffer.length line = 0 then None else Some (Buffer.contents line)
    else
      let stop = line_end file.unread in
      Limits.line_bytes (Buffer.length line + stop - file.unread);
      Buffer.add_subbytes line file.block file.unread (stop - file.unread);
      file.unread <- min (stop + 1) file.filled;
      if stop < file.filled then Some (Buffer.contents line) else more ()
  in
  more ()

let without_byte_order_mark text =
  if String.starts_with ~prefix:"\xEF\xBB\xBF" text then String.sub text 3 (String.length text - 3)
  else text

(* The next line that is not blank. *)
let rec next ?(blank = 0) file =
  file.number <- file.number + 1;
  Limits.blank_bytes blank;
  match read_line file with
  | None -> None
  | Some text ->
      let text = if file.number = 1 then without_byte_order_mark text else text in
      if String.for_all Json.is_space text then next ~blank:(blank + String.length text + 1) file else Some text
