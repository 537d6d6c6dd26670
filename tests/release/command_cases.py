"""A case for each command's own flags. Cases are added for new releases, and never changed."""

from case import Case
from readers import (Reader, as_csv, as_graph, as_iris, as_json, as_junit, as_lines, as_model_list, as_part21, as_ply,
                     as_statements, as_svg, as_tsv, as_xml, as_zip, at_least, for_people, gzipped, is_empty,
                     names_schema, says)

PUMP = "pump.stp --schema pump.exp"
FAULTY = "faulty.stp --schema pump.exp"
TURTLE = as_graph("ttl")
SHACL = at_least(TURTLE, without="resultMessage")
ONTOLOGY_SYNTAXES: dict[str, Reader] = {
    "ttl": TURTLE, "nt": as_statements, "nq": as_statements, "rdfxml": as_graph("rdf"), "jsonld": as_graph("jsonld"),
    "ofn": as_lines, "trig": TURTLE}
MODEL_SYNTAXES: dict[str, Reader] = {**ONTOLOGY_SYNTAXES, "trig": as_graph("trig"), "p21": as_part21, "p28": as_xml}


def listings(script: str, *words: str, json: Reader = as_json, csv: Reader = as_csv) -> list[Case]:
    """A listing in each format, chosen by the flag and by the ending. Its text must have the words."""
    text = for_people(*words)
    return [Case(script, text), Case(f"{script} --format text", text), Case(f"{script} --format json", json),
            Case(f"{script} --format csv", csv), Case(f"{script} -o out.json", is_empty, files={"out.json": json}),
            Case(f"{script} --output out.csv", is_empty, files={"out.csv": csv})]


def top_cases() -> list[Case]:
    return [Case("--version", says("stepgraph ")), Case("--man", says(".TH", "convert", "serve")),
            Case("--completion", says("_stepgraph", "convert")), Case("", is_empty, says("convert")),
            Case("no-such-command", is_empty), Case("tree part.stp --no-such-flag", is_empty),
            Case("tree part.stp --format no-such-format", is_empty), Case("tree", is_empty)]


def convert_cases() -> list[Case]:
    endings = {"ttl": "ttl", "nt": "nt", "nq": "nq", "trig": "trig", "rdf": "rdfxml", "owl": "rdfxml", "xml": "rdfxml",
               "jsonld": "jsonld", "json": "jsonld", "ofn": "ofn", "stp": "p21", "step": "p21", "p21": "p21",
               "spf": "p21", "ifc": "p21", "p28": "p28", "ifcxml": "p28"}
    flags = ["--profile dl", "--profile el", "--profile ql", "--profile rl", "--tbox import", "--tbox inline",
             "--tbox none", "--keep pump,valve", "--drop line", "--derived", "--infer none", "--infer types",
             "--mapping ontostep", "--mapping compact", "--mapping stp2owl"]
    return [
        *(Case(f"convert {PUMP} --format {name}", reader) for name, reader in MODEL_SYNTAXES.items()),
        *(Case(f"convert {PUMP} -o out.{ending}", is_empty, files={f"out.{ending}": MODEL_SYNTAXES[name]})
          for ending, name in endings.items()),
        *(Case(f"convert {PUMP} --format nt {flag}", as_statements) for flag in flags),
        *(Case(f"convert {PUMP} -o out.{ending} ; convert out.{ending} --schema pump.exp --format p21", as_part21)
          for ending in ["ttl", "nt", "rdf", "jsonld", "ofn", "p28", "stpZ"]),
        Case(f"convert {PUMP}", TURTLE),
        Case(f"convert {PUMP} --output out.ttl", files={"pumps.tbox.ttl": TURTLE, "catalog-v001.xml": as_xml}),
        Case(f"convert {PUMP} -o out.nt.gz", files={"out.nt.gz": gzipped(as_statements)}),
        Case(f"convert {PUMP} --format nt --infer owl", at_least(as_statements)),
        Case(f"convert {PUMP} plant/below/late.stp --format nq", as_statements),
        Case("convert building.ifc --schema schemas/building.exp --format nt", as_statements),
        Case("convert linker/workpiece.stp --format nt", as_statements),
        Case("convert linker/linker.stp --format nt", as_statements),
        Case("convert - --format p21", as_part21, stdin="part.stp"),
        Case("convert pin.stp --no-geometry --format p21", as_part21),
        Case("convert pin.stp --mapping compact --keep cartesian_point --format nt", as_statements),
        Case("convert pin.stp --concepts --format nt", at_least(as_statements, without="^(?!.*toolbox#)")),
        Case("convert described.stp --concepts --format nt", at_least(as_statements, without="^(?!.*toolbox#)")),
        Case("convert part.stp --rules mark.swrl --format nt", says("<urn:example:Marked>")),
        Case("convert junk.stp -o out.ttl", files={"out.ttl": None}),
        Case("convert broken.stp -o out.stp", stderr=says("broken.stp:14:29: error: "), files={"out.stp": as_part21})]


def ontology_cases() -> list[Case]:
    flags = ["--profile dl", "--profile el", "--profile ql", "--profile rl", "--mapping compact", "--mapping stp2owl",
             "--extension seal.exp", "--meta", "--transform table1", "--threads 2"]
    return [
        *(Case(f"ontology pump.exp --format {name}", reader) for name, reader in ONTOLOGY_SYNTAXES.items()),
        *(Case(f"ontology pump.exp --format nt {flag}", as_statements) for flag in flags),
        Case("ontology pump.exp --format shacl", at_least(TURTLE)),
        Case("ontology pump.exp -o out.nt", is_empty, files={"out.nt": as_statements}),
        Case("ontology pump.exp --output out.ttl", is_empty, files={"out.ttl": TURTLE}),
        *(Case(f"ontology {name} --format nt", says(f"<urn:stepgraph:schema:{name}>", "<urn:stepgraph:step#product>"))
          for name in ["ap203", "ap203e2", "ap214", "ap242e1", "ap242e4"]),
        Case("ontology pump.exp --check"), Case("ontology impossible.ttl --check", as_lines),
        Case("ontology impossible.ttl --check --reasoner built-in", as_lines),
        Case("ontology pump.exp --check --reasoner konclude", stderr=says("Konclude")),
        Case("ontology doubtful.exp", stderr=is_empty), Case("ontology doubtful.exp --strict"),
        Case("ontology doubtful.exp -q", stderr=is_empty), Case("ontology doubtful.exp --quiet", stderr=is_empty),
        Case("ontology absent.exp", is_empty)]


def query_cases() -> list[Case]:
    names = "query fixture.stp -f names.rq"
    graph = "query part.stp -e 'DESCRIBE :i4'"
    types = f"query {PUMP} --format csv -e 'SELECT ?type {{ :i1 a ?type }} ORDER BY ?type'"
    supertypes = f"query {PUMP} --format csv -e 'SELECT * {{ pumps:pump rdfs:subClassOf ?type FILTER isIRI(?type) }}'"
    triples = f"query {PUMP} --format csv -e 'SELECT (COUNT(*) AS ?count) {{ ?s ?p ?o }}'"
    vast = "query fixture.stp -e 'SELECT ?a { ?a a step:direction . ?b ?p ?c . ?d a step:line } ORDER BY ?c ?d'"
    return [
        *(case for case in listings(names, "Base plate") if "--format text" not in case.script),
        Case(f"{names} --format table", for_people("Base plate")),
        Case(f"{names} --format tsv", as_tsv), Case(f"{names} --format xml", as_xml),
        Case(graph, TURTLE), Case(f"{graph} --format ttl", TURTLE), Case(f"{graph} --format nt", as_statements),
        Case("query part.stp -e 'ASK { :i4 a step:product }' --format json", as_json),
        *(Case(f"{types} --infer {level}", as_csv) for level in ["none", "types"]),
        *(Case(f"{supertypes} --tbox {choice}", as_csv) for choice in ["import", "none"]),
        Case(f"{triples} --tbox inline", as_csv), Case(f"{triples} --derived", as_csv),
        Case("query facts.ttl --infer owl --format csv -e 'SELECT ?x { ?x a :Device }'", as_csv),
        Case("query part.stp --rules mark.swrl --format csv -e 'SELECT ?x { ?x a <urn:example:Marked> }'", as_csv),
        Case("query facts.ttl --why '<urn:example:main> a <urn:example:Device>'", says("subClassOf", "Pump")),
        Case("query facts.ttl --named part.stp --format csv -e 'SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }'", as_csv),
        Case("query shaft.ttl --format csv -e 'cpm:hasName(?a, ?name) -> sqwrl:select(?a, ?name)'", as_csv),
        Case("query part.stp shaft.csv --format csv -e 'SELECT ?f { ?f cpm:functionOfArtifact [] }'", as_csv),
        Case("query --format csv -e 'SELECT ?iri { VALUES ?iri { step:x ap203:x ap214:x ap242:x ifc:x tag:x tb:x p21:x "
             "express:x meta:x cpm:x oam:x } }' part.stp", as_csv),
        Case(f"{names} --explain", says("product_has_name", never=("Base plate",))),
        Case(f"{vast} --timeout 0.000001"), Case(f"{vast} --memory-limit 1KB"),
        Case(f"{names} --timeout 100 --memory-limit 500MB --format csv", as_csv),
        Case("query part.stp -e 'SELECT {'", is_empty), Case("query part.stp", is_empty)]


def check_cases() -> list[Case]:
    report = f"check {FAULTY} --format json"
    clock = "check clock.stp design.ttl --rules match-by-name.swrl"
    return [
        Case("check fixture.stp --format json", as_json), Case(f"check {PUMP} --format json", as_json),
        Case(f"check {FAULTY}", for_people("pump.wr1")), Case(f"check {FAULTY} --format text", for_people("pump.wr1")),
        Case(report, as_json), Case(f"check {FAULTY} --format junit", as_junit),
        Case(f"check {FAULTY} --format shacl", SHACL),
        Case(f"check {FAULTY} -o out.json", is_empty, files={"out.json": as_json}),
        Case(f"check {FAULTY} --output out.xml", is_empty, files={"out.xml": as_junit}),
        Case(f"check {FAULTY} -o out.ttl", is_empty, files={"out.ttl": SHACL}),
        Case("check plant --schema pump.exp --format json", as_json),
        Case("check pump.stp junk.stp --schema pump.exp --format json", as_json),
        Case(f"{report} --ignore 'pump.*,missing'", as_json), Case(f"{report} --fail-on never", as_json),
        Case("check unnamed.stp --rules unnamed-products.rq --fail-on error --format json", as_json),
        Case("check unnamed.stp --rules unnamed-products.rq --fail-on warning"),
        Case(f"check {FAULTY} -o old.json ; {report} --baseline old.json", as_json),
        Case(f"check {PUMP} --trust authority.pem --format json", as_json),
        Case(f"{report} --budget 1", as_json),
        Case(f"check {PUMP} --rules doubled.rq --derived --format json", as_json),
        Case(f"{clock} --reasoner built-in --format json", as_json),
        Case("check part.stp shaft.ttl --reasoner konclude", stderr=says("Konclude"))]


def structure_cases() -> list[Case]:
    return [
        *listings("tree fixture.stp", "Base plate", "FX-120"), *listings("pmi end_mill.stp", "⌀22", "+0.05"),
        Case("tree clock.stp design.ttl --rules match-by-name.swrl --format json", as_json),
        Case("tree part.stp shaft.csv --save out.stp ; tree out.stp --format json", as_json,
             files={"out.stp": names_schema}),
        Case("tree described.stp --format json", as_json), Case("tree described.stp --format csv", as_csv),
        Case("pmi described.stp --format json", as_json), Case("pmi described.stp --format csv", as_csv),
        Case("match clock.stp design.ttl", TURTLE),
        Case("match part.stp shaft.ttl -o out.ttl", is_empty, files={"out.ttl": TURTLE}),
        Case("match part.stp shaft.ttl --output out.ttl", is_empty, files={"out.ttl": TURTLE})]


def kinematics_cases() -> list[Case]:
    mill = "kinematics machine.stp --add joints.csv -o mill.stp ; kinematics mill.stp"
    measured = f"{mill} --errors errors.csv -o mill.stp ; kinematics mill.stp"
    return [
        *listings(mill, "Gantry", "revolute"), Case(f"{mill} --format p21", names_schema),
        Case("kinematics machine.stp --add joints.csv", names_schema),
        Case(f"{mill} --format urdf", as_xml), Case(f"{mill} -o out.urdf", files={"out.urdf": as_xml}),
        Case(f"{mill} --format machine --algorithm table-table", as_xml),
        Case(f"{mill} --base-link Gantry --format json", as_json),
        Case(f"{mill} --set X=100,A=30 --format json", as_json),
        Case(f"{mill} --set A=90 --save-state tilted -o mill.stp ; kinematics mill.stp --state tilted --format json",
             as_json),
        Case(f"{measured} --set X=100,Z=-50 --approach X=+ --format json", as_json),
        Case(f"{mill} --errors errors.xml --xpaths errors.toml --format json", as_json),
        Case(f"{mill} --mechanism 'Five-axis mill' --format csv", as_csv), Case(f"{mill} --mechanism absent", is_empty)]


def classify_cases() -> list[Case]:
    edit = "classify end_mill.stp --dictionary tools.p21"
    shown = "-o out.stp ; classify out.stp --format json"
    return [
        *listings("classify tools.p21", "EMILL", "usable length"), *listings("classify end_mill.stp", "shank"),
        Case("classify --dictionary tools.p21 --format ttl", at_least(TURTLE)),
        Case(f"{edit} --class 'End mill 22=end mill' --property 'linear distance=usable length' {shown}", as_json),
        Case(f"{edit} --feature shank=SHANK {shown}", as_json), Case(f"{edit} --add classes.csv {shown}", as_json),
        Case(f"{edit} --add classes.csv --format csv", as_csv),
        Case(f"{edit} --class EMILL --format p21", names_schema),
        Case(f"{edit} --class EMILL -o out.stp ; convert out.stp --concepts --format nt",
             at_least(as_statements, without="^(?!<urn:stepgraph:plib)")),
        Case("classify pin.stp --without-shape", says("PRODUCT(", never=("MANIFOLD_SOLID_BREP",))),
        Case(f"{edit} --class absent -o out.stp", files={"out.stp": None})]


def points_cases() -> list[Case]:
    add = "points fixture.stp --add plate.csv --component 'Base plate' --uncertainty 0.002 --name probe"
    measured = f"{add} --placement 0,0,5 -o measured.stp ; points measured.stp"
    return [
        *listings(measured, "probe", "bottom"), Case(f"{measured} --format xyz", as_lines),
        Case(f"{measured} --layer top --format ply", as_ply), Case(f"{measured} -o out.ply", files={"out.ply": as_ply}),
        Case(f"{measured} --unit um --format csv", as_csv), Case(f"{measured} --placed --format csv", as_csv),
        Case("points --import scan.xyz --unit in --layer first -o out.stp ; points out.stp --format json", as_json),
        Case("points scan.xyz --format p21 --form dataset", says("POINT_CLOUD_DATASET")),
        Case("points scan.xyz --form point-placement", says("CARTESIAN_POINT", never=("POINT_CLOUD_DATASET",))),
        Case("points part.stp --format xyz", is_empty)]


def analysis_cases() -> list[Case]:
    chain = "stackup --chain bolted.csv"
    form = "annotate crane.stp --extension power.exp --extension payload.exp"
    return [
        *listings("capabilities end_mill.stp", "design", "tolerancing"),
        Case("capabilities end_mill.stp --require tolerancing=2"), Case("capabilities part.stp --require design=1"),
        Case("capabilities part.stp --activities selling.toml --format csv", as_csv),
        Case("capabilities part.stp --rules selling.toml --format csv", as_csv),
        *listings(chain, "5.9", "9.6"), Case(f"{chain} --format svg", as_svg),
        Case(f"{chain} --chart out.svg", for_people("5.9"), files={"out.svg": as_svg}),
        Case(f"{chain} --lower 4 --upper 7 --runs 500 --seed 7 --format json", as_json),
        Case("stackup bolted.stp --from A --to J --format json", as_json),
        Case("stackup bolted.stp --from A", is_empty),
        Case(f"{form} --template", as_csv), Case(f"{form} --template --output out.csv", files={"out.csv": as_csv}),
        Case(f"{form} --values crane.csv -o out.stp ; tree out.stp --extension power.exp --extension payload.exp "
             "--format json", as_json, files={"out.stp": names_schema})]


def link_cases() -> list[Case]:
    link = "linker/linker.stp linker/workplan.stp linker/workpiece.stp --call link"
    return [
        *listings("anchors linker/workpiece.stp reach/inner/near.stp", "credentials", "context.stp"),
        Case("split fixture.stp -o parts ; tree parts --format csv", as_csv,
             files={"parts/ISO-10303.p21": names_schema, "parts/common.stp": names_schema}),
        Case("split fixture.stp --output parts.zip", files={"parts.zip": as_zip}),
        Case("split fixture.stp -o parts ; anchors parts/ISO-10303.p21 --format json", as_json),
        Case("split part.stp -o parts.zip ; merge parts.zip -o out.stp", is_empty, files={"out.stp": as_part21}),
        Case("merge part.stp --output out.stp", is_empty, files={"out.stp": as_part21}),
        Case(f"script linker/link.js {link} --arg 'as-is shape' -o out.stp", files={"out.stp": as_part21}),
        Case(f"script -f linker/link.js {link} --arg 'to-be shape' --output out.stp", files={"out.stp": as_part21}),
        Case(f"script linker/link.js {link} --arg other -o out.stp", files={"out.stp": None}),
        Case("script hello.js part.stp --timeout 100 --memory-limit 64MB", as_lines),
        Case("script endless.js part.stp --timeout 0.05"), Case("script greedy.js part.stp --memory-limit 2MB")]


def store_cases() -> list[Case]:
    loaded = "load store part.stp pin.stp"
    counts = says("added", "replaced")
    return [
        *listings(f"{loaded} ; load store --list", "pin.stp", "urn:stepgraph:model:", json=as_model_list,
                  csv=as_model_list),
        Case(f"{loaded} ; query store -f names.rq --format csv", as_csv),
        Case(f"{loaded} ; {loaded}", says("2 unchanged")), Case(f"{loaded} ; {loaded} --force", says("2 replaced")),
        Case(f"{loaded} ; load store --remove pin.stp ; query store -f names.rq --format csv", as_csv),
        Case(f"{loaded} ; load store --verify"), Case("load store part.stp junk.stp", counts),
        Case("load store", is_empty)]


def push_cases() -> list[Case]:
    push = f"push {PUMP} --endpoint {{peer}}"
    return [
        Case(f"{push}/store", as_lines, watches_peer=True), Case(f"push {PUMP} {{peer}}/store", as_lines),
        *(Case(f"{push}/store --infer {level}", as_lines, watches_peer=True) for level in ["none", "types"]),
        Case(f"{push}/store --chunk-size 3KB", as_lines, watches_peer=True),
        Case(f"{push}/busy --retries 0", watches_peer=True), Case(f"{push}/busy --retries 1", watches_peer=True),
        Case(f"{push}/locked"),
        Case(f"{push}/locked", variables={"STEPGRAPH_PUSH_TOKEN": "made-up"}, watches_peer=True),
        Case(f"{push}/locked", variables={"STEPGRAPH_PUSH_USER": "made", "STEPGRAPH_PUSH_PASSWORD": "up"})]


def batch_cases() -> list[Case]:
    convert = f"batch convert {PUMP} -o out --format nt"
    check = f"batch check {FAULTY} -o out"
    folder = "plant --schema pump.exp -o out"
    flags = ["--profile el", "--tbox none", "--keep pump", "--drop line", "--infer types", "--derived"]
    report = {"out/report.json": as_json}
    return [
        Case(f"batch convert {folder}", files={"out/batch.json": as_json, "out/below/late.ttl": TURTLE}),
        Case("batch convert part.stp broken.stp junk.stp --output out", files={"out/batch.json": as_json}),
        Case(f"batch check {folder}", files={"out/batch.json": as_json, "out/report.json": as_json}),
        Case(f"batch check {folder} --format junit", files={"out/report.xml": as_junit}),
        Case(f"batch check {folder} --format text", files={"out/report.txt": for_people("pump.wr1")}),
        Case(f"batch load {folder} ; load out --list --format csv", as_model_list, files={"out/batch.json": as_json}),
        *(Case(f"{convert} {flag}", files={"out/pump.nt": as_statements}) for flag in flags),
        Case("batch convert pin.stp -o out --no-geometry --format p21", files={"out/pin.stp": as_part21}),
        Case("batch convert part.stp -o out --concepts --format nt", files={"out/part.nt": as_iris}),
        *(Case(f"{check} {flag}", files=dict(report))
          for flag in ["--ignore pump,missing", "--fail-on never", "--budget 1", "--trust authority.pem",
                       "--rules doubled.rq --derived", "--baseline baseline.json", "--reasoner built-in"]),
        Case("batch check part.stp -o out --reasoner konclude", stderr=says("Konclude")),
        Case("batch convert fixture.stp -o out --timeout 0.000001", files={"out/batch.json": as_json}),
        Case(f"batch convert {folder} --slurm --tasks 2 --sbatch=--time=30",
             files={"sbatch.log": as_lines, "out/batch.json": as_json}),
        Case(f"batch convert {folder} --slurm --tasks 1 --sbatch --partition=short", files={"sbatch.log": as_lines})]


def schema_cases() -> list[Case]:
    mirror = {"STEPGRAPH_SCHEMA_MIRROR": "{peer}/mirror"}
    names = ("ap203 ap203e2 ap214 ap242e1 ap242e2 ap242e3 ap242e4 ap209 ap210 ap238 pdm ifc2x3 ifc4 ifc4x3 ap239 "
             "iso15926 plib24 plib25 plib42").split()
    quiet = ["-q", "--quiet"]
    return [
        Case("schema", is_empty), Case("schema list", says(*names)),
        *(Case(f"schema list {flag}", says("ap214")) for flag in quiet),
        Case("schema show cartesian_point", says("step:cartesian_point_has_coordinates")),
        *(Case(f"schema show pump --schema pump.exp {flag}", says("device_has_name")) for flag in quiet),
        Case("schema show seal --schema pump.exp --extension seal.exp", says("seal_has_of_pump")),
        Case("schema show pump --schema pump.exp --mapping house.toml", says("device.name")),
        Case("schema show no_such_entity", is_empty),
        Case("schema merge pump.exp seal.exp -o out.exp ; ontology out.exp --format nt", as_statements),
        Case("schema merge pump.exp --extension seal.exp --output out.exp", files={"out.exp": says("ENTITY seal")}),
        Case("schema merge pump.exp clash.exp", says("clash_line"), is_empty),
        Case("schema merge pump.exp clash.exp --strict"),
        *(Case(f"schema merge pump.exp clash.exp {flag}", stderr=is_empty) for flag in quiet),
        Case("schema add pump.exp ; convert pump.stp --format nt", as_statements),
        Case("convert building.ifc --format nt", as_statements, variables={"STEPGRAPH_SCHEMA_PATH": "absent:schemas"}),
        *(Case(f"schema add pump.exp {flag}", is_empty) for flag in quiet), Case("schema add junk.stp", is_empty),
        # The published texts are not ours to keep, so the mirror has another, which must be refused.
        *(Case(f"schema fetch ifc4 {flag}".strip(), is_empty, says("SHA-256"), variables=mirror, watches_peer=True)
          for flag in ["", *quiet])]


def stored_cases() -> list[Case]:
    """What users keep in stored/ was written by the release, or for it."""
    convert = "batch convert plant --schema pump.exp -o converted --format nt"
    check = "batch check plant --schema pump.exp -o checked"
    converted: dict[str, Reader] = {"converted/batch.json": as_json, "converted/good.nt": as_statements,
                                    "converted/bad.nt": as_statements, "converted/below/late.nt": as_statements}
    checked: dict[str, Reader] = {"checked/batch.json": as_json, "checked/report.json": as_json}
    return [
        Case(f"convert {PUMP} --mapping house.toml --format nt", as_statements),
        Case("ontology pump.exp --mapping house.toml --format nt", as_statements),
        Case("convert house.ttl --mapping house.toml --schema pump.exp --format p21", as_part21),
        Case("convert ontostep.ttl --schema pump.exp --format p21", as_part21),
        Case(f"check {FAULTY} --baseline baseline.json --format json", as_json),
        Case("check worse.stp --schema pump.exp --baseline baseline.json --format json", as_json),
        # Both journals were cut short: two files are done, and the third was not begun.
        Case(convert, stderr=is_empty, files=dict(converted)), Case(convert, files=dict(converted), edits="edited"),
        Case(check, files=dict(checked)), Case(check, files=dict(checked), edits="edited")]


def command_cases() -> dict[str, list[Case]]:
    return {"top": top_cases(), "convert": convert_cases(), "ontology": ontology_cases(), "query": query_cases(),
            "check": check_cases(), "structure": structure_cases(), "kinematics": kinematics_cases(),
            "classify": classify_cases(), "points": points_cases(), "analysis": analysis_cases(), "links": link_cases(),
            "store": store_cases(), "push": push_cases(), "batch": batch_cases(), "schema": schema_cases(),
            "stored": stored_cases()}
