#pragma once

#include <mutex>

#include "stepgraph/stepgraph.hpp"
#include "uploads.hpp"

namespace stepgraph::server {

/// What a server has open: its inputs, and the files that were dropped on it. An edit goes to a copy in a temporary
/// folder, so the user's own files never change.
class Session {
 public:
  enum class Role { model, design, rules, extension, dictionary };
  struct File {
    std::string name;
    Role role;
    Input input;
    /// It is empty for a model of a store.
    std::filesystem::path path;
  };
  /// The model that was last looked at.
  struct View {
    std::string name;
    /// This is the model alone.
    toolbox::Document stated;
    /// This has the product model attached, if there is one.
    toolbox::Document informed;
  };

  Session(std::vector<Input> inputs, DatasetOptions options, Diagnostics& diagnostics);

  /// Any thread may call this. It follows a store that a load has changed.
  Dataset dataset() const;

  /// A thread must hold this while it uses any of the members below.
  std::mutex mutex;

  /// `open` forgets it.
  std::optional<View> view;

  const std::vector<File>& files() const { return files_; }
  std::vector<File> files(Role role) const;
  /// Throws if no such file is open.
  const File& find(const std::string& name, Role role) const;
  /// Returns the server's options, with the extensions and rules among the open files.
  DatasetOptions options() const;

  /// Keeps a file until `open`, where it takes the place of any file of its name.
  void receive(const std::string& name, const std::string& content);
  /// Opens the files that were received. If that fails, all stays as it was.
  void open(Diagnostics& diagnostics);
  void close(const std::string& name, Diagnostics& diagnostics);
  void replace(const File& model, const toolbox::Document& edited, Diagnostics& diagnostics);

 private:
  /// Maps a file's name to where its content is kept. An empty path means that the file is closed.
  using Changes = std::map<std::string, std::filesystem::path>;

  std::vector<File> list(Diagnostics& diagnostics) const;
  Dataset load(const std::vector<File>& files, Diagnostics& diagnostics) const;
  std::string state_of_stores() const;

  std::vector<Input> inputs_;
  DatasetOptions options_;
  Uploads uploads_;
  /// These changes to the inputs are in force.
  Changes applied_;
  /// These wait for `open`.
  Changes pending_;
  std::vector<File> files_;

  mutable std::mutex dataset_mutex_;
  mutable std::optional<Dataset> dataset_;
  /// The stores among the inputs were in this state when the dataset was loaded.
  mutable std::string loaded_state_;
};

}  // namespace stepgraph::server
