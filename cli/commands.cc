#include "cli/commands.h"

namespace xylem::cli {

Program Xylem() {
  Program program = {"xylem", "Query XML of any size.",
                     "xylem query --count '//keyword' auctions.xml"};
  for (const auto make :
       {MakeQueryCommand, MakeCheckCommand, MakeInfoCommand, MakeAdviseCommand,
        MakeCompressCommand, MakePartitionCommand, MakeIndexCommand,
        MakeXbwCommand, MakeRestoreCommand, MakeEditCommand}) {
    program.commands.push_back(make());
  }
  return program;
}

}  // namespace xylem::cli
