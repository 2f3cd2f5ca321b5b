// Writes the statements of one C++ function, keeping track of where each variable is.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>

#include "backend/catalogue.hpp"
#include "backend/descriptors.hpp"
#include "backend/frame_plan.hpp"

namespace scm2cpp::backend {

[[nodiscard]] std::string cpp_type(Representation representation);
// A whole line, or nothing for a span in the standard library.
[[nodiscard]] std::string line_directive(const source::SourceMap& sources, source::Span span);

struct PushedFrame {
  std::string descriptor;
  std::string words;
};

class Statements {
 public:
  Statements(Catalogue& catalogue, const Function& function, const FramePlan& plan,
             Descriptors& descriptors, bool has_line_directives);

  // The name of a variable's C++ local, which is declared on demand unless it is a parameter.
  [[nodiscard]] const std::string& local(Var var);
  [[nodiscard]] bool is_used(Var var) const { return uses_.contains(var); }
  [[nodiscard]] std::string declarations() const;
  [[nodiscard]] const std::string& text() const { return text_; }

  void line(const std::string& statement);
  void open(const std::string& header);
  void close();
  void label(const std::string& name);
  [[nodiscard]] std::size_t depth() const { return depth_; }

  // Starts a block and writes its instructions. What follows is for the block's transfer.
  void write_instructions(Label label);

  [[nodiscard]] std::string operand(Var var, Representation representation = Representation::value);
  [[nodiscard]] std::string condition(Var var, bool outcome);
  // Sets the target's parameters, and puts the live variables where it expects them.
  void prepare_jump(const Transfer& jump);
  // Writes what goes before a call, and returns the call itself.
  [[nodiscard]] std::string prepare_call(const Transfer& call);
  // Pushes the frame of a call of this same function, and sets the parameters for it.
  [[nodiscard]] PushedFrame prepare_recursion(const Transfer& call);

 private:
  // An instruction whose only use is the next one is written there, as a subexpression.
  struct Deferred {
    Var result;
    std::string expression;
    bool is_test;
  };

  void locate(SiteId site);
  void write_instruction(const Block& block, std::size_t index);
  [[nodiscard]] bool can_defer(const Block& block, std::size_t index) const;
  void write_closures(const Instruction& instruction);
  void write_collection(const Instruction& instruction, const Vars& live);
  [[nodiscard]] bool write_short_collection(const Vars& pointers);
  void write_moves(const Vars& parameters, const Vars& arguments);
  [[nodiscard]] PushedFrame push_frame(const Transfer& call);

  [[nodiscard]] std::string slot_content(Var var, Slot slot) const;
  void load(Var var);
  void save(Var var, Slot slot);

  Catalogue& catalogue_;
  const Program& program_;
  const Function& function_;
  const FramePlan& plan_;
  Descriptors& descriptors_;
  bool has_line_directives_;

  Identifiers identifiers_;
  std::unordered_map<Var, std::string> locals_;
  std::map<Representation, std::vector<std::string>> declared_;
  std::unordered_map<Var, std::size_t> uses_;

  std::string text_;
  std::string line_directive_;
  std::size_t depth_ = 1;
  FrameState state_;
  std::optional<Deferred> deferred_;
};

}  // namespace scm2cpp::backend
