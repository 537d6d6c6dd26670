"""A request for each route of `serve`, and a case for each of its own flags."""

from typing import Optional
from urllib.parse import urlencode

from case import Case, Request
from readers import (Reader, as_csv, as_graph, as_json, as_part21, as_statements, as_tsv, as_xml, for_people, is_empty,
                     says)

NAMES = "SELECT ?product ?name { ?product step:product_has_name/step:toString ?name } ORDER BY ?name"
GRAPHS = "SELECT DISTINCT ?graph { GRAPH ?graph { ?s ?p ?o } } ORDER BY ?graph"
SIZE = "SELECT (COUNT(*) AS ?triples) { ?s ?p ?o }"
VAST = "SELECT ?a { ?a a step:direction . ?b ?p ?c . ?d a step:line } ORDER BY ?c ?d"
PART = "urn:stepgraph:model:fdeec638782a0b73"


def query(text: str, reader: Optional[Reader] = None, accept: str = "") -> Request:
    return Request("GET /sparql?" + urlencode({"query": text}), reader, headers={"Accept": accept} if accept else {})


def protocol_requests() -> tuple[Request, ...]:
    of_rows: dict[str, Reader] = {
        "": as_json, "application/sparql-results+json": as_json, "application/sparql-results+xml": as_xml,
        "text/csv": as_csv, "text/tab-separated-values": as_tsv, "application/json": as_json,
        "application/xml": as_xml, "text/plain": for_people("Shaft"), "application/xml;q=0.1, text/csv": as_csv}
    of_graphs: dict[str, Reader] = {
        "": as_graph("ttl"), "text/turtle": as_graph("ttl"), "application/n-triples": as_statements,
        "application/rdf+xml": as_graph("rdf"), "application/ld+json": as_graph("jsonld"),
        "application/turtle": as_graph("ttl"), "text/n3": as_graph("ttl"), "text/plain": as_statements}
    direct = {"Content-Type": "application/sparql-query"}
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    return (
        *(query(NAMES, reader, accept) for accept, reader in of_rows.items()),
        *(query("DESCRIBE :i4", reader, accept) for accept, reader in of_graphs.items()),
        query("ASK { :i4 a step:product }", as_json), Request("HEAD /sparql?query=ASK%7B%7D", is_empty),
        Request("GET /sparql/?query=ASK%7B%7D", as_json, answer_headers=("Vary",)),
        Request("POST /sparql", as_json, NAMES, direct),
        Request("POST /sparql", as_json, urlencode({"query": NAMES}), form),
        Request("GET /sparql?" + urlencode({"query": NAMES, "default-graph-uri": PART}), as_json),
        Request("GET /sparql?" + urlencode({"query": GRAPHS, "named-graph-uri": PART}), as_json),
        Request("POST /sparql", as_json, "ASK { [] a step:prodcut }", direct, ("Stepgraph-Warning",)),
        query("SELECT {"), query(NAMES, accept="image/png"), Request("GET /sparql"),
        Request("POST /sparql", body=NAMES, headers={"Content-Type": "text/plain"}),
        Request("PUT /sparql", body=NAMES, headers=direct, answer_headers=("Allow",)),
        Request("GET /sparql?query=ASK%7B%7D", headers={"Origin": "http://other.invalid"}),
        Request("GET /sparql?query=ASK%7B%7D", headers={"Host": "other.invalid"}))


def page_requests() -> tuple[Request, ...]:
    return (Request("GET /", says("<html"), answer_headers=("X-Content-Type-Options",)),
            Request("GET /index.html", says("<html")), Request("GET /main.js", says("import")),
            Request("GET /workbench.css", says("{")), Request("GET /icon.svg", says("<svg")),
            Request("GET /absent.html"), Request("GET /api/absent"))


def workbench_requests() -> tuple[Request, ...]:
    tool = "model=end_mill.stp"
    return (
        *(Request(f"POST /api/receive?name={name}", as_json, f"@{name}")
          for name in ["end_mill.stp", "tools.p21", "part.stp", "shaft.csv"]),
        Request("POST /api/open", as_json), Request("GET /api/assembly?model=part.stp", as_json),
        Request(f"GET /api/assembly?{tool}", says('"lines"', '"triangles"')),
        Request("GET /api/component?model=part.stp&index=0", as_json),
        Request("GET /api/instance?model=part.stp&id=4", as_json), Request("GET /api/instance?model=part.stp&id=99"),
        Request("GET /api/check?model=part.stp", as_json), Request("GET /api/capabilities?model=part.stp", as_json),
        Request("GET /api/classes?dictionary=tools.p21", as_json),
        Request(f"POST /api/classify?{tool}&dictionary=tools.p21&index=0&class=EMILL", as_json),
        Request(f"GET /api/component?{tool}&index=0", as_json),
        Request("GET /api/download?model=part.stp", as_part21),
        Request("GET /api/download?model=part.stp&format=ttl", as_graph("ttl")),
        Request("POST /api/close?name=part.stp", as_json), Request("GET /api/assembly?model=part.stp"))


def form_requests() -> tuple[Request, ...]:
    return (Request("POST /api/open"), Request("GET /api/form?model=crane.stp", as_json),
            Request("POST /api/form?model=crane.stp", as_json, "@crane.csv"),
            Request("GET /api/form?model=crane.stp", as_json))


def server_cases() -> list[Case]:
    size = (query(SIZE, as_json),)
    pump = "serve pump.stp --schema pump.exp --port 0"
    with_token = (Request("GET /sparql?query=ASK%7B%7D", answer_headers=("WWW-Authenticate",)), Request("GET /"),
                  Request("POST /api/open"),
                  Request("GET /sparql?query=ASK%7B%7D", as_json, headers={"Authorization": "Bearer made-up-token"}))
    large = Request("POST /sparql", body="ASK {}" + " " * 2000, headers={"Content-Type": "application/sparql-query"})
    return [
        Case("serve part.stp pin.stp --port 0", requests=protocol_requests()),
        Case("serve --port {port} --host localhost", requests=page_requests()),
        Case("serve --port 0", requests=workbench_requests()),
        Case("serve crane.stp --extension power.exp --extension payload.exp --port 0", requests=form_requests()),
        Case("serve --port 0 --token-file token.txt", requests=with_token),
        Case("serve --port 0", requests=with_token, variables={"STEPGRAPH_TOKEN": "made-up-token"}),
        Case("serve fixture.stp --port 0 --timeout 0.000001", requests=(query(VAST),)),
        Case("serve fixture.stp --port 0 --memory-limit 1KB", requests=(query(VAST),)),
        Case("serve --port 0 --max-body 1KB", requests=(large,)),
        *(Case(f"{pump} {flag}", requests=size)
          for flag in ["--infer none", "--infer types", "--tbox import", "--tbox inline", "--tbox none", "--derived"]),
        Case("serve facts.ttl --port 0 --infer owl", requests=(query("ASK { :main a :Device }", as_json),)),
        Case("serve part.stp --port 0 --rules mark.swrl",
             requests=(query("ASK { [] a <urn:example:Marked> }", as_json),)),
        Case("serve facts.ttl --named part.stp --port 0", requests=(query(GRAPHS, as_json),)),
        Case("load store part.stp ; serve store --port 0", requests=(query(NAMES, as_json),))]
