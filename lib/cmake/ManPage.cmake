# Writes sglmy.1 from the program's own help, so that the two cannot differ.
# Usage: cmake -DPROGRAM=path -DVERSION=x.y.z -P ManPage.cmake
cmake_minimum_required(VERSION 3.22)

function(help_of result)
  execute_process(COMMAND ${PROGRAM} ${ARGN} --help OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

function(to_roff result text)
  string(REPLACE "\\" "\\e" text "${text}")
  string(REGEX REPLACE "\n([.'])" "\n\\\\&\\1" text "${text}")
  string(REGEX REPLACE "\nUsage: ([^\n]*)" "\n.PP\n\\\\fB\\1\\\\fR" text "${text}")
  string(REGEX REPLACE "\n  (sglmy [^\n]*)" "\n.IP\n\\1" text "${text}")
  # An option and its help stand in two columns, unless the option is long: then its help is on the next line.
  string(REGEX REPLACE "\n   +" "  " text "${text}")
  string(REGEX REPLACE "\n  ([^ \n]+( [^ \n]+)*)  +" "\n.TP\n\\\\fB\\1\\\\fR\n" text "${text}")
  string(REGEX REPLACE "\n\n+" "\n.PP\n" text "${text}")
  string(REPLACE "-" "\\-" text "${text}")
  string(REPLACE "'" "\\(aq" text "${text}")
  string(STRIP "${text}" text)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

help_of(overview)
string(REGEX MATCH "\nSubcommands:(\n [^\n]*)+" listing "${overview}")
string(REGEX MATCHALL "\n  [a-z]+" names "${listing}")
list(TRANSFORM names STRIP)

help_of(text homology)
string(REGEX MATCH "\nReading a graph:((\n [^\n]*)+)" shared_options "${text}")
to_roff(reading "${CMAKE_MATCH_1}")

set(commands "")
foreach(name IN LISTS names)
  help_of(text ${name})
  string(REPLACE "${shared_options}" "\nIt also takes the options under READING A GRAPH." text "${text}")
  string(REGEX REPLACE "\n(Positionals:|Options:|  -h,--help [^\n]*)" "" text "${text}")
  to_roff(text "${text}")
  string(APPEND commands "\n.SS sglmy ${name}\n${text}")
endforeach()
string(STRIP "${commands}" commands)
configure_file(${CMAKE_CURRENT_LIST_DIR}/sglmy.1.in sglmy.1 @ONLY)
