#include "base/boundary.hpp"

#include <filesystem>

#include "base/cancellation.hpp"
#include "stepgraph/diagnostic.hpp"

namespace stepgraph::base {

void rethrow_for_caller() {
  try {
    throw;
  } catch (const Error&) {
    throw;
  } catch (const CallersException& callers) {
    std::rethrow_exception(callers.thrown);
  } catch (const Cancelled&) {
    throw Error(Error::Kind::cancelled, "the work was cancelled");
  } catch (const std::bad_alloc&) {
    throw Error(Error::Kind::limit, "out of memory");
  } catch (const std::length_error&) {
    throw Error(Error::Kind::limit, "out of memory");
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(Error::Kind::system, {error.path1().string()}, "cannot use this path: " + error.code().message());
  } catch (const std::system_error& error) {
    throw Error(Error::Kind::system, error.what());
  } catch (const std::exception& error) {
    throw Error(Error::Kind::internal, std::string("a fault in stepgraph itself: ") + error.what());
  }
}

}  // namespace stepgraph::base
