#include "hosted/repl/line_editor.hpp"

#include <dlfcn.h>
#include <histedit.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <span>
#include <utility>

#include "core/objects/utf8.hpp"
#include "hosted/repl/repl_state.hpp"
#include "platform/names.hpp"

namespace scm2cpp::hosted {
namespace {

constexpr int history_size = 1000;
constexpr std::size_t most_completions_listed = 100;

// The functions of libedit that are used.
struct Libedit {
  decltype(&el_init) init;
  decltype(&el_end) end;
  decltype(&el_set) set;
  decltype(&el_source) source;
  decltype(&el_gets) gets;
  decltype(&el_line) line;
  decltype(&el_insertstr) insert;
  decltype(&history_init) init_history;
  decltype(&history_end) end_history;
  decltype(&::history) history;
};

std::optional<Libedit> load_libedit() {
  for (const char* name : libedit_files) {
    auto* const handle = dlopen(name, RTLD_NOW);
    if (handle == nullptr) continue;
    const auto find = [handle]<class Pointer>(Pointer& pointer, const char* symbol) {
      pointer = reinterpret_cast<Pointer>(dlsym(handle, symbol));
      return pointer != nullptr;
    };
    Libedit edit{};
    if (find(edit.init, "el_init") && find(edit.end, "el_end") && find(edit.set, "el_set") &&
        find(edit.source, "el_source") && find(edit.gets, "el_gets") &&
        find(edit.line, "el_line") && find(edit.insert, "el_insertstr") &&
        find(edit.init_history, "history_init") && find(edit.end_history, "history_end") &&
        find(edit.history, "history")) {
      return edit;
    }
  }
  return std::nullopt;
}

// Empty if there is nowhere to keep it.
std::string history_path() {
  const char* const state = std::getenv("XDG_STATE_HOME");
  const char* const home = std::getenv("HOME");
  const bool has_state = state != nullptr && *state == '/';
  if (!has_state && (home == nullptr || *home == '\0')) return "";
  const std::string folder = (has_state ? state : std::string(home) + "/.local/state") + "/scm2cpp";
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  return error ? "" : folder + "/history";
}

std::string_view common_prefix(std::string_view left, std::string_view right) {
  std::size_t size = std::ranges::mismatch(left, right).in1 - left.begin();
  while (size > 0 && size < left.size() && is_continuation_byte(left[size])) --size;
  return left.substr(0, size);
}

void list_completions(std::span<const std::string> names) {
  constexpr std::size_t line_width = 80;
  std::size_t column = line_width;
  for (const std::string& name : names.first(std::min(names.size(), most_completions_listed))) {
    const bool fits = column + 2 + name.size() < line_width;
    std::printf("%s%s", fits ? "  " : "\n", name.c_str());
    column = (fits ? column + 2 : 0) + name.size();
  }
  if (names.size() > most_completions_listed) {
    std::printf("\n... and %zu more", names.size() - most_completions_listed);
  }
  std::printf("\n");
}

class TerminalEditor : public LineEditor {
 public:
  TerminalEditor(const Libedit& edit, NameSource names)
      : edit_(edit),
        names_(std::move(names)),
        editor_(edit.init("scm2cpp", stdin, stdout, stderr)),
        history_(edit.init_history()) {
    runtime().repl->editor = this;
    edit_.history(history_, &event_, H_SETSIZE, history_size);
    edit_.history(history_, &event_, H_SETUNIQUE, 1);
    if (!history_file_.empty()) edit_.history(history_, &event_, H_LOAD, history_file_.c_str());
    edit_.set(editor_, EL_HIST, edit_.history, history_);
    edit_.set(editor_, EL_EDITOR, "emacs");
    edit_.set(editor_, EL_SIGNAL, 1);
    edit_.set(
        editor_, EL_PROMPT, +[](EditLine* /*editor*/) { return current().prompt_.data(); });
    edit_.set(
        editor_, EL_ADDFN, "complete", "Complete a name",
        +[](EditLine* /*editor*/, int /*key*/) { return current().complete(); });
    edit_.set(editor_, EL_BIND, "^I", "complete", nullptr);
    edit_.set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    edit_.set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    edit_.set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    edit_.source(editor_, nullptr);
  }
  TerminalEditor(const TerminalEditor&) = delete;
  TerminalEditor& operator=(const TerminalEditor&) = delete;
  ~TerminalEditor() override {
    edit_.end(editor_);
    edit_.end_history(history_);
  }

  std::optional<std::string> read_line(std::string_view prompt) override {
    prompt_ = prompt;
    int count = 0;
    errno = 0;
    if (const char* const line = edit_.gets(editor_, &count)) return line;
    return errno == EINTR ? std::optional<std::string>("") : std::nullopt;
  }

  void remember(const std::string& entry) override {
    const std::string trimmed = entry.substr(0, entry.find_last_not_of(" \n") + 1);
    if (trimmed.empty()) return;
    edit_.history(history_, &event_, H_ENTER, trimmed.c_str());
    if (!history_file_.empty()) edit_.history(history_, &event_, H_SAVE, history_file_.c_str());
  }

 private:
  // Extends the word before the cursor as far as the names agree, or else lists them.
  unsigned char complete() {
    const LineInfo& line = *edit_.line(editor_);
    const std::string_view before(line.buffer, line.cursor);
    const std::string word(before.substr(before.find_last_of(" \t\n()[]'`,@\";") + 1));
    // With no word, a tab is indentation, as it is in pasted code.
    if (word.empty()) return insert("  ");
    std::vector<std::string> names = names_();
    std::erase_if(names, [&](const std::string& name) { return !name.starts_with(word); });
    if (names.empty()) return CC_ERROR;
    const std::string_view shared = common_prefix(names.front(), names.back());
    if (shared.size() > word.size()) return insert(std::string(shared.substr(word.size())));
    if (names.size() == 1) return insert(" ");
    list_completions(names);
    return CC_REDISPLAY;
  }

  unsigned char insert(const std::string& text) {
    return edit_.insert(editor_, text.c_str()) == 0 ? CC_REFRESH : CC_ERROR;
  }

  // For libedit's callbacks, which are plain functions.
  static TerminalEditor& current() { return static_cast<TerminalEditor&>(*runtime().repl->editor); }

  Libedit edit_;
  NameSource names_;
  EditLine* editor_;
  History* history_;
  HistEvent event_{};
  std::string history_file_ = history_path();
  std::string prompt_;
};

}  // namespace

std::unique_ptr<LineEditor> LineEditor::open(NameSource names) {
  const std::optional<Libedit> edit = load_libedit();
  if (!edit) return nullptr;
  // Source text is UTF-8 in every locale, and libedit drops the characters that its locale lacks.
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::setlocale(LC_CTYPE, "");
  return std::make_unique<TerminalEditor>(*edit, std::move(names));
}

}  // namespace scm2cpp::hosted
