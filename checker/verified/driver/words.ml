(* The words of a line, and the numbers, sorts and heads that they name. *)

exception Malformed of string

let malformed format = Printf.ksprintf (fun why -> raise (Malformed why)) format
let split = String.split_on_char ' '

(* As List.map, with no stack for a long line. *)
let map f words = List.rev (List.rev_map f words)

let from start word = String.sub word start (String.length word - start)
let unsigned word = if String.starts_with ~prefix:"-" word then from 1 word else word
let is_digits word = word <> "" && String.for_all (fun c -> '0' <= c && c <= '9') word

let long_integer word =
  if is_digits (unsigned word) then Z.of_string word else malformed "an integer is expected"

let integer word =
  let digits = unsigned word in
  if is_digits digits && String.length digits <= 9 then Z.of_int (int_of_string word)
  else malformed "an integer of at most nine digits is expected"

(* Coq's N has no negative member, and the extracted code takes that for granted. *)
let natural word =
  let n = integer word in
  if Z.sign n >= 0 then n else malformed "a number is negative"

(* In lowest terms, and with a positive denominator, as Coq's Q must have. *)
let rational word : Kernel.q =
  let numerator, denominator =
    match (String.split_on_char '/' word, String.split_on_char '.' word) with
    | [ above; below ], _ when is_digits below -> (long_integer above, Z.of_string below)
    | _, [ whole; places ] when is_digits (unsigned whole) && is_digits places ->
        (Z.of_string (whole ^ places), Z.pow (Z.of_int 10) (String.length places))
    | _ -> (long_integer word, Z.one)
  in
  if Z.sign denominator = 0 then malformed "a denominator is 0";
  let q = Q.make numerator denominator in
  { qnum = Q.num q; qden = Q.den q }

let sort : string -> Kernel.sort = function
  | "Bool" -> Bool
  | "Int" -> Int
  | "Real" -> Real
  | "U" -> U
  | _ -> malformed "a sort is expected"

let operator : string -> Kernel.head = function
  | "forall" -> ForAll
  | "exists" -> ThereIs
  | "not" -> Op Not
  | "and" -> Op And
  | "or" -> Op Or
  | "=>" -> Op Implies
  | "=" -> Op Equal
  | "ite" -> Op Ite
  | "<" -> Op Less
  | "<=" -> Op AtMost
  | "select" -> Op Select
  | "store" -> Op Store
  | "const" -> Op Const
  | "+" -> Op Plus
  | "-" -> Op Minus
  | "*" -> Op Times
  | "/" -> Op Divide
  | "div" -> Op Div
  | "mod" -> Op Mod
  | "to_real" -> Op ToReal
  | "to_int" -> Op ToInt
  | _ -> malformed "an operator is expected"

(* A term that is no symbol: its head, and the words of its arguments. *)
let head : string list -> Kernel.head * string list = function
  | [ "true" ] -> (Truth true, [])
  | [ "false" ] -> (Truth false, [])
  | [ "Int"; value ] -> (Numeral (Int, rational value), [])
  | [ "Real"; value ] -> (Numeral (Real, rational value), [])
  | [ "bound"; index ] -> (Bound (natural index), [])
  | name :: arguments -> (operator name, arguments)
  | [] -> malformed "a term is expected"
