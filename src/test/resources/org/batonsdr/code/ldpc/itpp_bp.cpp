// Decodes with IT++'s belief propagation, for as many iterations as the argument says.
// Reads the rows, columns and ones of a matrix, the place of each one, and then words of ratios. Prints each decided word.
#include <itpp/itcomm.h>
#include <cstdlib>
#include <iostream>

int main(int, char **arguments) {
  int rows, columns, ones;
  std::cin >> rows >> columns >> ones;
  itpp::LDPC_Parity checks(rows, columns);
  for (int row, column; ones-- > 0 && std::cin >> row >> column;) checks.set(row, column, 1);
  itpp::LDPC_Code code(&checks);
  code.set_exit_conditions(std::atoi(arguments[1]));
  for (itpp::vec ratios(columns);; std::cout << '\n') {
    for (int i = 0; i < columns; i++)
      if (!(std::cin >> ratios[i])) return 0;
    const itpp::vec decided = code.decode_soft_out(ratios);
    for (int i = 0; i < columns; i++) std::cout << (decided[i] < 0);
  }
}
