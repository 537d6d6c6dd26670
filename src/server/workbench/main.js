import { componentPanel } from "./component.js";
import { formPanel } from "./form.js";
import { instancePanel } from "./instance.js";
import { api, byId, element, fill, quiet, request, route, state, tell } from "./page.js";
import { setUpQuery, showQuery } from "./query.js";
import { capabilitiesPanel, checkPanel } from "./reports.js";
import { markInTree, showTree } from "./tree.js";
import { highlight, showAssembly } from "./view.js";

const panels = { component: componentPanel, instance: instancePanel, check: checkPanel, capabilities: capabilitiesPanel, form: formPanel };
let shown = "component";
let components = [];

const reporting = (work) => (event) => work(event).catch((error) => tell([error.message]));

function show(name, subject) {
  shown = name;
  for (const tab of document.querySelectorAll("[role=tab]")) {
    tab.setAttribute("aria-selected", tab.dataset.panel === name);
    byId(tab.dataset.panel).hidden = tab.dataset.panel !== name;
  }
  if (name === "query") return showQuery();
  return fill(byId(name), async () => (state.model || subject ? panels[name](subject) : quiet("No model is open.")));
}

function choose(index) {
  state.component = index;
  let end = index + 1;
  while (end < components.length && components[end].depth > components[index].depth) ++end;
  markInTree(index);
  highlight(index, end);
}

async function openModel(name) {
  const isAnother = name !== state.model;
  state.model = byId("model").value = name;
  const empty = { components: [], shapes: [] };
  const assembly = name ? await api("assembly").catch((error) => tell([error.message]) ?? empty) : empty;
  components = assembly.components;
  byId("summary").textContent = assembly.schema ? `${assembly.schema}, ${assembly.instances.toLocaleString("en")} instances` : "";
  byId("download-stp").disabled = byId("download-ttl").disabled = !name;
  showTree(components);
  if (name) showAssembly(assembly, isAnother);
  choose(isAnother || state.component >= components.length ? 0 : state.component);
  await show(shown);
}

async function open(preferred = []) {
  Object.assign(state, await api("open", {}, ""));
  const named = (isModel) => state.files.filter((file) => (file.role === "model") === isModel).map((file) => file.name);
  const models = named(true);
  byId("model").replaceChildren(element("optgroup", { label: "Models" }, models.map((name) => element("option", { value: name }, name))));
  byId("model").hidden = models.length === 0;
  const closer = (name, text) => element("button", { title: `Close ${name}`, onclick: reporting(() => close(name)) }, text);
  byId("others").replaceChildren(...named(false).map((name) => closer(name, `${name.split("/").pop()} ×`)));
  byId("close").hidden = models.length === 0;
  setUpQuery();
  await openModel([...preferred, state.model].find((name) => models.includes(name)) ?? models[0] ?? "");
}

async function close(name) {
  byId("messages").hidden = true;
  await api("close", { name }, "");
  await open();
}

async function add(files) {
  byId("messages").hidden = true;
  for (const file of files) await api("receive", { name: file.name }, file);
  await open(files.map((file) => file.name));
}

async function download(format) {
  const href = URL.createObjectURL(await (await request(route("download", { format }))).blob());
  const stem = state.model.split("/").pop().replace(/\.[^.]*$/, "");
  const ending = format === "stp" && /\.ifc\w*$/i.test(state.model) ? "ifc" : format;
  element("a", { href, download: `${stem}.${ending}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

for (const tab of document.querySelectorAll("[role=tab]")) tab.onclick = () => show(tab.dataset.panel);
byId("model").onchange = reporting(() => openModel(byId("model").value));
byId("close").onclick = reporting(() => close(state.model));
byId("add").onclick = () => byId("files").click();
byId("files").onchange = reporting(() => add([...byId("files").files]).finally(() => (byId("files").value = "")));
byId("download-stp").onclick = reporting(() => download("stp"));
byId("download-ttl").onclick = reporting(() => download("ttl"));
byId("dismiss").onclick = () => (byId("messages").hidden = true);
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", name === "dragover");
    if (name === "drop") reporting(add)([...event.dataTransfer.files]);
  });
}
document.addEventListener("choose", ({ detail }) => {
  choose(detail);
  show("component");
});
document.addEventListener("follow", ({ detail }) => show("instance", detail));
document.addEventListener("edited", reporting(() => open()));
reporting(() => open())();
