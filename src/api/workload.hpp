// Runs a batch or a table with the memory, the threads and the progress reports that the options ask for.
#pragma once

#include "runtime/crew.hpp"
#include "runtime/memory.hpp"

namespace jacobi {

// Calls work(crew, shared scratch). One block serves all the threads, so a failed allocation comes before any
// result is written. The caller must not be inlined into a loop.
template <class Work>
JACOBI_INLINE jacobi_status run_workload(const Workload& workload, StackRoom room,
                                         const jacobi_options& options, const Work& work) {
  const size_t threads = options.threads == 1 ? 1 : workload.threads(options.threads);
  const size_t limbs = workload.memory_size(threads);
  const Memory memory = JACOBI_MEMORY(limbs, room, options);
  if (memory.failed()) return JACOBI_NO_MEMORY;

  Scratch scratch = memory.scratch();
  Crew crew(workload, threads, options, scratch);
  work(crew, scratch);
  return crew.cancelled() ? JACOBI_CANCELLED : JACOBI_OK;
}

// The same for items that do not depend on each other: calls body(piece) for pieces that cover them all.
template <class Body>
JACOBI_INLINE jacobi_status run_in_pieces(const Workload& workload, const jacobi_options& options,
                                          const Body& body) {
  // A few words take less time than setting up a crew.
  if (workload.thread_limbs == 0 && workload.is_light(workload.count)) {
    Monitor silent;
    body(Piece{0, workload.count, silent, Scratch({})});
    return JACOBI_OK;
  }
  return run_workload(workload, StackRoom::usual, options,
                      [&](Crew& crew, Scratch /*shared*/) { crew.share(0, workload.count, body); });
}

}  // namespace jacobi
