// Writes the manual page and the bash completion, while Adit is built. usage: adit-describe MANUAL COMPLETION

#include <cstdio>
#include <fstream>

#include "describe.hpp"

int main(int argc, char** argv) {
  if (argc == 3 && (std::ofstream(argv[1]) << adit::cli::manual_page()).flush() &&
      (std::ofstream(argv[2]) << adit::cli::bash_completion()).flush()) {
    return 0;
  }
  std::fputs("adit-describe: give two files that can be written\n", stderr);
  return 1;
}
