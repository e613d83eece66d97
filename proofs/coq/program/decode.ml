(* From the JSON of a line to the data of Certificate.v. Only the problem and the claim bear on what an
   accepted certificate means: the theorems hold whatever the records are. *)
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
let integers_rule = {|homology in version 2 must be over the ring "Z"|}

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
  "an arrow must be [tail, head, sign], and in a barcode [tail, head, sign, level], with two different \
   vertices from 1 to their number and a sign of 1 or -1"

let arrow = function
  | Json.(Array [ Integer tail; Integer head; Integer sign ]) -> ((tail, head), sign)
  | _ -> reject arrow_rule

let filtered_arrow = function
  | Json.(Array [ Integer tail; Integer head; Integer sign; Integer level ]) -> (((tail, head), sign), level)
  | _ -> reject arrow_rule

(* What the values say is not judged: the proof is about levels. *)
let level_count line =
  require (List.mem (field line "by") Json.[ String "strength"; String "distance"; String "value" ])
    {|"by" must be "strength", "distance" or "value"|};
  let rule = "the values must be a list of strings, of which the first may be null" in
  let values = list rule (field line "values") in
  List.iteri (fun level value -> if level > 0 || value <> Json.Null then ignore (string rule value)) values;
  Z.of_int (List.length values)

let vertex_levels line count =
  let rule = {|"vertex_levels" must have one level for each vertex|} in
  let levels = map (integer rule) (list rule (field line "vertex_levels")) in
  require (List.compare_length_with levels (Z.to_int count) = 0) rule;
  levels

type subject = Field of Verified.problem | Integers of Verified.problem | Barcode of Verified.filtered_problem

let problem line =
  require (field line "format" = Json.String "sglmy-certificate") {|the format must be "sglmy-certificate"|};
  let version = field line "version" in
  require (List.mem version Json.[ Integer Z.one; Integer (Z.of_int 2) ])
    "this checker reads format versions 1 and 2 only";
  let is_regular =
    match field line "regular" with Json.Bool b -> b | _ -> reject {|"regular" must be true or false|}
  in
  let vertex_count = vertex_count (field line "vertices") in
  let listed = list arrow_rule (field line "arrows") in
  arrows (List.length listed);
  let ring_name = string ring_rule (field line "ring") in
  let unfiltered characteristic =
    { Verified.characteristic; is_regular; vertex_count; arrows = map arrow listed }
  in
  if version = Json.Integer Z.one then Field (unfiltered (ring ring_name))
  else
    match field line "proves" with
    | Json.String "homology" ->
        require (ring_name = "Z") integers_rule;
        Integers (unfiltered Z.zero)
    | Json.String "barcode" ->
        Barcode
          { field_characteristic = ring ring_name; filtered_regular = is_regular;
            level_count = level_count line; vertex_levels = vertex_levels line vertex_count;
            filtered_arrows = map filtered_arrow listed }
    | _ -> reject {|"proves" must be "barcode" or "homology"|}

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

let bars_rule =
  "the bars must be, for each degree from 0, a list of [birth, death]: a level, and a later one or null"

let bars line =
  let bar = function
    | Json.(Array [ Integer birth; Null ]) -> (birth, None)
    | Json.(Array [ Integer birth; Integer death ]) -> (birth, Some death)
    | _ -> reject bars_rule
  in
  let degrees = list bars_rule (field line "bars") in
  degree (List.length degrees - 1);
  map (fun bars -> map bar (list bars_rule bars)) degrees

let torsion_rule =
  "the torsion must be, for each degree, a list of decimal strings from 2 up, each dividing the next"

let integral_claim line =
  let claimed_numbers = claim line in
  let order value = coefficient (Json.String (string torsion_rule value)) in
  let orders value = map order (list torsion_rule value) in
  { Verified.claimed_numbers; claimed_torsion = map orders (list torsion_rule (field line "torsion")) }

let degree_of line = integer "the degree must be an integer" (field line "degree")

let record line =
  let p = degree_of line and chain key = chain (field line key) in
  match field line "kind" with
  | Json.String "image" -> Verified.Image (p, chain "chain", chain "boundary", path (field line "pivot"))
  | Json.String "class" -> Verified.Class (p, chain "cycle", chain "cocycle")
  | Json.String "obstruction" -> Verified.Obstruction (p, chain "chain", path (field line "pivot"))
  | _ -> reject {|the kind must be "image", "class" or "obstruction"|}

let barcode_record line =
  let p = degree_of line and chain key = chain (field line key) in
  match field line "kind" with
  | Json.String "pair" -> Verified.Pair (p, chain "chain", path (field line "pivot"))
  | Json.String "bar" -> Verified.Bar (p, chain "chain", path (field line "pivot"), chain "cocycle")
  | Json.String "class" -> Verified.EndlessBar (p, chain "cycle", chain "cocycle")
  | _ -> reject {|the kind must be "pair", "bar" or "class"|}

let integral_record line =
  let p = degree_of line and chain key = chain (field line key) in
  let number key = coefficient (field line key) in
  match field line "kind" with
  | Json.String "image" -> Verified.IntegralImage (p, chain "chain", chain "boundary", chain "witness")
  | Json.String "class" -> Verified.IntegralClass (p, chain "cycle", chain "cocycle", chain "witness")
  | Json.String "obstruction" -> Verified.IntegralObstruction (p, chain "chain", path (field line "pivot"))
  | Json.String "torsion" ->
      Verified.Torsion
        (p, chain "cycle", number "order", chain "chain", chain "cocycle", number "modulus", chain "witness")
  | _ -> reject {|the kind must be "image", "class", "obstruction" or "torsion"|}
