// Prints the name of the kernel that OpenBLAS uses, and its multiply-adds a second.
#include <cblas.h>

#include <iostream>
#include <vector>

#include "timing.h"

int main() {
  const int n = 1200;
  std::vector<double> a(n * n, 3), b(n * n, 5), c(n * n);
  const double time = best_of(8, [] {}, [&] {
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a.data(), n, b.data(), n, 0,
                c.data(), n);
  });
  std::cout << openblas_get_corename() << ' ' << 1.0 * n * n * n / time << '\n';
}
