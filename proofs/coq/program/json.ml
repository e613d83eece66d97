(* One JSON value, by RFC 8259 and with nothing added. Debian's Yojson also takes comments, NaN and
   bad UTF-8, which `sglmy verify` rejects. *)

type t =
  | Null
  | Bool of bool
  | Integer of Z.t  (* Below 2^53 in magnitude, so that every reader of JSON sees the same value. *)
  | Inexact  (* Any other number. *)
  | String of string
  | Array of t list
  | Object of (string * t) list

type cursor = { text : string; mutable at : int }

let is_space c = c = ' ' || c = '\t' || c = '\r'
let is_digit c = '0' <= c && c <= '9'

let fail cursor what =
  Limits.reject (Printf.sprintf "not one complete JSON value: %s at byte %d" what (cursor.at + 1))

(* A line holds no newline, so one stands for its end. *)
let peek cursor = if cursor.at < String.length cursor.text then cursor.text.[cursor.at] else '\n'
let advance cursor = cursor.at <- cursor.at + 1
let skip wanted cursor = while wanted (peek cursor) do advance cursor done
let accept c cursor = peek cursor = c && (advance cursor; true)
let expect c cursor = if not (accept c cursor) then fail cursor (Printf.sprintf "expected %c" c)

let take low high what cursor =
  let c = peek cursor in
  if c < low || high < c then fail cursor what;
  advance cursor;
  c

let number cursor =
  let digits () = ignore (take '0' '9' "expected a digit" cursor); skip is_digit cursor in
  let start = cursor.at in
  ignore (accept '-' cursor);
  if not (accept '0' cursor) then digits ();
  let length = cursor.at - start in
  if accept '.' cursor then digits ();
  if accept 'e' cursor || accept 'E' cursor then (
    ignore (accept '+' cursor || accept '-' cursor);
    digits ());
  if cursor.at > start + length || length > 17 then Inexact
  else
    let value = int_of_string (String.sub cursor.text start length) in
    if abs value < 1 lsl 53 then Integer (Z.of_int value) else Inexact

let code_unit cursor =
  let digit _ =
    match peek cursor with
    | ('0' .. '9' | 'a' .. 'f' | 'A' .. 'F') as c -> advance cursor; c
    | _ -> fail cursor "expected a hexadecimal digit"
  in
  int_of_string ("0x" ^ String.init 4 digit)

let code_point cursor =
  let high = code_unit cursor in
  if high < 0xD800 || high > 0xDFFF then high
  else
    let paired = high < 0xDC00 && accept '\\' cursor && accept 'u' cursor in
    let low = if paired then code_unit cursor else 0 in
    if low < 0xDC00 || low > 0xDFFF then fail cursor "half a surrogate pair";
    0x10000 + ((high - 0xD800) lsl 10) + (low - 0xDC00)

let escape out cursor =
  if accept 'u' cursor then Buffer.add_utf_8_uchar out (Uchar.of_int (code_point cursor))
  else
    match String.index_opt "\"\\/bfnrt" (peek cursor) with
    | Some i -> advance cursor; Buffer.add_char out "\"\\/\b\012\n\r\t".[i]
    | None -> fail cursor "an unknown escape"

(* The well-formed byte sequences of the Unicode Standard, table 3-7. *)
let character out cursor =
  let byte low high = Buffer.add_char out (take low high "bad UTF-8" cursor) in
  let tail () = byte '\x80' '\xBF' in
  let first = take ' ' '\xFF' "a control character or the line's end in a string" cursor in
  Buffer.add_char out first;
  match first with
  | '\x00' .. '\x7F' -> ()
  | '\xC2' .. '\xDF' -> tail ()
  | '\xE0' -> byte '\xA0' '\xBF'; tail ()
  | '\xED' -> byte '\x80' '\x9F'; tail ()
  | '\xE1' .. '\xEF' -> tail (); tail ()
  | '\xF0' -> byte '\x90' '\xBF'; tail (); tail ()
  | '\xF1' .. '\xF3' -> tail (); tail (); tail ()
  | '\xF4' -> byte '\x80' '\x8F'; tail (); tail ()
  | _ -> fail cursor "bad UTF-8"

let string cursor =
  let out = Buffer.create 16 in
  expect '"' cursor;
  while not (accept '"' cursor) do
    if accept '\\' cursor then escape out cursor else character out cursor
  done;
  Buffer.contents out

let literal word value cursor = String.iter (fun c -> expect c cursor) word; value

let sequence closer item depth cursor =
  let rec rest items =
    let items = item (depth + 1) cursor :: items in
    if accept ',' cursor then rest items else (expect closer cursor; List.rev items)
  in
  advance cursor;
  skip is_space cursor;
  if accept closer cursor then [] else (Limits.nesting (depth + 1); rest [])

let rec value depth cursor =
  skip is_space cursor;
  let result =
    match peek cursor with
    | '{' -> Object (sequence '}' member depth cursor)
    | '[' -> Array (sequence ']' value depth cursor)
    | '"' -> String (string cursor)
    | 't' -> literal "true" (Bool true) cursor
    | 'f' -> literal "false" (Bool false) cursor
    | 'n' -> literal "null" Null cursor
    | '-' | '0' .. '9' -> number cursor
    | _ -> fail cursor "expected a value"
  in
  skip is_space cursor;
  result

and member depth cursor =
  skip is_space cursor;
  let key = string cursor in
  skip is_space cursor;
  expect ':' cursor;
  (key, value depth cursor)

let parse text =
  let cursor = { text; at = 0 } in
  let result = value 0 cursor in
  if cursor.at < String.length text then fail cursor "more text";
  result
