#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "model_json.hpp"

namespace stepgraph::server {
namespace {

// A page shows no more than this many members of an aggregate, or referrers of an instance.
constexpr std::size_t most_listed = 500;

template <class Element>
std::span<const Element> listed_part(const std::vector<Element>& elements) {
  return std::span(elements).first(std::min(elements.size(), most_listed));
}

// The number is a string, as JavaScript's numbers cannot hold every one.
void write_identity(json::Writer& writer, const Instance& instance) {
  writer.member("id", std::to_string(instance.id()));
  writer.member("entities", instance.entities());
}

void write_link(json::Writer& writer, const Instance& instance) {
  writer.object([&] { write_identity(writer, instance); });
}

// A simple value is its text, a reference is a link, and a typed value or an aggregate is an array.
void write_value(json::Writer& writer, const Model& model, const Value& value) {
  switch (value.kind()) {
    case Value::Kind::unset: writer.value("$"); break;
    case Value::Kind::derived: writer.value("*"); break;
    case Value::Kind::real: writer.value(fmt::format("{}", value.real())); break;
    case Value::Kind::integer: writer.value(std::to_string(value.integer())); break;
    case Value::Kind::string: writer.value(fmt::format("'{}'", value.text())); break;
    case Value::Kind::binary:
    case Value::Kind::enumeration: writer.value(value.text()); break;
    case Value::Kind::reference:
      if (const std::optional<Instance> target = model.find(value.reference())) {
        write_link(writer, *target);
      } else {
        writer.value(fmt::format("#{}", value.reference()));
      }
      break;
    case Value::Kind::typed:
      writer.array([&] {
        writer.value(value.text());
        write_value(writer, model, value.inner());
      });
      break;
    case Value::Kind::list:
      writer.array([&] {
        const std::vector<Value> members = value.elements();
        for (const Value& member : listed_part(members)) write_value(writer, model, member);
        if (members.size() > most_listed) writer.value(fmt::format("and {} more", members.size() - most_listed));
      });
      break;
  }
}

void write_attributes(json::Writer& writer, const Model& model, const Instance& instance) {
  const std::vector<std::string> names = instance.attribute_names();
  const std::vector<Value> values = instance.values();
  writer.array([&] {
    for (std::size_t i = 0; i < values.size(); ++i) {
      writer.object([&] {
        writer.member("name", names.at(i));
        write_value(writer.key("value"), model, values[i]);
      });
    }
  });
}

}  // namespace

void write_instance(json::Writer& writer, const Model& model, const Instance& instance) {
  const std::vector<Instance> referrers = instance.referrers();
  writer.object([&] {
    write_identity(writer, instance);
    writer.member("iri", instance.iri());
    write_attributes(writer.key("values"), model, instance);
    writer.key("referrers").array(listed_part(referrers), [&](const Instance& referrer) {
      write_link(writer, referrer);
    });
    writer.member("referrer_count", referrers.size());
  });
}

}  // namespace stepgraph::server
