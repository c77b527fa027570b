// Usage: peak PATH. Prints the multiply-adds a second that the instructions of a kernel path reach
// with no memory traffic: on 16-bit factors, on 8-bit factors, and, for comparison, on doubles.
#include <iostream>
#include <string>

#include "timing.h"

// Twelve independent sums in registers 0 to 11, from factors in 12 and 13.
#define RATE(products, step)                                                                    \
  rate(products, [] {                                                                           \
    asm volatile("vzeroall");                                                                   \
    for (int turn = 0; turn < TURNS; turn++)                                                    \
      asm volatile(".irp sum,0,1,2,3,4,5,6,7,8,9,10,11\n" step "\n.endr" ::                     \
                       : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8", \
                         "xmm9", "xmm10", "xmm11", "xmm14");                                    \
  })
#define FUSED(op, r) op " %%" r "12, %%" r "13, %%" r "\\sum"
#define PAIRED(mul, add, r) \
  mul " %%" r "12, %%" r "13, %%" r "14\n" add " %%" r "14, %%" r "\\sum, %%" r "\\sum"

constexpr int TURNS = 10'000'000;

template <class Loop> double rate(int products, Loop loop) {
  return 12.0 * TURNS * products / best_of(15, [] {}, loop);
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
#ifdef __x86_64__
  const std::string path = argv[1];
  if (path == "avx2")
    std::cout << RATE(16, PAIRED("vpmaddwd", "vpaddd", "ymm")) << ' '
              << RATE(32, PAIRED("vpmaddubsw", "vpaddw", "ymm")) << ' '
              << RATE(4, FUSED("vfmadd231pd", "ymm")) << '\n';
  if (path == "avx512")
    std::cout << RATE(32, PAIRED("vpmaddwd", "vpaddd", "zmm")) << ' '
              << RATE(64, PAIRED("vpmaddubsw", "vpaddw", "zmm")) << ' '
              << RATE(8, FUSED("vfmadd231pd", "zmm")) << '\n';
  if (path == "avx512-vnni")
    std::cout << RATE(32, FUSED("vpdpwssd", "zmm")) << ' ' << RATE(64, FUSED("vpdpbusd", "zmm"))
              << ' ' << RATE(8, FUSED("vfmadd231pd", "zmm")) << '\n';
#endif
}
