// Has shacl-engine validate a graph: shacl.mjs NODE_MODULES SHAPES.ttl DATA.ttl
// Prints the focus node of each violation.
import fs from "node:fs";
import { pathToFileURL } from "node:url";

const [modules, shapes, data] = process.argv.slice(2);
const load = (/** @type {string} */ file) => import(pathToFileURL(`${modules}/${file}`).href);
const { Validator } = await load("shacl-engine/index.js");
const { Parser } = (await load("n3/lib/index.js")).default;
const { default: factory } = await load("@rdfjs/data-model/index.js");
const { default: datasets } = await load("@rdfjs/dataset/index.js");

const read = (/** @type {string} */ path) => datasets.dataset(new Parser({ factory }).parse(fs.readFileSync(path, "utf8")));
const report = await new Validator(read(shapes), { factory }).validate({ dataset: read(data) });
for (const result of report.results) console.log(result.focusNode.term.value);
