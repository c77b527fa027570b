#pragma once
#include <algorithm>
#include <chrono>
#include <limits>

// The shortest time, in seconds, that `work` takes in some runs. `prepare` is not timed.
template <class Prepare, class Work> double best_of(int runs, Prepare prepare, Work work) {
  using Clock = std::chrono::steady_clock;
  double shortest = std::numeric_limits<double>::infinity();
  while (runs-- > 0) {
    prepare();
    const auto before = Clock::now();
    work();
    shortest = std::min(shortest, std::chrono::duration<double>(Clock::now() - before).count());
  }
  return shortest;
}
