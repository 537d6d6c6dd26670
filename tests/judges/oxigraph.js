// Has Oxigraph answer queries: oxigraph.js DATA.nq QUERIES.json [ROUNDS]
// Prints a line of JSON for the load and one for each query, with its results and the median seconds of the rounds.
const fs = require("node:fs");
const oxigraph = require("oxigraph");

/** @param {() => unknown} work @returns {{seconds: number, result: unknown}} */
function timed(work) {
  const start = process.hrtime.bigint();
  const result = work();
  return { seconds: Number(process.hrtime.bigint() - start) / 1e9, result };
}

const [data, queries, rounds = "1"] = process.argv.slice(2);
const store = new oxigraph.Store();
const text = fs.readFileSync(data);
console.log(JSON.stringify(timed(() => store.load(text, { format: "application/n-quads", no_transaction: true }))));

const options = { results_format: "json", use_default_graph_as_union: data.endsWith(".nq") };
for (const query of JSON.parse(fs.readFileSync(queries, "utf8"))) {
  const runs = Array.from({ length: Number(rounds) }, () => timed(() => store.query(query, options)));
  runs.sort((a, b) => a.seconds - b.seconds);
  console.log(JSON.stringify(runs[Math.floor(runs.length / 2)]));
}
