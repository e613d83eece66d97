(* From the JSON of a line to the data of Certificate.v. Only [problem] and [claim] bear on what an
   accepted certificate means: the theorem holds whatever the records are. *)
open Limits

let map f items = List.rev (List.rev_map f items)
let list rule = function Json.Array items -> items | _ -> reject rule
let string rule = function Json.String text -> text | _ -> reject rule
let integer rule = function Json.Integer n -> n | _ -> reject rule

let field line key =
  match line with
  | Json.Object members -> (
      match List.filter (fun (name, _) -> String.equal name key) members with
      | [ (_, value) ] -> value
      | [] -> reject (Printf.sprintf "the key %S is missing" key)
      | _ -> reject (Printf.sprintf "the key %S is repeated" key))
  | _ -> reject "a line must be a JSON object"

let decimal rule text =
  require (text <> "" && String.for_all Json.is_digit text) rule;
  Z.of_string_base 10 text

let ring_rule = {|the ring must be "Q", or "GF(p)" with p prime|}

let ring = function
  | "Q" -> Z.zero
  | name ->
      require (String.starts_with ~prefix:"GF(" name && String.ends_with ~suffix:")" name) ring_rule;
      let p = decimal ring_rule (String.sub name 3 (String.length name - 4)) in
      characteristic p;
      require (Z.sign p > 0) ring_rule;
      p

let vertex_count names =
  let rule = "the vertices must be a list of different strings" in
  let names = map (string rule) (list rule names) in
  vertices (List.length names);
  require (List.compare_lengths (List.sort_uniq String.compare names) names = 0) rule;
  Z.of_int (List.length names)

let arrow_rule =
  "an arrow must be [tail, head, sign], with two different vertices from 1 to their number and a sign of 1 \
   or -1"

let arrow = function
  | Json.(Array [ Integer tail; Integer head; Integer sign ]) -> ((tail, head), sign)
  | _ -> reject arrow_rule

let problem line =
  require (field line "format" = Json.String "sglmy-certificate") {|the format must be "sglmy-certificate"|};
  require (field line "version" = Json.Integer Z.one) "this checker reads format version 1 only";
  let is_regular =
    match field line "regular" with Json.Bool b -> b | _ -> reject {|"regular" must be true or false|}
  in
  let vertex_count = vertex_count (field line "vertices") in
  let listed = list arrow_rule (field line "arrows") in
  arrows (List.length listed);
  let arrows = map arrow listed in
  { Verified.characteristic = ring (string ring_rule (field line "ring")); is_regular; vertex_count; arrows }

let claim line =
  let rule = "betti, omega and rank must be lists of integers from 0 to 2^53 - 1" in
  let numbers key ~extra =
    let items = list rule (field line key) in
    let check place item =
      degree (place - extra);
      require (Z.sign (integer rule item) >= 0) rule
    in
    List.iteri check items;
    map (integer rule) items
  in
  let claimed_betti = numbers "betti" ~extra:0 in
  let claimed_omega = numbers "omega" ~extra:0 in
  { Verified.claimed_betti; claimed_omega; claimed_rank = numbers "rank" ~extra:1 }

let coefficient value =
  let rule = "a coefficient must be an integer below 2^53 in magnitude, or a decimal string" in
  let magnitude text ~from =
    digits (String.length text - from);
    decimal rule (String.sub text from (String.length text - from))
  in
  match value with
  | Json.String text when String.starts_with ~prefix:"-" text -> Z.neg (magnitude text ~from:1)
  | Json.String text when String.starts_with ~prefix:"+" text -> magnitude text ~from:1
  | Json.String text -> magnitude text ~from:0
  | _ -> integer rule value

let path value =
  let rule = "a path must be a list of vertices v or -v" in
  map (integer rule) (list rule value)

let chain value =
  let rule = "a chain must be a list of [coefficient, path] terms" in
  let term = function Json.Array [ c; vertices ] -> (coefficient c, path vertices) | _ -> reject rule in
  map term (list rule value)

let record line =
  let rule = {|the kind must be "image", "class" or "obstruction"|} in
  let kind = string rule (field line "kind") in
  let degree = integer "the degree must be an integer" (field line "degree") in
  let chain key = chain (field line key) in
  match kind with
  | "image" -> Verified.Image (degree, chain "chain", chain "boundary", path (field line "pivot"))
  | "class" -> Verified.Class (degree, chain "cycle", chain "cocycle")
  | "obstruction" -> Verified.Obstruction (degree, chain "chain", path (field line "pivot"))
  | _ -> reject rule
