(* The operations that Extraction.v takes from Zarith. Inside kernel.ml, Z is Coq's own module. *)

let equal = Z.equal
let less = Z.lt
let at_most = Z.leq
let odd = Z.is_odd
let half n = Z.shift_right n 1
let gcd = Z.gcd
