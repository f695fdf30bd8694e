(* Reads a task: an obligation and its proof. README.md has the format. This is trusted, since it
   says what the hypotheses are. *)
open Words

type t = { format : int; obligation : Kernel.obligation; proof : string }

let any_sort : string -> Kernel.sort = function
  | "Bool[]" -> Array Bool
  | "Int[]" -> Array Int
  | "Real[]" -> Array Real
  | word -> sort word

let sorted_argument word =
  match String.split_on_char ':' word with
  | [ term; sort ] -> (natural term, any_sort sort)
  | _ -> malformed "an argument with its sort is expected"

let subterm : string list -> Kernel.head * Z.t list = function
  | "symbol" :: name :: result :: words ->
      let arguments = map sorted_argument words in
      let name_of = Kernel.Given (natural name) in
      let argument_sorts = map snd arguments in
      (Apply { name_of; argument_sorts; result_sort = any_sort result }, map fst arguments)
  | words ->
      let head, arguments = head words in
      (head, map natural arguments)

let rest_of ~format channel =
  let rec subterms earlier =
    match split (input_line channel) with
    | "hypotheses" :: roots -> { Kernel.subterms = List.rev earlier; roots = map natural roots }
    | words -> subterms (subterm words :: earlier)
  in
  let obligation = subterms [] in
  match split (input_line channel) with
  | [ "proof"; bytes ] ->
      { format; obligation; proof = really_input_string channel (Z.to_int (natural bytes)) }
  | _ -> malformed "the length of the proof is expected"

(* The next task, or none at the end of the input. *)
let read channel =
  match split (input_line channel) with
  | exception End_of_file -> None
  | [ "format"; (("1" | "2") as format) ] -> (
      try Some (rest_of ~format:(int_of_string format) channel)
      with End_of_file -> malformed "it ends too early")
  | _ -> malformed "a format, 1 or 2, is expected"
