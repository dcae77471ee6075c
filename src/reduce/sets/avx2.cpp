#include "kernels/avx2/digit_products.hpp"
#include "kernels/x86/words.hpp"
// The rest builds on the set's own.
#include "kernels/generic/digit_pair.hpp"
#include "reduce/binary_rounds.hpp"
#include "reduce/euclid_steps.hpp"
#include "reduce/lehmer_steps.hpp"

namespace jacobi::avx2 {

const Loops kLoops{reduce_words<Limb>,        reduce_words<Wide>,         binary_rounds,
                   euclid_steps<JacobiState>, euclid_steps<NoObserver>,   lehmer_steps<JacobiState>,
                   lehmer_steps<NoObserver>,  WorkingPair::kShortestStage};

}  // namespace jacobi::avx2
