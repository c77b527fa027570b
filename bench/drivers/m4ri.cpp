// Usage: m4ri SIZE RUNS. Prints the seconds that PLUQ takes modulo 2.
#include <m4ri/m4ri.h>

#include <iostream>
#include <string>

#include "timing.h"

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const int size = std::stoi(argv[1]);
  mzd_t *matrix = mzd_init(size, size);
  mzp_t *row_swaps = mzp_init(size), *col_swaps = mzp_init(size);
  std::cout << best_of(std::stoi(argv[2]), [&] { mzd_randomize(matrix); },
                       [&] { mzd_pluq(matrix, row_swaps, col_swaps, 0); })
            << '\n';
}
