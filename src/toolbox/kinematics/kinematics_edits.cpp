// Writes the second edition of ISO 10303-105.

#include <algorithm>
#include <cmath>
#include <set>

#include "toolbox/core/edits.hpp"
#include "toolbox/kinematics/kinematics.hpp"

namespace stepgraph::toolbox {

using namespace detail;

namespace {

Component root_above(Component one) {
  while (one.parent()) one = *one.parent();
  return one;
}

bool is_close(const std::optional<double>& a, const std::optional<double>& b) {
  return a && b ? std::abs(*a - *b) < 1e-9 : a == b;
}

std::vector<Range> all_ranges(const Joint& joint) {
  std::vector<Range> ranges = joint.ranges;
  const JointType* type = find_joint_type(joint.type);
  ranges.resize(type != nullptr ? type->freedoms.size() : 0);
  return ranges;
}

bool is_same(const Joint& a, const Joint& b) {
  return std::tie(a.name, a.type, a.first, a.second) == std::tie(b.name, b.type, b.first, b.second) &&
         is_near(a.first_local, b.first_local) && is_near(a.second_local, b.second_local) &&
         is_close(a.pitch, b.pitch) && is_close(a.skew, b.skew) &&
         std::ranges::equal(all_ranges(a), all_ranges(b), [](const Range& x, const Range& y) {
           return is_close(x.lower, y.lower) && is_close(x.upper, y.upper);
         });
}

std::vector<KinematicError> errors_at(const Mechanism& mechanism, const Joint& joint) {
  std::vector<KinematicError> errors = mechanism.errors;
  std::erase_if(errors, [&](const KinematicError& one) { return one.joint != joint.name; });
  return errors;
}

Component assembly_of(Tree& tree, const Mechanism& mechanism) {
  if (mechanism.assembly) return *mechanism.assembly;
  for (const Link& link : mechanism.links) {
    if (link.component) return root_above(*link.component);
  }
  require(!tree.roots().empty(), "a mechanism needs a product to belong to");
  return tree.assembly().roots().front();
}

void check(Tree& tree, const Mechanism& mechanism, const Component& assembly, const Mechanism& old) {
  require_text({mechanism.name});
  require(!mechanism.joints.empty(), "a mechanism needs a joint");
  tree.prepare_to_edit(tree.own_node(assembly).link->content);
  std::set<std::string_view> joined;
  for (const Joint& joint : mechanism.joints) {
    const bool is_foreign =
        find_joint_type(joint.type) == nullptr && std::ranges::any_of(old.joints, [&](const Joint& one) {
          return is_same(one, joint) && old.link(one.first).component == mechanism.link(one.first).component &&
                 old.link(one.second).component == mechanism.link(one.second).component;
        });
    if (!is_foreign) check_joint(mechanism, joint);
    joined.insert({joint.first, joint.second});
  }
  for (const Link& link : mechanism.links) {
    require_text({link.name});
    require(!link.name.empty() && &mechanism.link(link.name) == &link, "each link needs a name of its own");
    require(joined.contains(link.name), fmt::format("the link '{}' has no joint", link.name));
    for (std::optional<Component> at = link.component; link.component && at != assembly; at = at->parent()) {
      require(at->parent().has_value(), fmt::format("'{}' is not within '{}'", link.name, assembly.name()));
      tree.prepare_to_edit(tree.own_node(*at).link->usage);
    }
  }
  mechanism.link(base_of(mechanism));
  for (const auto& mount : {mechanism.tool, mechanism.workpiece}) {
    if (!mount) continue;
    mechanism.link(mount->link);
    require_rigid(mount->local);
  }
  for (const State& state : mechanism.states) {
    require(!state.name.empty() && !state.values.empty() &&
                std::ranges::count(mechanism.states, state.name, &State::name) == 1,
            "each state needs a name of its own, and a value");
    const auto known = std::ranges::find(old.states, state.name, &State::name);
    const bool is_kept = known != old.states.end() && known->values == state.values &&
                         std::ranges::all_of(state.values, [&](const auto& one) {
                           return is_same(old.joint(one.first), mechanism.joint(one.first));
                         });
    if (!is_kept) check_state(mechanism, state);
  }
  for (const KinematicError& error : mechanism.errors) check_error(mechanism, error);
}

/// Adds what is new, and then removes what is gone, so that the mechanism is never left empty and removed whole.
class MechanismWriter {
 public:
  MechanismWriter(Tree& tree, const Mechanism& wanted, const Component& assembly, const Mechanism& old)
      : file_(tree.own()),
        wanted_(wanted),
        old_(old),
        assembly_(assembly),
        definition_(Tree::node(assembly).link->content),
        holder_(file_, old.instance) {
    for (const Link& link : wanted.links) write(link);
    Refs relationships, joints;
    for (const Joint& joint : wanted.joints) {
      const Ref pair = pairs_[joint.name] = write(joint);
      relationships.push_back(relationship_of(pair, joint));
      joints.push_back(pair["joint"]);
    }
    write_holder(relationships, joints);
    write_mounts();
    for (const State& state : wanted.states) write(state);
    for (const Joint& joint : wanted.joints) write_errors(joint);
    remove_the_rest();
  }

  Ref holder() const { return holder_; }

 private:
  Ref context_of(const Ref& shape) {
    return shape["context_of_items"].is("geometric_representation_context") ? shape["context_of_items"]
                                                                            : add_context(file_);
  }

  // A component below a subassembly takes a usage that spans the levels.
  Ref usage_of(const Component& component) {
    const TreeLink& own = *Tree::node(component).link;
    if (component.parent() == assembly_) return own.usage;
    const Ref upper = usage_of(*component.parent());
    for (const Ref& known : upper.users("specified_higher_usage_occurrence", "upper_usage")) {
      if (known["next_usage"] == own.usage) return known;
    }
    return file_.add(
        "specified_higher_usage_occurrence",
        {upper.text("id") + "/" + own.usage.text("id"), "", {}, definition_, own.definition, {}, upper, own.usage});
  }

  void write(const Link& link) {
    const auto known = std::ranges::find(old_.links, link.name, &Link::name);
    if (known != old_.links.end() && known->component == link.component) {
      links_[link.name] = representation_of_link(Ref(file_, known->instance));
      // New frames are given in the component's, so the link's own must be that.
      if (links_[link.name] &&
          links_[link.name].users("representation_relationship_with_transformation", "rep_1").size() ==
              links_[link.name].users("pair_representation_relationship", "rep_1").size()) {
        kept_.emplace(file_, known->instance);
        return;
      }
    }
    const Ref shape = link.component ? main_representation(Tree::node(*link.component).link->definition) : Ref();
    const Ref added = links_[link.name] =
        file_.add("rigid_link_representation",
                  {link.name, Item::list({}), context_of(shape), file_.add("kinematic_link", {link.name})});
    if (!shape) return;
    const Ref association = file_.add("kinematic_link_representation_association", {"", {}, added, shape});
    if (link.component == assembly_) return;
    const Ref usage = usage_of(*link.component);
    const Ref property = first_of(usage.users("product_definition_relationship_kinematics"));
    file_.add(
        "context_dependent_kinematic_link_representation",
        {association, property ? property : file_.add("product_definition_relationship_kinematics", {"", {}, usage})});
  }

  Ref add_frame(const std::string& link, const Placement& frame, std::string_view name = {}) {
    const Ref added = add_placement(file_, frame, scale_of(links_.at(link)).length, std::string(name));
    file_.append(links_.at(link), "items", added);
    return added;
  }

  Ref write(const Joint& joint) {
    const Ref first = links_.at(joint.first)["represented_link"];
    const Ref second = links_.at(joint.second)["represented_link"];
    for (const Joint& known : old_.joints) {
      if (is_same(known, joint) && kept_.contains(first) && kept_.contains(second))
        return *kept_.emplace(file_, known.instance).first;
    }
    const JointType& type = type_of(joint);
    const std::vector<Range> ranges = all_ranges(joint);
    const bool has_range = std::ranges::any_of(ranges, [](const Range& one) { return one.lower || one.upper; });
    std::vector<std::string_view> entities{has_range ? type.pair_with_range : type.pair};
    if (has_range && joint.type == "homokinetic") entities.push_back(type.pair);
    const Ref pair = file_.add_blank(entities);
    const Placement back = joint.type == "prismatic" ? x_to_z.inverse() : Placement();
    file_.set(pair, "name", joint.name, "representation_item");
    file_.set(pair, "transform_item_1", add_frame(joint.first, joint.first_local * back));
    file_.set(pair, "transform_item_2", add_frame(joint.second, joint.second_local * back));
    file_.set(pair, "joint", file_.add("kinematic_joint", {joint.name, first, second}));
    const Scale scale = scale_of_pair(pair);
    if (joint.pitch) file_.set(pair, "pitch", *joint.pitch / scale.length);
    if (joint.skew) file_.set(pair, "input_skew_angle", *joint.skew / scale.angle);
    for (std::size_t i = 0; i < ranges.size(); ++i) {
      const Freedom& freedom = type.freedoms[i];
      const double unit = freedom.is_angle ? scale.angle : scale.length;
      const bool is_locked = ranges[i] == Range{0, 0};
      if (joint.type == "general")
        file_.set(pair, fmt::format("{}_{}", freedom.is_angle ? 'r' : 't', freedom.range.back()),
                  Item::enumerated(is_locked ? "f" : "t"));
      if (is_locked) continue;
      if (ranges[i].lower) file_.set(pair, fmt::format("lower_limit_{}", freedom.range), *ranges[i].lower / unit);
      if (ranges[i].upper) file_.set(pair, fmt::format("upper_limit_{}", freedom.range), *ranges[i].upper / unit);
    }
    return pair;
  }

  Ref relationship_of(const Ref& pair, const Joint& joint) {
    const Ref known = first_of(pair.users("pair_representation_relationship"));
    return known ? known
                 : file_.add("pair_representation_relationship",
                             {joint.name, joint.name, {}, links_.at(joint.first), links_.at(joint.second), pair});
  }

  void write_holder(const Refs& relationships, const Refs& joints) {
    const Ref base = links_.at(base_of(wanted_));
    const Ref context = holder_ ? holder_["context_of_items"] : context_of(main_representation(definition_));
    Ref topology = holder_["represented_topology"];
    if (topology.is("kinematic_topology_structure")) {
      file_.set(topology, "items", Item::list_of(joints));
    } else if (holder_.all("items") != relationships) {
      doomed_.push_back(topology);
      topology = file_.add("kinematic_topology_structure", {wanted_.name, Item::list_of(joints), context});
    }
    const std::vector<Item> record{wanted_.name, Item::list_of(relationships), context, topology};
    if (holder_)
      file_.replace(holder_, {{"mechanism_representation", record}});
    else
      holder_ = file_.add("mechanism_representation", record);
    if (const Ref tie = first_of(holder_.users("kinematic_property_mechanism_representation")))
      return file_.set(tie, "base", base);
    file_.add("kinematic_property_mechanism_representation",
              {file_.add("product_definition_kinematics", {"", {}, definition_}), holder_, base});
  }

  void write_mounts() {
    for (const auto& [role, mount, before] : {std::tuple(tool_placement, wanted_.tool, old_.tool),
                                              std::tuple(workpiece_placement, wanted_.workpiece, old_.workpiece)}) {
      const Ref link(file_, before ? old_.link(before->link).instance : 0);
      if (mount && kept_.contains(link) && mount->link == before->link && is_near(mount->local, before->local))
        continue;
      for (const Ref& item : representation_of_link(link).all("items")) {
        if (item.text("name") == role) doomed_.push_back(item);
      }
      if (mount) add_frame(mount->link, mount->local, role);
    }
  }

  void write(const State& state) {
    const auto known = std::ranges::find(old_.states, state.name, &State::name);
    if (known != old_.states.end() && known->values == state.values &&
        std::ranges::all_of(state.values, [&](const auto& one) { return kept_.contains(pairs_.at(one.first)); })) {
      kept_.emplace(file_, known->instance);
      return;
    }
    Refs values;
    for (const auto& [name, numbers] : state.values)
      values.push_back(add_pair_value(pairs_.at(name), wanted_.joint(name), numbers));
    file_.add("mechanism_state_representation",
              {state.name, Item::list_of(values), Item::of(model::Kind::derived), holder_});
  }

  void doom_errors(const Ref& pair) {
    for (const Ref& usage : error_usages_of(pair)) doomed_.push_back(usage["definition"]);
  }

  void write_errors(const Joint& joint) {
    const Ref pair = pairs_.at(joint.name);
    const std::vector<KinematicError> errors = errors_at(wanted_, joint);
    if (kept_.contains(pair) && errors == errors_at(old_, joint)) return;
    doom_errors(pair);
    add_errors(pair, joint, errors, holder_, definition_);
  }

  void remove_the_rest() {
    for (const Joint& joint : old_.joints) {
      const Ref pair(file_, joint.instance);
      if (kept_.contains(pair)) continue;
      doom_errors(pair);
      doomed_.insert(doomed_.end(), {pair, pair["joint"]});
      for (const Ref& frame : {pair["transform_item_1"], pair["transform_item_2"]}) {
        if (frame.users().size() == 2) doomed_.push_back(frame);
      }
    }
    const auto doom_others = [&](const auto& things) {
      for (const auto& one : things) {
        if (const Ref instance(file_, one.instance); !kept_.contains(instance)) doomed_.push_back(instance);
      }
    };
    doom_others(old_.links);
    doom_others(old_.states);
    if (std::ranges::any_of(doomed_, [](const Ref& one) { return bool(one); })) file_.remove(doomed_);
  }

  File& file_;
  const Mechanism& wanted_;
  const Mechanism& old_;
  Component assembly_;
  Ref definition_;
  Ref holder_;
  /// The links' representations and the joints' pairs, by name.
  std::map<std::string, Ref> links_, pairs_;
  std::set<Ref> kept_;
  Refs doomed_;
};

// Pairs that no mechanism gathers are taken to be the assembly's.
Mechanism stored_for(Tree& tree, const Component& assembly) {
  for (const Mechanism& one : tree.kinematics().mechanisms()) {
    if (Tree::node(assembly_of(tree, one)).link->content == Tree::node(assembly).link->content) return one;
  }
  return {};
}

Refs instances_of(File& file, const Mechanism& mechanism) {
  const Ref holder(file, mechanism.instance);
  Refs all{holder, holder["containing_property"], holder["structure_definition"]};
  for (const Joint& joint : mechanism.joints) {
    for (const Ref& usage : error_usages_of(all.emplace_back(file, joint.instance))) all.push_back(usage["definition"]);
  }
  for (const Link& link : mechanism.links) all.push_back(representation_of_link(all.emplace_back(file, link.instance)));
  return all;
}

}  // namespace

Mechanism Kinematics::store(const Mechanism& mechanism) {
  const Component assembly = assembly_of(*tree_, mechanism);
  check(*tree_, mechanism, assembly, stored_for(*tree_, assembly));
  tree_->prepare_to_edit({}, Need::ap242);
  const Mechanism old = stored_for(*tree_, assembly);
  const std::uint64_t id = MechanismWriter(*tree_, mechanism, assembly, old).holder().id();
  const std::vector<Mechanism> all = mechanisms();
  return *std::ranges::find(all, id, &Mechanism::instance);
}

void Kinematics::remove(const Mechanism& mechanism) {
  const Component assembly = assembly_of(*tree_, mechanism);
  tree_->prepare_to_edit(tree_->own_node(assembly).link->content);
  const Mechanism old = stored_for(*tree_, assembly);
  require(!old.joints.empty(), fmt::format("'{}' has no mechanism", assembly.name()));
  tree_->own().remove(instances_of(tree_->own(), old));
}

std::vector<Mechanism> detail::take_first_edition(Tree& tree) {
  File& file = tree.own();
  if (file.all("kinematic_pair").empty()) return {};
  std::vector<Mechanism> all = tree.kinematics().mechanisms();
  std::erase_if(all, [&](const Mechanism& one) {
    return one.joints.empty() || &Tree::node(assembly_of(tree, one)).link->content.file() != &file;
  });
  Refs doomed;
  std::set<Ref> owners;
  for (Mechanism& one : all) {
    const Component assembly = assembly_of(tree, one);
    try {
      require(owners.insert(Tree::node(assembly).link->content).second, "its product has another one");
      check(tree, one, assembly, {});
    } catch (const Error& error) {
      throw Error({file.name},
                  "this edit needs AP242, which cannot take the file's mechanism: " + error.diagnostic().message);
    }
    std::ranges::copy(instances_of(file, one), std::back_inserter(doomed));
  }
  file.remove(doomed);
  return all;
}

}  // namespace stepgraph::toolbox
