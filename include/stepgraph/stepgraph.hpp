#pragma once

/// \file
/// The whole public interface. docs/library.md introduces it.

#include "stepgraph/cancel.hpp"
#include "stepgraph/capabilities.hpp"
#include "stepgraph/check.hpp"
#include "stepgraph/convert.hpp"
#include "stepgraph/design.hpp"
#include "stepgraph/diff.hpp"
#include "stepgraph/freshness.hpp"
#include "stepgraph/links.hpp"
#include "stepgraph/model.hpp"
#include "stepgraph/push.hpp"
#include "stepgraph/query.hpp"
#include "stepgraph/store.hpp"
#include "stepgraph/terms.hpp"
#include "stepgraph/toolbox/georeference.hpp"
#include "stepgraph/toolbox/listings.hpp"
#include "stepgraph/toolbox/stackup.hpp"
#include "stepgraph/update.hpp"
#include "stepgraph/version.hpp"
