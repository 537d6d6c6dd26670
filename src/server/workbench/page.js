// What all panels share. Text from files only ever becomes text nodes.

const token = decodeURIComponent(location.hash.match(/^#token=(.*)/)?.[1] ?? "") || sessionStorage.getItem("token");
if (token) sessionStorage.setItem("token", token);
history.replaceState(null, "", location.pathname);

export const state = { files: [], prefixes: {}, model: "", component: 0 };

export const byId = (id) => document.getElementById(id);

export function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  for (const child of children.flat(Infinity)) if (child !== null && child !== false) made.append(child);
  return made;
}

export const quiet = (text) => element("p", { className: "quiet" }, text);
export const badge = (text, kind = "") => element("span", { className: `badge ${kind}` }, text);
export const link = (text, onclick) => element("button", { className: "link", onclick }, text);

export function table(headings, rows) {
  const row = (name, cells) => element("tr", {}, cells.map((cell) => element(name, {}, cell)));
  return element("table", {}, headings.length > 0 && row("th", headings), rows.map((cells) => row("td", cells)));
}

export function tell(messages) {
  if (messages.length === 0) return;
  byId("messages").hidden = false;
  byId("messages").lastChild.replaceChildren(element("ul", {}, messages.map((text) => element("li", {}, text))));
}

let pending = 0;

export async function request(path, options = {}) {
  document.body.classList.toggle("busy", ++pending > 0);
  try {
    const headers = { ...options.headers, ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(path, { ...options, headers });
    if (!response.ok) throw new Error((await response.text()).trim());
    return response;
  } finally {
    document.body.classList.toggle("busy", --pending > 0);
  }
}

export const route = (name, parameters) => `api/${name}?${new URLSearchParams({ model: state.model, ...parameters })}`;

export async function api(name, parameters = {}, body = undefined) {
  const options = body === undefined ? {} : { method: "POST", body, headers: { "Content-Type": "application/octet-stream" } };
  const answer = await (await request(route(name, parameters), options)).json();
  if (name === "open" || name === "assembly" || body !== undefined) tell(answer.messages);
  return answer.result;
}

export function sparql(query, type = "application/sparql-results+json, text/turtle") {
  return request("sparql", { method: "POST", body: query, headers: { "Content-Type": "application/sparql-query", Accept: type } });
}

export const select = async (query) => (await (await sparql(query)).json()).results.bindings;

export function shortened(iri) {
  const found = Object.entries(state.prefixes).find(([name, start]) => !/^ap2\d\d$/.test(name) && iri.startsWith(start));
  return found ? `${found[0]}:${iri.slice(found[1].length)}` : iri.replace("urn:stepgraph:", "").replaceAll("%20", " ");
}

// A slow answer must not replace that to a later click.
export async function fill(target, make) {
  const turn = (target.turn = Symbol());
  const content = await make().catch((error) => element("p", { className: "failure" }, error.message));
  if (target.turn === turn) target.replaceChildren(element("div", {}, content));
}

export const announce = (name, detail) => document.dispatchEvent(new CustomEvent(name, { detail }));
