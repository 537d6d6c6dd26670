// Has Oxigraph run updates, each on the data as it was: oxigraph_update.js DATA.nq UPDATES.json
// Prints a line of JSON for each, with the dataset after it as N-Quads.
const fs = require("node:fs");
const oxigraph = require("oxigraph");

const [data, updates] = process.argv.slice(2);
const format = "application/n-quads";
for (const update of JSON.parse(fs.readFileSync(updates, "utf8"))) {
  const store = new oxigraph.Store();
  store.load(fs.readFileSync(data), { format });
  store.update(update);
  console.log(JSON.stringify(store.dump({ format })));
}
