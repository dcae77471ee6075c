// The instructions and the namespace of the portable backend. See cpu/target.hpp.
#pragma once

#define JACOBI_BACKEND_BEGIN namespace jacobi::portable {
#define JACOBI_BACKEND_END }
