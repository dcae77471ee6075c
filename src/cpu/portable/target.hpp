// The instructions and the namespace of the portable backend. See cpu/target.hpp.
//
// Plain C++ suits any backend. So one that has included its own target.hpp may then include a portable
// header, and gets the contents in its own namespace.
#pragma once

#ifndef JACOBI_BACKEND_BEGIN
#define JACOBI_BACKEND_BEGIN namespace jacobi::portable {
#define JACOBI_BACKEND_END }
#endif
