(* kcert-verified: gives each task on standard input to the extracted kernel, and prints its
   answer. *)

let usage =
  "Usage: kcert-verified < TASKS\n\n\
   Checks proofs with a kernel that is proved sound in Coq. `kcert audit --verified` runs it.\n\
   It prints a line for each task: accepted, or rejected with the reason.\n\
   Exit code: 0 if all are accepted, 1 if not, 2 for bad usage or input."

(* Where each line starts. The last line end is optional. *)
let line_starts text =
  let rec from start earlier =
    if start >= String.length text then List.rev earlier
    else
      match String.index_from_opt text start '\n' with
      | Some stop -> from (stop + 1) (start :: earlier)
      | None -> List.rev (start :: earlier)
  in
  from 0 []

let line_at text start =
  let stop = Option.value (String.index_from_opt text start '\n') ~default:(String.length text) in
  String.sub text start (stop - start)

let check ({ format; obligation; proof } : Task.t) =
  let line = ref 0 in
  let parse start : Kernel.line Kernel.result =
    incr line;
    try Ok (Proof.parse ~format (line_at proof start)) with Words.Malformed why -> Refused why
  in
  let reject why = Error (Printf.sprintf "line %d: %s" !line why) in
  match Kernel.check parse obligation (line_starts proof) with
  | Ok () -> Ok ()
  | Refused why -> reject why
  | exception Stack_overflow -> reject "this takes more stack than the limit allows"
  | exception Out_of_memory -> reject "this takes more memory than the limit allows"

let fail why =
  prerr_endline why;
  exit 2

let rec check_all ~tasks ~rejected =
  match Task.read stdin with
  | exception Words.Malformed why ->
      fail (Printf.sprintf "kcert-verified: task %d: %s" (tasks + 1) why)
  | None when tasks = 0 -> fail usage
  | None -> exit (if rejected then 1 else 0)
  | Some task ->
      let answer = check task in
      print_endline (match answer with Ok () -> "accepted" | Error why -> "rejected: " ^ why);
      check_all ~tasks:(tasks + 1) ~rejected:(rejected || Result.is_error answer)

(* The extracted functions recur on lists and terms, so the program starts itself again with all the
   stack that the system allows. *)
let restart_with_full_stack () =
  let script = {|ulimit -s "$(ulimit -H -s)" 2>/dev/null; exec "$0" --present-stack|} in
  Unix.execv "/bin/sh" [| "sh"; "-c"; script; Sys.executable_name |]

let () =
  match Sys.argv with
  | [| _ |] when not Sys.win32 -> restart_with_full_stack ()
  | [| _ |] | [| _; "--present-stack" |] ->
      set_binary_mode_in stdin true;
      Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
      check_all ~tasks:0 ~rejected:false
  | [| _; "--help" |] -> print_endline usage
  | [| _; "--version" |] -> print_endline "kcert-verified, for formats 1 and 2"
  | _ -> fail usage
