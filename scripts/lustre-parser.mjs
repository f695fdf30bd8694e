// Generates src/languages/lustre/syntax/grammar.generated.ts from src/languages/lustre/syntax/grammar.peggy.
import { readFileSync, writeFileSync } from "node:fs";
import peggy from "peggy";

const grammarFile = new URL("../src/languages/lustre/syntax/grammar.peggy", import.meta.url);
const parserFile = new URL("../src/languages/lustre/syntax/grammar.generated.ts", import.meta.url);

// The parser reads one character a token, so that it never looks at a blank, a comment or a letter
// of a name. Each literal of the grammar names a token, and is replaced here by that character.
const FIRST_CODE = 0x21;
const codes = new Map();

function encodeLiterals(grammar) {
  peggy.compiler.visitor.build({
    literal(node) {
      if (!codes.has(node.value)) {
        codes.set(node.value, String.fromCharCode(FIRST_CODE + codes.size));
      }
      node.value = codes.get(node.value);
    },
  })(grammar);
}

const parser = peggy.generate(readFileSync(grammarFile, "utf8"), {
  output: "source",
  format: "es",
  grammarSource: "src/languages/lustre/syntax/grammar.peggy",
  allowedStartRules: ["Program", "LoneProperty", "LoneType", "LoneConstant"],
  plugins: [{ use: ({ passes }) => passes.transform.unshift(encodeLiterals) }],
});

writeFileSync(
  parserFile,
  `// @ts-nocheck
${parser}
export const TOKEN_CODES: ReadonlyMap<string, string> = new Map(${JSON.stringify([...codes])});
`,
);
