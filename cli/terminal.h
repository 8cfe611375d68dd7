// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>

namespace ltac::cli {

/// Whoever read our standard output has gone. It unwinds the command, and the program ends quietly.
struct ClosedPipe {};

/// Writes to standard output. Throws ClosedPipe, or fuzz::RunError on any other error.
void print(std::string_view text);
void flush();

/// Writes a line of progress or diagnostics to standard error.
void note(std::string_view line);

enum class Stream { Out, Error };
enum class Colour { Bold = 1, Dim = 2, Red = 31, Green = 32, Yellow = 33, Cyan = 36 };

bool is_terminal(Stream stream);
/// `text` in colour if the stream is a terminal and NO_COLOR is not set.
std::string paint(Colour colour, std::string_view text, Stream stream = Stream::Out);

/// Lines that each end in a line feed, with `spaces` before each.
std::string indent(std::string_view lines, std::size_t spaces);

}  // namespace ltac::cli
