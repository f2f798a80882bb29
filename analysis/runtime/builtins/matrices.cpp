// Linear algebra. The one file that includes Eigen.

// Vector instructions would change the order of additions from one processor to the next.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/LU>

#include "analysis/runtime/builtins/functions.hpp"
#include "analysis/runtime/values/failure.hpp"

namespace graphcal {
namespace {

using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// A vector is one column.
Matrix matrix_of(const Value& value) {
    const Array& array = value.array();
    return Eigen::Map<const Matrix>(array.reals.data(), array.shape[0],
                                    array.shape.size() > 1 ? array.shape[1] : 1);
}

Value value_of(const Matrix& matrix, size_t rank) {
    std::vector<double> reals(matrix.data(), matrix.data() + matrix.size());
    for (const double each : reals) finite(each, "an element");
    std::vector<std::uint32_t> shape{static_cast<std::uint32_t>(matrix.rows()),
                                     static_cast<std::uint32_t>(matrix.cols())};
    shape.resize(rank);
    return rank == 0 ? Value(reals[0]) : array_of(std::move(shape), std::move(reals));
}

Matrix product(const Matrix& a, const Matrix& b) {
    Matrix result = a.lazyProduct(b);
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        for (Eigen::Index column = 0; column < b.cols(); ++column) {
            for (Eigen::Index each = 0; result(row, column) == 0 && each < a.cols(); ++each) {
                if (a(row, each) != 0 && b(each, column) != 0 && a(row, each) * b(each, column) == 0)
                    fail("an element is too small to represent");
            }
        }
    }
    return result;
}

double determinant(const Matrix& a) {
    const Eigen::PartialPivLU<Matrix> factors(a);
    const double result = factors.determinant() + 0.0;
    if (result == 0 && factors.matrixLU().diagonal().cwiseAbs().minCoeff() > 0)
        fail("the determinant is too small to represent");
    return finite(result, "the determinant");
}

Matrix solved(Matrix a, Matrix b) {
    // Rows are scaled alike first, so that a small pivot means a singular matrix rather than small units.
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        int exponent = 0;
        std::frexp(a.row(row).cwiseAbs().maxCoeff(), &exponent);
        a.row(row) *= std::ldexp(1.0, -exponent);
        b.row(row) *= std::ldexp(1.0, -exponent);
    }
    const Eigen::PartialPivLU<Matrix> factors(a);
    // A pivot that is this small a share of its row leaves the answer hardly a correct digit.
    const double least_share = 64 * std::numeric_limits<double>::epsilon() * static_cast<double>(a.rows());
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        const Eigen::Index place = factors.permutationP().indices()(row);
        if (!(std::abs(factors.matrixLU()(place, place)) > least_share * a.row(row).cwiseAbs().maxCoeff()))
            fail("the matrix is singular, or too nearly so");
    }
    return factors.solve(b);
}

}  // namespace

Value matrix_function(Builtin function, std::span<const Value> arguments) {
    const Matrix a = matrix_of(arguments[0]);
    const Matrix b = arguments.size() > 1 ? matrix_of(arguments[1]) : Matrix();
    switch (function) {
        case Builtin::Dot: return value_of(product(a.transpose(), b), 0);
        case Builtin::Outer: return value_of(product(a, b.transpose()), 2);
        case Builtin::Matmul: return value_of(product(a, b), 2);
        case Builtin::Transpose: return value_of(a.transpose(), 2);
        case Builtin::Trace: return Value(finite(a.trace(), "the trace"));
        case Builtin::Det: return Value(determinant(a));
        case Builtin::Inverse: return value_of(solved(a, Matrix::Identity(a.rows(), a.rows())), 2);
        case Builtin::Solve: return value_of(solved(a, b), 1);
        default: {
            Matrix cross(3, 1);
            for (Eigen::Index i = 0; i < 3; ++i)
                cross(i) = a((i + 1) % 3) * b((i + 2) % 3) - a((i + 2) % 3) * b((i + 1) % 3);
            return value_of(cross, 1);
        }
    }
}

}  // namespace graphcal
