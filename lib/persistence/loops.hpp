// Cycles of degree 1 as closed walks in the double cover: +1 along an arrow and -1 against one. Over GF(2),
// where the sheets are one, a walk may end in the other sheet.
#pragma once

#include "persistence/cocycles.hpp"
#include "persistence/timeline.hpp"

#include <sglmy/chain.hpp>

namespace sglmy::detail::persistence {

/// A shortest closed walk through an arrow at which a class is born, on earlier arrows otherwise.
Chain shortest_loop(const Timeline& timeline, const Arithmetic& ring, Time born, Work& work);

/// The same among those on which all these cocycles vanish. Empty if a search of bounded size finds none.
Chain bounding_loop(const Timeline& timeline, const Arithmetic& ring, Time born, Cocycles& cocycles,
                    Work& work);
}  // namespace sglmy::detail::persistence
