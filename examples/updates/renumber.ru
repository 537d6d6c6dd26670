# Gives every part number that starts with FX- the form ACME-nnn. An assembly is a part too.
DELETE { ?component tb:product_id ?old }
INSERT { ?component tb:product_id ?new }
WHERE {
  ?component tb:product_id ?old .
  FILTER REGEX(?old, "^FX-")
  BIND (REPLACE(?old, "^FX-", "ACME-") AS ?new)
}
