<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <uri name="urn:stepgraph:schema:pumps" uri="pumps.tbox.ttl"/>
</catalog>
