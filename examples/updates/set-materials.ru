# Sets materials from a table with the columns "part number" and "material", which --with names.
DELETE { ?component tb:material ?old }
INSERT { ?component tb:material ?new }
WHERE {
  [] row:part_number ?id ; row:material ?new .
  ?component tb:product_id ?id .
  OPTIONAL { ?component tb:material ?old }
}
