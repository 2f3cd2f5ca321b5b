// Keeps dead variables out of the interpreter's frames, so that they hold on to nothing: the head
// of a stream must be collected while a callee walks down the stream.
#pragma once

#include <span>

#include "hosted/interpreter/bytecode.hpp"

namespace scm2cpp::hosted {

// Only so many slots of a frame are analysed. The rest are always traced, and must hold values.
inline constexpr Slot analysed_slots = 64;

// For each instruction of a clause, the slots that no later one reads, as FrameInfo::untraced.
[[nodiscard]] std::vector<Word> dead_slots_after(std::span<const Instruction> code);

}  // namespace scm2cpp::hosted
