#pragma once

#include <functional>
#include <vector>

namespace stepgraph::toolbox::detail {

/// Holds the steps that would undo the edits which are under way.
class Journal {
 public:
  /// One edit, which may lie within another. Its steps are kept until the outermost one ends.
  class Edit {
   public:
    explicit Edit(Journal& journal) : journal_(journal), first_step_(journal.steps_.size()) { ++journal_.depth_; }
    Edit(const Edit&) = delete;
    Edit& operator=(const Edit&) = delete;
    ~Edit() {
      if (--journal_.depth_ == 0) journal_.steps_.clear();
    }

    /// Runs its steps, the last one first.
    void undo() const {
      while (journal_.steps_.size() > first_step_) {
        journal_.steps_.back()();
        journal_.steps_.pop_back();
      }
    }

   private:
    Journal& journal_;
    std::size_t first_step_;
  };

  bool is_recording() const { return depth_ > 0; }

  /// Takes the step that undoes a change which is about to be made. Outside an edit, the step is dropped.
  template <class Step>
  void on_undo(Step step) {
    if (is_recording()) steps_.emplace_back(std::move(step));
  }

 private:
  std::vector<std::function<void()>> steps_;
  int depth_ = 0;
};

}  // namespace stepgraph::toolbox::detail
