# Takes the names of people and organisations out of an IFC file before it is sent out.

DELETE { ?file ?field ?text }
WHERE {
  VALUES ?field { p21:author p21:organization p21:authorization }
  ?file ?field ?text
} ;

# The instances stay, without their texts, as owner histories need them.
DELETE { ?value ifc:toString ?text }
INSERT { ?value ifc:toString "" }
WHERE {
  VALUES ?entity { ifc:ifcperson ifc:ifcorganization ifc:ifcaddress }
  ?party a ?entity ; ?attribute ?node .
  ?node (ifc:hasNext*/ifc:hasContent)? ?value .
  ?value ifc:toString ?text
}
