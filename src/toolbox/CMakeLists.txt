stepgraph_layer(toolbox
  SOURCES assembly_edits.cpp component.cpp concepts.cpp edits.cpp file.cpp gdt.cpp gdt_edits.cpp gdt_text.cpp lowering.cpp
          measures.cpp placement.cpp products.cpp properties.cpp purposes.cpp ref.cpp removal.cpp shape.cpp tree.cpp
  USES exchange rdf schemas)
