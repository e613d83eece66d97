// The whole C++ interface. The C interface is sglmy.h.
#pragma once

#include <sglmy/balance.hpp>
#include <sglmy/barcode.hpp>
#include <sglmy/certificate.hpp>
#include <sglmy/chain.hpp>
#include <sglmy/classify.hpp>
#include <sglmy/compare.hpp>
#include <sglmy/complex.hpp>
#include <sglmy/control.hpp>
#include <sglmy/cover.hpp>
#include <sglmy/crosscheck.hpp>
#include <sglmy/draw.hpp>
#include <sglmy/error.hpp>
#include <sglmy/filtration.hpp>
#include <sglmy/graph.hpp>
#include <sglmy/homology.hpp>
#include <sglmy/induced.hpp>
#include <sglmy/io.hpp>
#include <sglmy/laplacian.hpp>
#include <sglmy/limits.hpp>
#include <sglmy/matrices.hpp>
#include <sglmy/morphism.hpp>
