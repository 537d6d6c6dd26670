// Paths come from an index that edits keep up. These tests hold it against the rule, applied afresh.

#include <random>

#include "support/documents.hpp"

namespace test {
namespace {

std::string path_by_the_rule(const Component& component) {
  const std::optional<Component> parent = component.parent();
  if (!parent) return component.name();
  std::vector<Component> namesakes = parent->children();
  std::erase_if(namesakes, [&](const Component& sibling) { return sibling.name() != component.name(); });
  std::string path = path_by_the_rule(*parent) + "/" + component.name();
  if (namesakes.size() > 1)
    path += fmt::format("[{}]", std::ranges::find(namesakes, component) - namesakes.begin() + 1);
  return path;
}

void expect_paths_by_the_rule(const Assembly& assembly) {
  std::map<std::string, Component> first_with_path;
  for (const Component& component : assembly.components()) {
    const std::string path = path_by_the_rule(component);
    ASSERT_EQ(component.path(), path);
    first_with_path.emplace(path, component);
  }
  for (const auto& [path, component] : first_with_path) {
    if (path.find('/') == std::string::npos) continue;
    ASSERT_EQ(assembly.find(path), component) << path;
  }
}

TEST(ComponentPaths, FollowRandomRenamesAdditionsAndRemovals) {
  // Some of the names look like paths, and a blank one gives way to the product's id.
  const Lines names{"bolt", "nut", "bolt[2]", "nut/bolt", " "};
  std::mt19937 random(7);
  const auto pick = [&](const auto& choices) { return choices[random() % choices.size()]; };
  Assembly assembly = Document::create().assembly();
  const Component root = assembly.add("frame", "F-1");
  std::size_t most_components = 0;
  for (int step = 0; step < 200 && !HasFatalFailure(); ++step) {
    const std::vector<Component> all = assembly.components();
    most_components = std::max(most_components, all.size());
    const Component chosen = pick(all);
    const Component parent = chosen.parent().value_or(root);
    const auto action = all.size() > 40 ? 0 : random() % 6;
    if (chosen == root || action == 1) {
      assembly.add(pick(names), "bolt", chosen);
    } else if (action == 0) {
      assembly.remove(chosen);
    } else if (action == 2) {
      assembly.add(pick(names), "nut", parent);
    } else if (action == 3) {
      assembly.add_occurrence(chosen, parent, {});
    } else {
      assembly.rename(chosen, pick(names));
    }
    expect_paths_by_the_rule(assembly);
  }
  EXPECT_GT(most_components, 20U);
}

TEST(ComponentPaths, ANumberThatNoSiblingHasFindsNothing) {
  Assembly assembly = Document::create().assembly();
  const Component frame = assembly.add("frame", "F-1");
  assembly.add("nut", "N-1", frame);
  const Component second = assembly.add_occurrence(assembly.add("bolt", "B-1", frame), frame, {});
  EXPECT_EQ(assembly.find("frame/bolt[2]"), second);
  for (const char* path : {"frame/bolt", "frame/bolt[0]", "frame/bolt[3]", "frame/bolt[02]", "frame/bolt[-1]",
                           "frame/bolt[]", "frame/nut[1]", "frame/", "frame/nut/", "framed/nut"})
    EXPECT_THAT(error_of([&] { assembly.find(path); }), HasSubstr("no component is named")) << path;
}

}  // namespace
}  // namespace test
