// Open CASCADE parses a STEP file, and builds no shape from it. Prints how many instances, and the seconds taken.

#include <STEPControl_Reader.hxx>
#include <StepData_StepModel.hxx>
#include <chrono>
#include <cstdlib>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  STEPControl_Reader reader;
  const auto start = std::chrono::steady_clock::now();
  if (reader.ReadFile(argv[1]) != IFSelect_RetDone) return 1;
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::cout << reader.StepModel()->NbEntities() << ' ' << taken.count() << '\n' << std::flush;
  std::_Exit(0);
}
