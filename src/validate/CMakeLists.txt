stepgraph_layer(validate
  SOURCES analysis.cpp built_ins.cpp check.cpp check_header.cpp combinations.cpp compile_call.cpp compile_expression.cpp
          compile_query.cpp compile_statement.cpp datum.cpp derive.cpp evaluator.cpp fingerprint.cpp judge.cpp
          operators.cpp population.cpp runtime.cpp shapes.cpp shortcuts.cpp text.cpp values.cpp
  USES model
  LIBRARIES Boost::headers PkgConfig::re2 PkgConfig::xxhash)
