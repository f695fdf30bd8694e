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
  let depth = 0;
}

Program = declarations:Declaration* "<end>" { return declarations.flat(); }

LoneProperty = @Property ";"? "<end>"

// Declarations

Declaration = Node / Constants / TypeDeclaration / Contract / Include

Include = "include" path:String ";"? { return { kind: "include", at: here(), path }; }

TypeDeclaration = "type" names:Names type:("=" @DeclaredType)? ";" {
  return names.map((name) => ({ kind: "type", name, type }));
}

Constants = "const" groups:Constant+ { return groups.flat(); }

Constant = names:Names &(":" / "=") type:(":" @Type)? value:("=" @Expression)? ";" {
  return names.map((name) => ({ kind: "constant", name, type, value }));
}

Node = kind:NodeKind (("imported" &Name))? name:Name signature:Signature contract:InlineContract?
  definition:Definition? {
  const { constants, locals, body } = definition ?? { constants: [], locals: [], body: null };
  return { kind, name, ...signature, contract: contract ?? [], constants, locals, body };
}

NodeKind = ("node" / "function") { return word(); }

Signature = inputs:Parameters "returns" outputs:Parameters ";"? { return { inputs, outputs }; }

Parameters = "(" groups:Parameter|.., ";"| ";"? ")" { return groups.flat(); }

Parameter
  = Variables
  / "const" variables:Variables { return variables.map((one) => ({ ...one, constant: true })); }

Variables = names:Names ":" type:Type { return names.map((name) => ({ name, type })); }

// After a function with no body, `const` opens a global declaration: the one place where the parser
// goes back, once, over a list of constants.
Definition = sections:(Locals / Constants)* "let" body:Statement* "tel" (";" / ".")? {
  const all = sections.flat();
  return { constants: all.filter((one) => one.kind), locals: all.filter((one) => !one.kind), body };
}

Locals = "var" groups:(@Variables ";")* { return groups.flat(); }

// Types

DeclaredType
  = Type
  / "enum" "{" labels:Names "}" { return { kind: "enum", at: here(), labels }; }
  / "struct"? "{" groups:Variables|1.., ";"| ";"? "}" {
    return { kind: "record", at: here(), fields: groups.flat() };
  }

Type = base:BaseType sizes:("^" @Primary / "[" @Expression "]")* {
  return sizes.reduce((element, size) => ({ kind: "array", at: here(), element, size }), base);
}

BaseType
  = ("bool" / "int" / "real") { return { kind: word(), at: here() }; }
  / name:Name { return { kind: "named", at: here(), name }; }
  / "subrange" "[" low:Bound "," high:Bound "]" "of" "int" {
    return { kind: "subrange", at: here(), low, high };
  }
  / Deeper items:("[" @Type|1.., ","| "]")? &{ depth--; return items; } {
    return { kind: "tuple", at: here(), items };
  }

Bound = "*" { return null; } / Expression

// Statements

Statement = Equation / Assertion / Check / Main / Hint

Equation = targets:Targets "=" value:Expression ";" {
  return { kind: "equation", at: here(), targets, value };
}

Targets = Target|1.., ","| / "(" @Target|.., ","| ")"

Target = name:Name indices:("[" @Name "]")* { return { name, indices }; }

Assertion = "assert" condition:Unlabelled ";" { return { kind: "assert", condition }; }

Check
  = "--%PROPERTY" ":"? @Property ";"
  / "check" @Property ";"
  / "(*%PROPERTY" ":"? @Property ";"? "*)"

Property
  = "reachable" !";" condition:Condition reachable:Steps {
    return { kind: "check", condition, provided: null, reachable };
  }
  / ("invariant" !";")? condition:Condition provided:("provided" @Unlabelled)? {
    return { kind: "check", condition, provided, reachable: null };
  }

Steps
  = "at" step:Number { return { from: step, to: step }; }
  / from:("from" @Number)? to:("within" @Number)? { return { from, to }; }

Condition = label:String? condition:Unlabelled { return { ...condition, label }; }

Unlabelled = expression:Expression {
  return { label: null, expression, at: here(), text: tokens.quote(range().start, range().end) };
}

Main = marked:("--%MAIN" @Mark ";"? / "(*%MAIN" @Mark ";"? "*)") {
  return { kind: "main", at: here(), marked };
}

Mark = mark:(":" @Boolean)? { return mark?.value ?? true; }

Hint = ("--%IVC" / "--%REALIZABLE") Expression|.., ","| ";" {
  return { kind: "hint", name: { text: word(), at: here() } };
}

// Contracts

Contract = "contract" name:Name signature:Signature "let" contract:Items "tel" (";" / ".")? {
  return { kind: "contract", name, ...signature, contract, constants: [], locals: [], body: null };
}

InlineContract = "(*@contract" @Items "*)" / "con" @Items "noc"

Items = items:Item* { return items.flat(); }

Item
  = ("assume" / "guarantee") condition:Condition ";" { return { kind: word(), condition }; }
  / "const" @Constant
  / "var" groups:Variables|1.., ","| "=" value:Expression ";" {
    return { kind: "ghost", variables: groups.flat(), value };
  }
  / "mode" name:Name "("
    requires:("require" @Condition ";")* ensures:("ensure" @Condition ";")* ")" ";" {
    return { kind: "mode", name, requires, ensures };
  }
  / "import" name:Name args:Arguments "returns" results:Arguments ";" {
    return { kind: "import", name, args, results };
  }

// Expressions

// The operands and operators are read as a flat list, and precedence.ts groups them.
Expression = Deeper first:Operand? rest:(&{ return first; } @Operation*)? &{ depth--; return first; } {
  return rest.length === 0 ? first : associate(first, rest);
}

Deeper = &{ return tokens.nest(++depth, offset()); }

Operation = Operator operand:Operand { return { operator: word(), at: here(), operand }; }

Operator
  = "->" / "=>" / "or" / "xor" / "and" / "=" / "<>" / "<" / "<=" / ">" / ">="
  / "+" / "-" / "*" / "/" / "div" / "mod"

Operand = prefixes:Prefix* base:(Primary / If) suffixes:Suffix* {
  let operand = base;
  for (const suffix of suffixes) operand = suffix(operand);
  while (prefixes.length > 0) operand = { ...prefixes.pop(), operand };
  return operand;
}

Prefix = ("pre" / "not" / "-" / "real" / "int" / "floor" &"(") {
  return { kind: "unary", at: here(), operator: word() };
}

If = branches:Branch+ otherwise:Expression { return { kind: "if", at: here(), branches, otherwise }; }

Branch = "if" condition:Expression "then" value:Expression "else" {
  return { at: here(), condition, value };
}

// Each suffix is a function of the operand that it follows.
Suffix
  = "^" size:Size { const at = here(); return (item) => ({ kind: "repeat", at, item, size }); }
  / Selection

Size = base:Primary selections:Selection* {
  return selections.reduce((from, select) => select(from), base);
}

Selection
  = "." name:Name {
    return (from) => ({ kind: "select", at: name.at, from, selector: { kind: "field", name } });
  }
  / "[" index:Expression updates:(":=" @Expression @(";" @Expression ":=" @Expression)*)? ";"? "]" {
    const at = here();
    if (!updates) return (from) => ({ kind: "select", at, from, selector: { kind: "index", index } });
    const update = (from, [index, value]) => (
      { kind: "update", at, from, selector: { kind: "index", index }, value }
    );
    return (from) => [[index, updates[0]], ...updates[1]].reduce(update, from);
  }
  / "{" name:Name ":=" value:Expression "}" {
    return (from) => ({ kind: "update", at: name.at, from, selector: { kind: "field", name }, value });
  }

Primary
  = Word !("(" / "{" Word "=") { return { kind: "name", at: here(), text: word() }; }
  / items:Arguments { return items.length === 1 ? items[0] : { kind: "list", at: here(), items }; }
  / Number
  / Boolean
  / node:Name args:Arguments { return { kind: "call", at: here(), node, args }; }
  / type:Name "{" fields:Field|1.., ";"| ";"? "}" { return { kind: "record", at: here(), type, fields }; }
  / "[" items:Expression|1.., ","| "]" { return { kind: "array", at: here(), items }; }
  / "'" items:Arguments { return { kind: "tuple", at: here(), items }; }
  / "condact" args:Arguments { return { kind: "condact", at: here(), args }; }
  / path:("::" @Name)+ { return { kind: "mode", at: here(), path }; }

Arguments = "(" @Expression|.., ","| ")"

Field = name:Name "=" value:Expression { return { name, value }; }

// Words

Number = "<number>" { return { kind: "number", at: here(), text: word() }; }

Boolean = ("true" / "false") { return { kind: "boolean", at: here(), value: word() === "true" }; }

String = "<string>" { return word().slice(1, -1); }

Names = Name|1.., ","|

Name = Word { return { text: word(), at: here() }; }

// What only Kind 2 reserves is a plain name to JKind, and so it is here wherever a name can stand.
Word
  = "<name>" / "assume" / "at" / "check" / "con" / "contract" / "ensure" / "floor" / "from"
  / "guarantee" / "import" / "imported" / "include" / "invariant" / "mode" / "noc" / "provided"
  / "reachable" / "require" / "within"
