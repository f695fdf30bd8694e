// Lustre, as JKind and Kind 2 read it. The actions build the tree of syntax.ts.
//
// The input is one character a token (see scripts/lustre-parser.mjs), and a literal here is a whole
// token. Every choice is settled within a few tokens, so nothing is parsed twice.

{{
  import { associate } from "./precedence.ts";
  import { isName, quote as quoteTokens } from "./spelling.ts";
}}

{
  const { tokens, nesting, predicates } = options;
  const here = () => tokens.places[offset()];
  const word = () => tokens.texts[offset()];
  const words = () => tokens.texts.slice(range().start, range().end);
  const quote = () => quoteTokens(tokens.texts, tokens.places, range().start, range().end);
  const wordOf = (width) => ({ at: here(), width, signed: word()[0] !== "u" });
  const tried = new Uint32Array(input.length + 1);
  let declaration = 1;
  const leave = (levels, result) => { nesting.levels = levels; return result; };

  // For each list of operations that is being read: the right sides that are open in it.
  const lists = [];
  const group = (first, rest) => {
    nesting.levels = lists.pop().outside;
    return rest.length === 0 ? first : associate(first, rest);
  };

  // The names that the declaration being read calls or imports.
  const callees = [];
  const takeCallees = (from = 0) => callees.splice(from).sort((a, b) => a.at - b.at);
  const callOf = (at, { node, restart }, args) => {
    callees.push(node);
    return { kind: "call", at, node, args, restart };
  };
}

Program = declarations:(&{ return declaration++; } @Declaration)* "<end>" { return declarations.flat(); }

LoneProperty = condition:Unlabelled "<end>" { return { condition, callees: takeCallees() }; }

LoneType = TypeEntry "<end>"

LoneConstant = Constant "<end>"

// Declarations

Declaration = ("opaque" / "transparent")? @Node / Constants / Types / Contract / Include / Parameters / Unread

// A declaration or an entry that is left out.
Unread = "<unread>"+ { return []; }

Include = "include" path:String ";"? { return { kind: "include", at: here(), path }; }

Types = "type" entries:(TypeEntry / Unread)+ { return entries.flat(); }

// In `type a, b = d;` the later names are aliases of the first.
TypeEntry = names:Names type:("=" @DeclaredType)? ";" {
  const typeOf = ({ at }, i) =>
    !type ? { kind: "abstract", at } : i === 0 ? type : { kind: "named", at, name: names[0] };
  return names.map((name, i) => ({ kind: "type", name, type: typeOf(name, i) }));
}

Constants = "const" groups:(Constant / Unread)+ { return groups.flat(); }

Parameters = "param" groups:Free+ { return groups.flat(); }

Constant
  = name:Name "=" value:Expression ";" { return { kind: "constant", name, type: null, value }; }
  / variables:Variables value:(&{ return variables.length === 1; } "=" @Expression)? ";" {
    return variables.map((variable) => ({ ...variable, kind: "constant", value }));
  }

Free = variables:Variables ";" {
  return variables.map((variable) => ({ ...variable, kind: "constant", value: null }));
}

Node
  = ("node" / "function") "imported" signature:Signature contract:InlineContract {
    const rest = { locals: [], body: null, callees: takeCallees(), imported: true };
    return { kind: word(), ...signature, contract, ...rest };
  }
  / "node" signature:Signature contract:InlineContract definition:Definition {
    return { kind: "node", ...signature, contract, ...definition, callees: takeCallees() };
  }
  / "function" signature:Signature contract:InlineContract definition:Definition? {
    const { locals, body } = definition ?? { locals: [], body: null };
    return { kind: "function", ...signature, contract, locals, body, callees: takeCallees() };
  }

Signature = name:Name "(" inputs:Inputs|.., ";"| ";"? ")"
  "returns" "(" outputs:Variables|.., ";"| ";"? ")" ";"? {
  return { name, inputs: inputs.flat(), outputs: outputs.flat() };
}

Inputs
  = Variables
  / "const" variables:Variables { return variables.map((one) => ({ ...one, kind: "parameter" })); }

Variables = names:Names ":" base:Type predicate:(&{ return names.length === 1; } "|" @Predicate)? {
  const type = predicate ? { kind: "refined", at: base.at, name: names[0], base, predicate } : base;
  return names.map((name) => ({ kind: "stream", name, type }));
}

// A predicate counts its own calls, and they are none of the declaration's.
Predicate = earlier:(Nothing { return callees.length; }) predicate:Expression {
  predicates.push(takeCallees(earlier));
  return predicate;
}

Nothing = &{ return true; }

// After a function with no body, `const` opens a global declaration: the one place where the parser
// goes back, once, over a list of constants.
Definition = sections:(Locals / Constants)* "let" body:Statement* "tel" (";" / ".")? {
  return { locals: sections.flat(), body };
}

Locals = "var" groups:(@Variables ";")+ { return groups.flat(); }

// Types

DeclaredType
  = Type
  / "enum" "{" labels:Names "}" { return { kind: "enum", at: here(), labels }; }
  / "struct"? "{" groups:Variables|1.., ";"| ";"? "}" {
    return { kind: "record", at: here(), fields: groups.flat() };
  }

Type = outside:(Fresh { return nesting.enter(1, offset()); })
  base:BaseType? sizes:(&{ return base; } @("^" @Postfix / "[" @Expression "]"))*
  &{ return leave(outside, base); } {
  return sizes.reduce((element, size) => ({ kind: "array", at: here(), element, size }), base);
}

BaseType
  = ("bool" / "int" / "real") { return { kind: word(), at: here() }; }
  / word:(SizedWord / ("uint" / "sint") "<" width:Digits ">" { return wordOf(width); }) {
    return { kind: "word", at: here(), word };
  }
  / "subtype" "{" name:Name ":" base:Type "|" predicate:Predicate "}" {
    return { kind: "refined", at: here(), name, base, predicate };
  }
  / name:Name { return { kind: "named", at: here(), name }; }
  / "subrange" "[" low:Bound "," high:Bound "]" "of" "int" {
    return { kind: "subrange", at: here(), low, high };
  }
  / "[" items:Type|1.., ","| "]" { return { kind: "tuple", at: here(), items }; }

SizedWord = ("int8" / "int16" / "int32" / "int64" / "uint8" / "uint16" / "uint32" / "uint64") {
  return wordOf(word().replace(/\D+/, ""));
}

Bound = "*" { return null; } / Expression

// Statements

Statement = Equation / Assertion / Check / Main / Hint / Block / Frame

Definitions = outside:(Nothing { return nesting.enter(3, offset()); }) body:(Equation / Block)* {
  return leave(outside, body);
}

Block
  = first:(&"if" @Arm) more:(&("elsif" !"[") @Arm)* otherwise:("else" @Definitions)? "fi" {
    return { kind: "block", at: here(), lazy: false, arms: [first, ...more], otherwise: otherwise ?? [] };
  }
  / arm:(&("when" !"[") @Arm) otherwise:("else" @Definitions)? "end" {
    return { kind: "block", at: here(), lazy: true, arms: [arm], otherwise: otherwise ?? [] };
  }
  / "cond" arms:Case+ otherwise:("otherwise" ":" @Definitions)? "end" {
    return { kind: "block", at: here(), lazy: true, arms, otherwise: otherwise ?? [] };
  }

Arm = . test:Expression "then" body:Definitions { return { at: here(), test, body }; }

Case = "|" test:Expression ":" body:Definitions { return { at: here(), test, body }; }

Frame = "frame" "(" streams:Name|.., ","| ")" initial:Definitions "let" body:Definitions "tel" {
  return { kind: "frame", at: here(), streams, initial, body };
}

Equation = left:Left "=" value:Expression ";" { return { kind: "equation", at: here(), ...left, value }; }

Left
  = name:Name indices:("[" @Name "]")+ { return { targets: [name], indices }; }
  / targets:(Names / "(" @Name|.., ","| ")") { return { targets, indices: [] }; }

Assertion = "assert" condition:Condition ";" { return { kind: "assert", condition }; }

Check
  = "--%PROPERTY" ":"? @Property ";"
  / "check" @Property ";"
  / "(*%PROPERTY" ":"? @Property ";" "*)"

Property
  = "reachable" !";" label:Label? check:Goal { return { kind: "check", label, ...check }; }
  / ("invariant" &(Word / "<string>" / "not"))? label:Label? check:Invariant { return { kind: "check", label, ...check }; }

Goal = expression:Expression reachable:Steps {
  return { expression, provided: null, reachable, at: here(), text: quote() };
}

Invariant = expression:Expression provided:("provided" @Expression)? {
  return { expression, provided, reachable: null, at: here(), text: quote() };
}

Steps
  = "at" step:Number { return { from: step, to: step }; }
  / from:("from" @Number)? to:("within" @Number)? { return { from, to }; }

Condition = label:Label? condition:Unlabelled { return { ...condition, label }; }

Unlabelled = expression:Expression { return { label: null, expression, at: here(), text: quote() }; }

Main = ("--%MAIN" Mark / "(*%MAIN" Mark "*)") { return { kind: "main", at: here() }; }

Mark = (":" "true")? ";"?

Hint = (("--%IVC" / "--%REALIZABLE") Names? ";" / ("(*%IVC" / "(*%REALIZABLE") Names? ";" "*)") {
  return { kind: "hint", at: here(), text: word() };
}

// Contracts

Contract = "contract" signature:Signature "let" contract:Items "tel" (";" / ".")? {
  return { kind: "contract", ...signature, contract, locals: [], body: null, callees: takeCallees() };
}

InlineContract = "(*@contract" @Items "*)" / "con" @Items "noc" / !("(*@contract" / "con") { return []; }

Items = items:Item* { return items.flat(); }

Item
  = "weakly"? kind:(("assume" / "guarantee") { return word(); }) condition:Condition ";" {
    return { kind, condition };
  }
  / Constants
  / "var" groups:Variables|1.., ","| "=" value:Expression ";" {
    return { kind: "ghost", variables: groups.flat(), value };
  }
  / "mode" name:Name "("
    requires:("require" @Condition ";")* ensures:("ensure" @Condition ";")* ")" ";" {
    return { kind: "mode", name, requires, ensures };
  }
  / "import" name:Name args:Arguments "returns" "(" results:Reference|.., ","| ")" ";" {
    callees.push(name);
    return { kind: "import", name, args, results };
  }

// Expressions

// The operands and operators are read as a flat list, and precedence.ts groups them.
Expression = first:Operand Open rest:Operation* { return group(first, rest); }

Open = &{ return lists.push({ outside: nesting.levels, open: [] }); }

// Only a syntax error brings the parser back to an operand or a type. Reading it again would fail
// again, and would double the time at each level of nesting.
Fresh = &{
  if (tried[offset()] === declaration) return false;
  tried[offset()] = declaration;
  return true;
}

Begin = Fresh { return nesting.enter(isName(word()) || word() === "condact" ? 3 : 2, offset()); }

Operation = operator:RightSide operand:Operand { return { operator, at: here(), operand }; }

RightSide = Operator {
  const operator = range().end - offset() === 1 ? word() : words().join(" ");
  nesting.enterRightSide(lists.at(-1).open, operator, offset());
  return operator;
}

Operator
  = "or" "else" / "and" "then"
  / "->" / "=>" / "or" / "xor" / "and" / "=" / "<>" / "<" / "<=" / ">" / ">=" / "fby" / "==>"
  / SumOperator

SumOperator = "+" / "-" / "*" / "/" / "div" / "mod" / "|" / WordOperator

WordOperator = "++" / "||" / "&&" / "lsh" / "rsh"

// As in Kind 2, a cast takes a whole sum, and a minus all that binds tighter than a product.
Cast = target:(SizedWord / ("uint" / "sint") "@" "<" width:Digits ">" { return wordOf(width); }) operand:Sum {
  return { kind: "cast", at: here(), target, operand };
}

Negation = "-" operand:Factor { return { kind: "unary", at: here(), operator: "-", operand }; }

Sum = first:Operand Open rest:(&SumOperator @Operation)* { return group(first, rest); }

Factor = first:Operand Open rest:(&WordOperator @Operation)* { return group(first, rest); }

Operand = outside:Begin prefixes:Prefix* base:(Primary / If / Cast / Negation)?
  suffixes:(&{ return base; } @Suffix)* &{ return leave(outside, base); } {
  let operand = base;
  for (const suffix of suffixes) operand = suffix(operand);
  while (prefixes.length > 0) operand = { ...prefixes.pop(), operand };
  return operand;
}

Prefix = ("pre" / "not" / "real" / "floor" / "!" / "int" / !{ return tokens.words; } "-") {
  nesting.enter(1, offset());
  return { kind: "unary", at: here(), operator: word() };
}

If = branches:Branch+ otherwise:Expression { return { kind: "if", at: here(), branches, otherwise }; }

Branch = "if" condition:Expression "then" value:Expression "else" {
  return { at: here(), condition, value };
}

// Each suffix is a function of the operand that it follows.
Suffix
  = "^" size:Postfix { const at = here(); return (item) => ({ kind: "repeat", at, item, size }); }
  / Selection

Postfix = base:Primary selections:Selection* {
  return selections.reduce((from, select) => select(from), base);
}

Selection
  = "." name:Name {
    return (from) => ({ kind: "select", at: name.at, from, selector: { kind: "field", name } });
  }
  / "." "%" index:Number {
    return (from) => ({ kind: "select", at: index.at, from, selector: { kind: "index", index } });
  }
  / "[" &("<number>" ":") high:Digits ":" low:Digits "]" {
    const at = here();
    return (from) => ({ kind: "bits", at, from, high, low });
  }
  / "[" index:Expression bounds:(".." @Expression @("step" @Expression)?)?
    updates:(!{ return bounds; } ":=" @Expression @(";" @Expression ":=" @Expression)* ";"?)? "]" {
    const at = here();
    if (bounds) return (from) => ({ kind: "slice", at, from, first: index, last: bounds[0], step: bounds[1] });
    if (!updates) return (from) => ({ kind: "select", at, from, selector: { kind: "index", index } });
    const update = (from, [index, value]) => (
      { kind: "update", at, from, selector: { kind: "index", index }, value }
    );
    return (from) => [[index, updates[0]], ...updates[1]].reduce(update, from);
  }
  / "{" updates:(@Name ":=" @Expression)|1.., ";"| ";"? "}" {
    const update = (from, [name, value]) => (
      { kind: "update", at: name.at, from, selector: { kind: "field", name }, value }
    );
    return (from) => updates.reduce(update, from);
  }

Primary = &Opener @Further / !Opener @Plain

Plain
  = @Reference !("(" / "{" Word "=")
  / Parenthesized
  / Number
  / Boolean
  / Call
  / type:Name "{" fields:Field|1.., ";"| ";"? "}" { return { kind: "record", at: here(), type, fields }; }
  / "[" items:Expressions "]" { return { kind: "array", at: here(), items }; }
  / items:("'" "(" @Expressions ")" / "{" @Expressions "}") {
    return { kind: "tuple", at: here(), items };
  }
  / "condact" "(" clock:Expression "," call:(Call / RestartedCall) defaults:("," @Expression)* ")" {
    return { kind: "condact", at: here(), clock, call, defaults };
  }
  / path:("::" @Name)+ { return { kind: "mode", at: here(), path }; }

Reference = Word { return { kind: "name", at: here(), text: word() }; }

Parenthesized = "(" items:Expressions tail:(&{ return items.length === 1; } @(Sampling / Ascription))? ")" {
  if (!tail) return items.length === 1 ? items[0] : { kind: "list", at: here(), items };
  return { ...tail, operand: items[0], ...(tail.type && { text: quote() }) };
}

Ascription = ":" type:Type { return { kind: "ascription", at: here(), type }; }

Call = node:Name args:Arguments { return callOf(here(), { node, restart: null }, args); }

Arguments = "(" @Expression|.., ","| ")"

Expressions = Expression|1.., ","|

Field = name:Name "=" value:Expression { return { name, value }; }

// The further forms. None reserves a word, so each is known by the tokens after its first.

Opener
  = "merge" ("(" Word ";" / Stream "(")
  / "(" ("activate" (Word "every" / "(" "restart" Word) / "restart" Word "every")
  / "last" Stream
  / "when" &{ return tokens.lazy; }
  / ("any" / "choose") ("@" / "{" Word ":")
  / ("forall" / "exists") "(" Word|1.., ","| ":"

// These words can follow an expression, so before one of them `merge` and `last` are names.
Stream = !("provided" / "at" / "from" / "within" / "when" / "fby" / "initial" / "restart") @Reference

Further = Merge / Activation / RestartedCall / Last / When / Choice / Quantifier

Merge
  = "merge" "(" clock:Reference ";" first:Sampled ";" second:Sampled ")" {
    const branches = [first, second].map((value) => ({ label: null, value }));
    return { kind: "merge", at: here(), clock, branches };
  }
  / "merge" clock:Reference branches:MergeBranch+ { return { kind: "merge", at: here(), clock, branches }; }

MergeBranch = "(" label:(Name / ("true" / "false") { return { text: word(), at: here() }; }) "->" value:Sampled ")" {
  return { label, value };
}

Sampled = operand:Expression sampling:Sampling? { return sampling ? { ...sampling, operand } : operand; }

Sampling = "when" on:(
  label:Name "(" clock:Name ")" { return { clock, label: label.text }; }
  / negated:"not"? clock:(Name / "(" @Name ")") { return { clock, label: negated ? "false" : "true" }; }
) { return { kind: "sampled", at: here(), ...on }; }

Restarted = "(" "restart" node:Name "every" restart:Expression ")" { return { node, restart }; }

RestartedCall = callee:Restarted args:Arguments { return callOf(here(), callee, args); }

Activation = "(" "activate" callee:(Restarted / node:Name { return { node, restart: null }; })
  "every" clock:Expression defaults:("initial" "default" !("restart" "every") @Expression|.., ","| / "initial" "default" { return []; })?
  restart:(!{ return callee.restart; } "restart" "every" @Expression)? ")" args:Arguments {
  const call = callOf(here(), { node: callee.node, restart: callee.restart ?? restart }, args);
  return defaults ? { kind: "condact", at: here(), clock, call, defaults } : { kind: "activate", at: here(), clock, call };
}

Last = "last" name:Name { return { kind: "last", at: here(), name }; }

When = "when" condition:Expression "then" value:Expression "else" otherwise:Expression {
  return { kind: "when", at: here(), condition, value, otherwise };
}

Choice = ("any" / "choose") binder:(
  "{" name:Name ":" type:Type "|" condition:Expression "}" { return { name, type, condition }; }
  / "@" "<" type:Type ">" { return { name: null, type, condition: null }; }
) {
  const names = words().filter((text, i, all) => isName(text) && all[i - 1] !== ".");
  return { kind: "choice", word: word(), at: here(), ...binder, text: quote(), names };
}

// The body ends before a `->` or an `fby`.
Quantifier = ("forall" / "exists") "(" groups:Binders|1.., ";"| ";"? ")"
  first:Operand Open rest:(!("->" / "fby") @Operation)* {
  const temporal = words().some((text) => ["pre", "->", "fby", "last"].includes(text));
  const body = group(first, rest);
  return { kind: "quantifier", at: here(), all: word() === "forall", binders: groups.flat(), body, temporal };
}

Binders = names:Names ":" type:Type condition:(&{ return names.length === 1; } "|" @Expression)? {
  return names.map((name) => ({ name, type, condition }));
}

// Words

Number = "<number>" { return { kind: "number", at: here(), text: word() }; }

Digits = &{ return /^\d+$/.test(tokens.texts[peg$currPos]); } "<number>" { return word(); }

Boolean = ("true" / "false") { return { kind: "boolean", at: here(), value: word() === "true" }; }

String = "<string>" { return word().slice(1, -1); }

Label = text:String { return text.replace(/\s+/g, " "); }

Names = Name|1.., ","|

Name = Word { return { text: word(), at: here() }; }

// What only Kind 2 reserves is a plain name to JKind, and so it is here wherever a name can stand.
Word
  = "<name>" / "assume" / "at" / "check" / "con" / "contract" / "ensure" / "from"
  / "guarantee" / "import" / "imported" / "include" / "invariant" / "mode" / "noc" / "provided"
  / "reachable" / "require" / "within" / "weakly" / "param" / "opaque" / "transparent" / "subtype"
  / "merge" / "activate" / "restart" / "every" / "initial" / "default" / "fby" / "when" / "step"
  / "elsif" / "fi" / "cond" / "otherwise" / "end" / "frame" / "last"
  / "any" / "choose" / "forall" / "exists"
