# Takes the names of people and organisations out of a STEP file before it is sent out.

DELETE { ?file ?field ?text }
WHERE {
  VALUES ?field { p21:author p21:organization p21:authorization }
  ?file ?field ?text
} ;

# The instances stay, without their texts, as approvals need them.
DELETE { ?value step:toString ?text }
INSERT { ?value step:toString "" }
WHERE {
  VALUES ?entity { step:person step:organization step:address }
  ?party a ?entity ; ?attribute ?node .
  ?node (step:hasNext*/step:hasContent)? ?value .
  ?value step:toString ?text
}
