// Lustre, as JKind and Kind 2 read it. The actions build the tree of syntax.ts.
//
// The input is one character a token (see scripts/lustre-parser.mjs), and a literal here is a whole
// token. Every choice is settled within a few tokens, so nothing is parsed twice.

{{
  import { associate } from "./precedence.ts";
}}

{
  const tokens = options.tokens;
  const here = () => tokens.places[offset()];
  const word = () => tokens.texts[offset()];
  const quote = () => tokens.quote(range().start, range().end);
  const wordOf = (width) => ({ at: here(), width, signed: word()[0] !== "u" });
  const tried = new Uint32Array(input.length + 1);
  let declaration = 1;
  let depth = 0;

  // The names that the declaration being read calls or imports.
  const callees = [];
  const takeCallees = () => callees.splice(0).sort((a, b) => a.at - b.at);
}

Program = declarations:(&{ return declaration++; } @Declaration)* "<end>" { return declarations.flat(); }

LoneProperty = condition:Unlabelled "<end>" { return { condition, callees: takeCallees() }; }

// Declarations

Declaration = Node / Constants / Types / Contract / Include

Include = "include" path:String ";"? { return { kind: "include", at: here(), path }; }

Types = "type" @(name:Name "=" type:DeclaredType ";" { return { kind: "type", name, type }; })+

Constants = "const" groups:Constant+ { return groups.flat(); }

Constant
  = name:Name &(":" / "=") type:(":" @Type)? value:("=" @Expression)? ";" {
    return { kind: "constant", name, type, value };
  }
  / &(Word ",") variables:Variables ";" {
    return variables.map((variable) => ({ ...variable, kind: "constant", value: null }));
  }

Node
  = "node" signature:Signature contract:InlineContract definition:Definition {
    return { kind: "node", ...signature, contract, ...definition, callees: takeCallees() };
  }
  / "function" "imported" signature:Signature {
    return { kind: "function", ...signature, contract: [], locals: [], body: null, callees: [] };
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

Variables = names:Names ":" type:Type { return names.map((name) => ({ kind: "stream", name, type })); }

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

Type = base:BaseType sizes:("^" @Postfix / "[" @Expression "]")* {
  return sizes.reduce((element, size) => ({ kind: "array", at: here(), element, size }), base);
}

BaseType
  = ("bool" / "int" / "real") { return { kind: word(), at: here() }; }
  / word:(SizedWord / ("uint" / "sint") "<" width:Digits ">" { return wordOf(width); }) {
    return { kind: "word", at: here(), word };
  }
  / name:Name { return { kind: "named", at: here(), name }; }
  / "subrange" "[" low:Bound "," high:Bound "]" "of" "int" {
    return { kind: "subrange", at: here(), low, high };
  }
  / &"[" Deeper items:("[" @Type|1.., ","| "]")? &{ depth--; return items; } {
    return { kind: "tuple", at: here(), items };
  }

SizedWord = ("int8" / "int16" / "int32" / "int64" / "uint8" / "uint16" / "uint32" / "uint64") {
  return wordOf(word().replace(/\D+/, ""));
}

Bound = "*" { return null; } / Expression

// Statements

Statement = Equation / Assertion / Check / Main / Hint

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
  = ("assume" / "guarantee") condition:Condition ";" { return { kind: word(), condition }; }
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
Expression = Deeper first:Operand? rest:(&{ return first; } @Operation*)? &{ depth--; return first; } {
  return rest.length === 0 ? first : associate(first, rest);
}

// Only a syntax error brings the parser back to an expression. Reading it again would fail again,
// and would double the time at each level of nesting.
Deeper = &{
  if (tried[offset()] === declaration) return false;
  tried[offset()] = declaration;
  return tokens.allowDepth(++depth, offset());
}

Operation = Operator operand:Operand { return { operator: word(), at: here(), operand }; }

Operator
  = "->" / "=>" / "or" / "xor" / "and" / "=" / "<>" / "<" / "<=" / ">" / ">="
  / SumOperator

SumOperator = "+" / "-" / "*" / "/" / "div" / "mod" / WordOperator

WordOperator = "++" / "||" / "&&" / "lsh" / "rsh"

// As in Kind 2, a cast takes a whole sum, and a minus all that binds tighter than a product.
Cast = target:(SizedWord / ("uint" / "sint") "@" "<" width:Digits ">" { return wordOf(width); }) operand:Sum {
  return { kind: "cast", at: here(), target, operand };
}

Negation = "-" operand:Factor { return { kind: "unary", at: here(), operator: "-", operand }; }

Sum = Deeper first:Operand? rest:(&{ return first; } &SumOperator @Operation)* &{ depth--; return first; } {
  return associate(first, rest);
}

Factor = Deeper first:Operand? rest:(&{ return first; } &WordOperator @Operation)* &{ depth--; return first; } {
  return associate(first, rest);
}

Operand = prefixes:Prefix* base:(Primary / If / Cast / Negation) suffixes:Suffix* {
  let operand = base;
  for (const suffix of suffixes) operand = suffix(operand);
  while (prefixes.length > 0) operand = { ...prefixes.pop(), operand };
  return operand;
}

Prefix = ("pre" / "not" / "real" / "floor" / "!" / !{ return tokens.words; } "-" / &{ return tokens.words; } "int") {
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
  / "[" index:Expression updates:(":=" @Expression @(";" @Expression ":=" @Expression)*)? ";"? "]" {
    const at = here();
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

Primary
  = @Reference !("(" / "{" Word "=")
  / "(" items:Expressions ")" { return items.length === 1 ? items[0] : { kind: "list", at: here(), items }; }
  / Number
  / Boolean
  / Call
  / type:Name "{" fields:Field|1.., ";"| ";"? "}" { return { kind: "record", at: here(), type, fields }; }
  / "[" items:Expressions "]" { return { kind: "array", at: here(), items }; }
  / items:("'" "(" @Expressions ")" / "{" @Expressions "}") {
    return { kind: "tuple", at: here(), items };
  }
  / "condact" "(" clock:Expression "," call:Call defaults:("," @Expression)* ")" {
    return { kind: "condact", at: here(), clock, call, defaults };
  }
  / path:("::" @Name)+ { return { kind: "mode", at: here(), path }; }

Reference = Word { return { kind: "name", at: here(), text: word() }; }

Call = node:Name args:Arguments {
  callees.push(node);
  return { kind: "call", at: here(), node, args };
}

Arguments = "(" @Expression|.., ","| ")"

Expressions = Expression|1.., ","|

Field = name:Name "=" value:Expression { return { name, value }; }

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
  / "reachable" / "require" / "within"
