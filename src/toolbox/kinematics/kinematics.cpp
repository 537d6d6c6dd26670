// Reads both editions of ISO 10303-105.

#include "toolbox/kinematics/kinematics.hpp"

#include <algorithm>
#include <set>

namespace stepgraph::toolbox {

using namespace detail;

namespace {

Ref link_of_joint(const Ref& joint, bool is_first) {
  return joint.slot("edge_start") ? joint[is_first ? "edge_start" : "edge_end"]
                                  : joint[is_first ? "first_link" : "second_link"];
}

std::string assigned_name(const Ref& thing) {
  return first_of(thing.users("applied_name_assignment")).text("assigned_name");
}

// Sheth and Uicker's parameters go along the link's z, the common perpendicular, and the pair's z.
Placement frame_of(const Ref& frame, const Scale& scale) {
  if (!frame.is("su_parameters")) return placement_of(frame, scale.length);
  const auto screw = [&](int axis, const char* length, const char* angle) {
    return Step{axis, false, {}, frame.number(length).value_or(0) * scale.length}.at({}) *
           turned(axis, frame.number(angle).value_or(0) * scale.angle);
  };
  return screw(2, "c", "gamma") * screw(0, "a", "alpha") * screw(2, "b", "beta");
}

std::vector<Range> ranges_of(const Ref& pair, const JointType& type) {
  const Ref separate = first_of(pair.users("simple_pair_range"));
  const Scale scale = scale_of_pair(pair);
  std::vector<Range> ranges;
  for (const Freedom& freedom : type.freedoms) {
    const auto limit = [&](std::string_view side) {
      const auto value = (separate ? separate : pair).number(fmt::format("{}_limit_{}", side, freedom.range));
      return value ? std::optional(converted(*value, freedom.is_angle ? scale.angle : scale.length)) : std::nullopt;
    };
    const bool is_locked = type.name == "general" &&
                           pair.text(fmt::format("{}_{}", freedom.is_angle ? 'r' : 't', freedom.range.back())) == "f";
    ranges.push_back(is_locked ? Range{0, 0} : Range{limit("lower"), limit("upper")});
  }
  return ranges;
}

std::string unlisted_type(const Ref& pair) {
  std::string name;
  for (const model::Part& part : pair.instance()->layout->parts) {
    const std::string& own = part.name->name;
    if (own.find("_pair") != std::string::npos && (name.empty() || own.find("kinematic") == std::string::npos))
      name = own;
  }
  return name.substr(0, name.find("_pair"));
}

class MechanismReader {
 public:
  MechanismReader(Tree& tree, const Ref& holder, const Refs& pairs) : holder_(holder) {
    const Ref tie = first_of(holder.users("kinematic_property_mechanism_representation"));
    const Ref owner = (tie ? tie["definition"] : holder["containing_property"])["definition"];
    for (const Component& one : tree.assembly().components()) {
      if (!result.assembly && Tree::node(one).link->content == owner) result.assembly = one;
      components_.push_back(one);
    }
    if (result.assembly) std::erase_if(components_, [&](const Component& one) { return !is_below(one); });
    result.name = holder.slot("name") ? holder.text("name") : assigned_name(holder["structure_definition"]);
    result.instance = holder.id();
    for (const Ref& pair : pairs) read_joint(pair);
    const Ref base = tie ? tie["base"]["represented_link"] : holder["base"];
    result.base = names_.contains(base) ? names_[base] : base_of(result);
    place_unbound_links();
    for (const Ref& state : holder.users(holder.slot("name") ? "mechanism_state_representation" : "initial_state"))
      read_state(state);
  }

  Mechanism result;

 private:
  bool is_below(std::optional<Component> one) const {
    while (one && one != result.assembly) one = one->parent();
    return one.has_value();
  }

  template <class Things>
  static std::string own_name(const Things& others, std::initializer_list<std::string> candidates, const Ref& thing) {
    const auto* given =
        std::ranges::find_if(candidates, [](const std::string& one) { return !base::trim(one).empty(); });
    const std::string name = given != candidates.end() ? *given : "";
    const bool is_taken = std::ranges::any_of(others, [&](const auto& other) { return other.name == name; });
    return name.empty() || is_taken ? fmt::format("{}#{}", name, thing.id()) : name;
  }

  static bool is_reached_by(const Node* node, Ref usage) {
    for (; node != nullptr && usage.is("specified_higher_usage_occurrence"); node = node->parent) {
      if (node->link->usage != usage["next_usage"]) return false;
      usage = usage["upper_usage"];
    }
    return node != nullptr && node->link->usage == usage;
  }

  // Edition 1 names only a shape, so its links take that shape's occurrences in order.
  std::optional<Component> component_of(const Ref& association) const {
    const Ref usage = first_of(association.users(
        "context_dependent_kinematic_link_representation"))["represented_product_relation"]["definition"];
    for (const Component& one : association ? components_ : std::vector<Component>()) {
      const Node& node = Tree::node(one);
      if (usage ? is_reached_by(&node, usage)
                : std::ranges::count(result.links, one, &Link::component) == 0 &&
                      std::ranges::count(representations_of(node.link->definition), association["rep_2"]) > 0)
        return one;
    }
    return std::nullopt;
  }

  /// From the frame of the link's representation to its component's.
  Placement read_link(const Ref& link) {
    if (names_.contains(link)) return offsets_[link];
    const Ref representation = representation_of_link(link);
    const Ref association = first_of(representation.users("kinematic_link_representation_association", "rep_1"));
    const std::optional<Component> component = component_of(association);
    const std::string name = names_[link] = own_name(
        result.links,
        {link.text("name"), assigned_name(link), representation.text("name"), component ? component->name() : ""},
        link);
    result.links.push_back({name, component, component ? component->global() : Placement(), link.id()});
    const Ref operation = association["transformation_operator"];
    const Placement offset = Placer{association, representation, association["rep_2"], operation["transform_item_1"],
                                    operation["transform_item_2"]}
                                 .placement();
    for (const Ref& item : representation.all("items")) {
      const std::string role = item.text("name");
      if (role != tool_placement && role != workpiece_placement) continue;
      std::optional<Mount>& mount = role == tool_placement ? result.tool : result.workpiece;
      mount = Mount{name, offset * frame_of(item, scale_of(representation))};
    }
    return offsets_[link] = offset;
  }

  void read_joint(const Ref& pair) {
    const Ref topology = pair["joint"];
    if (!link_of_joint(topology, true) || !link_of_joint(topology, false))
      throw Error(place_of(pair), fmt::format("the pair #{} does not have a joint of two links", pair.id()));
    const auto type = std::ranges::find_if(joint_types(), [&](const JointType& one) { return pair.is(one.pair); });
    const bool is_listed = type != joint_types().end();
    Joint joint{own_name(result.joints, {topology.text("name"), assigned_name(topology), pair.text("name")}, pair),
                is_listed ? std::string(type->name) : unlisted_type(pair)};
    const Placement to_z = joint.type == "prismatic" && pair.slot("t_x") ? x_to_z : Placement();
    for (const bool is_first : {true, false}) {
      const Ref link = link_of_joint(topology, is_first);
      Placement& local = is_first ? joint.first_local : joint.second_local;
      local =
          read_link(link) *
          frame_of(pair[is_first ? "transform_item_1" : "transform_item_2"], scale_of(representation_of_link(link))) *
          to_z;
      (is_first ? joint.first : joint.second) = names_[link];
    }
    if (is_listed) joint.ranges = ranges_of(pair, *type);
    if (const auto pitch = pair.number("pitch")) joint.pitch = converted(*pitch, scale_of_pair(pair).length);
    if (const auto skew = pair.number("input_skew_angle")) joint.skew = converted(*skew, scale_of_pair(pair).angle);
    joint.instance = pair.id();
    std::ranges::move(errors_of(pair, joint), std::back_inserter(result.errors));
    result.joints.push_back(std::move(joint));
  }

  // They are where their joints put them at zero.
  void place_unbound_links() {
    const auto link_named = [&](const std::string& name) {
      return &*std::ranges::find(result.links, name, &Link::name);
    };
    const Ref placed = first_of(holder_.users("mechanism_base_placement"));
    if (placed && !result.links.empty() && !result.link(result.base).component)
      link_named(result.base)->global =
          placement_of(placed["transformation_operator"], scale_of(placed["rep_1"]).length);
    for (const auto& [joint, is_reversed] : skeleton_of(result).bones) {
      const Placement step = joint->first_local * joint->second_local.inverse();
      if (Link* next = link_named(is_reversed ? joint->first : joint->second); !next->component)
        next->global =
            is_reversed ? result.link(joint->second).global * step.inverse() : result.link(joint->first).global * step;
    }
  }

  void read_state(const Ref& holder) {
    for (const Ref& usage : holder.users("item_identified_representation_usage")) {
      if (usage["definition"].text("name") == component_error) return;
    }
    State state{
        own_name(result.states, {holder.slot("name") ? holder.text("name") : "initial"}, holder), {}, holder.id()};
    for (const Ref& value : holder.all(holder.slot("items") ? "items" : "pair_values")) {
      const auto joint = std::ranges::find(result.joints, value["applies_to_pair"].id(), &Joint::instance);
      if (const JointType* type = joint != result.joints.end() ? find_joint_type(joint->type) : nullptr)
        state.values[joint->name] = values_of(value, *type);
    }
    result.states.push_back(std::move(state));
  }

  Ref holder_;
  std::vector<Component> components_;
  std::map<Ref, std::string> names_;
  std::map<Ref, Placement> offsets_;
};

Refs pairs_of(const Ref& holder) {
  Refs pairs;
  for (const Ref& item : holder.all("items")) {
    if (item["transformation_operator"].is("kinematic_pair")) pairs.push_back(item["transformation_operator"]);
  }
  for (const Ref& joint : holder["structure_definition"].all("joints"))
    std::ranges::copy(joint.users("kinematic_pair"), std::back_inserter(pairs));
  return pairs;
}

}  // namespace

bool detail::is_kinematic(const Ref& property) {
  const std::string name = property.text("name");
  return property.is("product_definition_kinematics") || property.is("kinematic_property_definition") ||
         name == component_error || name == location_error;
}

Ref detail::representation_of_link(const Ref& link) {
  const Ref relation = first_of(link.users("kinematic_link_representation_relation"));
  return relation ? relation["geometric_aspects"] : first_of(link.users("kinematic_link_representation"));
}

Scale detail::scale_of_pair(const Ref& pair) {
  return scale_of(representation_of_link(link_of_joint(pair["joint"], true)));
}

std::vector<Mechanism> Kinematics::mechanisms() const {
  std::vector<Mechanism> all;
  for (const auto& file : tree_->files) {
    Refs loose = file->all("kinematic_pair");
    for (const char* entity : {"mechanism_representation", "mechanism"}) {
      for (const Ref& holder : file->all(entity)) {
        const Refs pairs = pairs_of(holder);
        all.push_back(MechanismReader(*tree_, holder, pairs).result);
        std::erase_if(loose, [&](const Ref& pair) { return std::ranges::count(pairs, pair) > 0; });
      }
    }
    // Some files have pairs and nothing that gathers them.
    if (!loose.empty()) all.push_back(MechanismReader(*tree_, {}, loose).result);
  }
  return all;
}

}  // namespace stepgraph::toolbox
