// Usage: linbox PRIME FILE.sms. Prints the rank that LinBox's sparse elimination finds.
#include <linbox/linbox-config.h>

#include <givaro/modular.h>
#include <linbox/matrix/sparse-matrix.h>
#include <linbox/solutions/rank.h>
#include <linbox/util/matrix-stream.h>

#include <fstream>
#include <iostream>
#include <string>

using Field = Givaro::Modular<double>;

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  const Field field(std::stod(argv[1]));
  std::ifstream file(argv[2]);
  LinBox::MatrixStream<Field> entries(field, file);
  LinBox::SparseMatrix<Field, LinBox::SparseMatrixFormat::SparseSeq> matrix(entries);
  size_t rank = 0;
  LinBox::rankInPlace(rank, matrix, LinBox::Method::SparseElimination());
  std::cout << rank << '\n';
}
