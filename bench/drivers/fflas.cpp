// Usage: fflas float|double|int64 PRIME SIZE RUNS. Prints the seconds that PLUQ takes.
#include <fflas-ffpack/fflas-ffpack.h>
#include <givaro/modular-balanced.h>

#include <iostream>
#include <random>
#include <string>
#include <vector>

#include "timing.h"

template <class Element> double measure(int64_t prime, size_t size, int runs) {
  const Givaro::ModularBalanced<Element> field(prime);
  // Givaro's own generator is linear modulo 2^31 - 1, where it makes matrices of rank 1.
  std::mt19937_64 source;
  std::uniform_int_distribution<int64_t> balanced(-(prime / 2), prime / 2);
  Element *matrix = FFLAS::fflas_new(field, size, size);
  std::vector<size_t> row_swaps(size), col_swaps(size);
  const double time = best_of(
      runs, [&] { std::generate_n(matrix, size * size, [&] { return balanced(source); }); },
      [&] {
        const size_t rank = FFPACK::PLUQ(field, FFLAS::FflasNonUnit, size, size, matrix, size,
                                         row_swaps.data(), col_swaps.data());
        if (rank + 10 < size) throw std::runtime_error("the matrix is not random");
      });
  FFLAS::fflas_delete(matrix);
  return time;
}

int main(int argc, char **argv) {
  if (argc != 5) return 2;
  const std::string type = argv[1];
  const auto run = type == "float"    ? measure<float>
                   : type == "double" ? measure<double>
                                      : measure<int64_t>;
  std::cout << run(std::stoll(argv[2]), std::stoul(argv[3]), std::stoi(argv[4])) << '\n';
}
