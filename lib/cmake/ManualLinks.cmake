# Runs at installation. The manual links to the sources, of which only the paper's graphs are installed with it.
# Links to those are redirected, and the others become plain text.
get_filename_component(manual "${manual}" ABSOLUTE BASE_DIR "${CMAKE_INSTALL_PREFIX}")
file(GLOB pages "$ENV{DESTDIR}${manual}/*.md")
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  string(REPLACE "](../proofs/paper" "](paper" text "${text}")
  string(REGEX REPLACE "\\[([^][]*)\\]\\(\\.\\./[^)]*\\)" "\\1" text "${text}")
  file(WRITE "${page}" "${text}")
endforeach()
