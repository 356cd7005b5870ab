#include "cli/commands/commands.h"

#include "techniques/techniques.h"

namespace xylem::cli {

Program Xylem() {
  Program program = {"xylem", "Query XML of any size.",
                     "xylem query --count '//keyword' auctions.xml"};
  for (const auto make : {MakeQueryCommand, MakeCheckCommand, MakeInfoCommand,
                          MakeAdviseCommand}) {
    program.commands.push_back(make());
  }
  for (const Technique& technique : Techniques()) {
    if (technique.kind == Technique::Kind::kStore)
      program.commands.push_back(MakeBuildCommand(technique));
  }
  for (const auto make : {MakeRestoreCommand, MakeEditCommand})
    program.commands.push_back(make());
  return program;
}

}  // namespace xylem::cli
