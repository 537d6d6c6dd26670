/* global CodeMirror */
import { termView } from "./instance.js";
import { byId, element, fill, quiet, request, select, shortened, sparql, state, table } from "./page.js";

const mostRows = 1000;
const keywords = "SELECT DISTINCT WHERE FILTER OPTIONAL UNION MINUS GRAPH VALUES BIND CONSTRUCT DESCRIBE EXISTS GROUP ORDER HAVING LIMIT COUNT";
let editor, names;

const text = async (name) => (await request(name)).text();

async function findNames() {
  const ofSchemas = await select(
    "SELECT DISTINCT ?n { VALUES ?kind { owl:Class owl:ObjectProperty owl:DatatypeProperty } ?n a ?kind FILTER isIRI(?n) }");
  const ontologies = (await Promise.all(["toolbox.ttl", "cpm.ttl", "oam.ttl"].map(text))).join("\n");
  const all = [...ofSchemas.map(({ n }) => shortened(n.value)), ...(ontologies.match(/\b(tb|cpm|oam):\w+/g) ?? []), ...keywords.split(" ")];
  return [...new Set(all)].sort((a, b) => a.length - b.length || a.localeCompare(b));
}

// Nobody knows which entity declares an attribute, so the word may stand anywhere in a name.
async function complete() {
  const all = await (names ??= findNames());
  const to = editor.getCursor();
  const [word] = editor.getLine(to.line).slice(0, to.ch).match(/[\w:?]*$/);
  const prefix = word.slice(0, word.indexOf(":") + 1);
  const rest = word.slice(prefix.length).toLowerCase();
  const fitting = word.startsWith("?") ? [...new Set(editor.getValue().match(/\?\w+/g))] : all;
  const place = (name) => (name.startsWith(prefix) ? name.toLowerCase().indexOf(rest, prefix.length) : -1);
  const list = [...fitting.filter((name) => place(name) === prefix.length), ...fitting.filter((name) => place(name) > prefix.length)];
  return { list: list.slice(0, 100), from: { line: to.line, ch: to.ch - word.length }, to };
}

async function answer() {
  const start = performance.now();
  const response = await sparql(editor.getValue());
  const warnings = (response.headers.get("Stepgraph-Warning")?.split(", ") ?? []).map((warning) => quiet(unescapeHeader(warning)));
  if (!response.headers.get("Content-Type").includes("json")) return [warnings, element("pre", {}, await response.text())];
  const { head, results, boolean } = await response.json();
  if (!results) return [warnings, element("p", {}, String(boolean))];
  const count = results.bindings.length;
  return [
    warnings,
    quiet(`${count} ${count === 1 ? "row" : "rows"} in ${Math.round(performance.now() - start)} ms${count > mostRows ? `; the first ${mostRows} are shown` : ""}`),
    table(head.vars, results.bindings.slice(0, mostRows).map((row) => head.vars.map((name) => (row[name] ? termView(row[name]) : "")))),
  ];
}

const unescapeHeader = (value) => new URLSearchParams(`v=${value}`).get("v");
const run = () => fill(byId("results"), answer);
const hint = () => editor.showHint({ hint: complete, completeSingle: false });

export function setUpQuery() {
  names = undefined;
  if (editor) return;
  editor = CodeMirror(byId("editor"), {
    mode: "sparql",
    value: "SELECT ?product ?name\nWHERE {\n  ?product step:product_has_name/step:toString ?name\n}\n",
    lineNumbers: true,
    lineWrapping: true,
    dragDrop: false,
    extraKeys: { "Ctrl-Enter": run, "Cmd-Enter": run, "Ctrl-Space": hint },
  });
  editor.on("inputRead", (_, change) => change.text[0].endsWith(":") && hint());
  byId("run").onclick = run;
  byId("examples").append(...state.examples.map((name) => element("option", { value: name }, name.replace(".rq", "").replaceAll("-", " "))));
  byId("examples").onchange = async ({ target }) => {
    if (!target.value) return;
    editor.setValue(await text(target.value));
    run();
  };
}

export const showQuery = () => editor?.refresh();
