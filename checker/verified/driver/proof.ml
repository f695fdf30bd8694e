(* Parses a line of a proof. The theorem holds for any parser, so a fault here can only reject a
   right proof, or accept another right one. *)
open Words

let line action terms : Kernel.line = { action_of = action; terms = map integer terms }
let use rule = line (Use rule)
let axiom name = use (T name)

let arith words =
  let rec pairs literals multipliers = function
    | [] -> axiom (Arith (List.rev multipliers)) (List.rev literals)
    | literal :: multiplier :: rest ->
        pairs (literal :: literals) (long_integer multiplier :: multipliers) rest
    | [ _ ] -> malformed "a literal has no multiplier"
  in
  pairs [] [] words

(* After the conflict a hint may be any integer. A negative one, like this, names no entry. *)
let no_entry = Z.shift_left Z.one 61

let hint word =
  let n = integer word in
  if Z.sign n < 0 then no_entry else n

let resolve words =
  let rec until_zero literals = function
    | zero :: hints when Z.sign (integer zero) = 0 ->
        use (Resolve (map hint hints)) (List.rev literals)
    | literal :: rest -> until_zero (literal :: literals) rest
    | [] -> malformed "the literals do not end with 0"
  in
  until_zero [] words

let parse_axiom ~format = function
  | "refl" :: terms -> axiom Refl terms
  | "symm" :: terms -> axiom Symm terms
  | "trans" :: terms -> axiom Trans terms
  | "cong" :: terms -> axiom Cong terms
  | [ "def"; term; i ] -> axiom (Def (natural i)) [ term ]
  | "fresh" :: terms -> axiom Definition_ terms
  | "choice" :: terms -> axiom Choice terms
  | "arith" :: words -> arith words
  | ("arrays" | "products") :: _ when format < 2 -> malformed "format 1 has no theories"
  | "arrays" :: "written" :: terms -> axiom Written terms
  | "arrays" :: "kept" :: terms -> axiom Kept terms
  | "arrays" :: "const" :: terms -> axiom ConstArray terms
  | "arrays" :: "ext" :: terms -> axiom Ext terms
  | "products" :: "mul" :: terms -> axiom Mul terms
  | "products" :: "poly" :: terms -> axiom Poly terms
  | [ "products"; "div"; term; i ] -> axiom (Division (natural i)) [ term ]
  | _ -> malformed "there is no such axiom"

let parse ~format text =
  match split text with
  | "t" :: "like" :: terms -> line MakeLike terms
  | "t" :: "fresh" :: i :: result :: terms -> line (MakeFresh (natural i, sort result)) terms
  | "t" :: words ->
      let head, terms = head words in
      line (Make head) terms
  | [ "A"; e; i ] -> use (A (natural e, natural i)) []
  | [ "B"; e ] -> use (B (natural e)) []
  | [ "C"; e; term ] -> use (C (natural e)) [ term ]
  | [ "D"; e ] -> use (D (natural e)) []
  | [ "N"; e ] -> use (NotNot (natural e)) []
  | [ "S"; term ] -> use Split [ term ]
  | [ "X"; e; f ] -> use (X (natural e, natural f)) []
  | "T" :: words -> parse_axiom ~format words
  | "R" :: words -> resolve words
  | _ -> malformed "there is no such step"
