// Written by funicular. It is its plug-in for mystmd and Jupyter Book 2; `python -m funicular.myst` writes it anew.
// The directives and the role leave placeholders, and Python fills in those of a whole page in one run.
import { execFile } from "node:child_process";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const PYTHON = process.env.FUNICULAR_PYTHON ?? (process.platform === "win32" ? "python" : "python3");
const HOME = dirname(fileURLToPath(import.meta.url));

function ask(question, input = null) {
  return new Promise((answer, fail) => {
    const child = execFile(PYTHON, ["-m", "funicular.myst", question], { maxBuffer: Infinity }, (error, output) => {
      const hint = "Activate the environment that has funicular, or name its Python in FUNICULAR_PYTHON.";
      if (error) fail(new Error(`${error.message}\n${hint}`));
      else answer(JSON.parse(output));
    });
    child.stdin.on("error", () => {});  // a Python that stops early is reported above
    child.stdin.end(JSON.stringify(input));
  });
}

function placeholder(type, data, file) {
  return { type, page: resolve(file.path), position: data.node.position, value: data.body ?? "" };
}

function directive([name, options]) {
  return {
    name,
    arg: { type: String },
    body: { type: String },
    options: Object.fromEntries(options.map((option) => [option, { type: String }])),
    run(data, file, context) {
      const typed = data.node.options ?? {};
      const caption = typed.caption ? context.parseMyst(String(typed.caption)).children : [];
      return [{ ...placeholder("funicularBlock", data, file), name, path: data.arg ?? "", typed, children: caption }];
    },
  };
}

const fill = (_, { select }) => async (tree, file) => {
  if (!select("funicularBlock, funicularValue", tree)) return;
  const filled = await ask("--fill", { home: HOME, page: resolve(file.path), tree });
  tree.children = filled.tree.children;
  for (const { message, line } of filled.errors) file.message(message, { line, column: 1 }, "funicular").fatal = true;
};

export default {
  name: "funicular",
  directives: Object.entries(await ask("--directives")).map(directive),
  roles: [{
    name: "funicular",
    body: { type: String, required: true },
    run: (data, file) => [placeholder("funicularValue", data, file)],
  }],
  transforms: [{ name: "funicular", stage: "document", plugin: fill }],
};
