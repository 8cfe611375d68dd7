(* Lines of words, to and from ltac-oracle. A list is its length and then its items. In a text, a
   blank, a control character or a percent sign is %XX, and a lone % is the empty text. *)

(* The standard streams become ours alone, so that what the file prints cannot be mistaken. *)
let take_over stream =
  let ours = Unix.dup ~cloexec:true stream and null = Unix.openfile "/dev/null" [ O_RDWR ] 0 in
  Unix.dup2 null stream;
  Unix.close null;
  ours

let input = lazy (Unix.in_channel_of_descr (take_over Unix.stdin))
let output = lazy (Unix.out_channel_of_descr (take_over Unix.stdout))
let unread = ref []

let receive () =
  match input_line (Lazy.force input) with
  | line -> unread := String.split_on_char ' ' line
  | exception End_of_file -> exit 1

let word () =
  let first = List.hd !unread in
  unread := List.tl !unread;
  first

let int () = int_of_string (word ())
let list item = List.init (int ()) (fun _ -> item ())

let text () =
  let unescape part =
    if part = "" then ""
    else Scanf.sscanf part "%2x%n" (fun code used ->
        String.make 1 (Char.chr code) ^ Str.string_after part used)
  in
  match String.split_on_char '%' (word ()) with
  | plain :: escaped -> String.concat "" (plain :: List.map unescape escaped)
  | [] -> ""

let line = Buffer.create 4096
let put word = Buffer.add_char line ' '; Buffer.add_string line word
let put_int number = put (string_of_int number)
let put_list put_item items = put_int (List.length items); List.iter put_item items

let put_text text =
  let add c =
    if c <= ' ' || c = '%' then Printf.bprintf line "%%%02x" (Char.code c)
    else Buffer.add_char line c
  in
  put (if text = "" then "%" else "");
  String.iter add text

(* Sends nothing if [fill] raises. *)
let send verb fill =
  Buffer.clear line;
  Buffer.add_string line verb;
  fill ();
  Buffer.add_char line '\n';
  Buffer.output_buffer (Lazy.force output) line;
  flush (Lazy.force output)
