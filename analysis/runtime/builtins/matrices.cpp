// Linear algebra. The one file that includes Eigen.

// Vector instructions would change the order of additions from one processor to the next.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/LU>
#include <mutex>

#include "analysis/runtime/builtins/exact.hpp"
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

Matrix product(const Matrix& a, const Matrix& b, const std::function<void()>& poll) {
    // Columns are read as rows, which lie together in memory.
    const Matrix columns = b.transpose();
    Matrix result(a.rows(), b.cols());
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        poll();
        for (Eigen::Index column = 0; column < b.cols(); ++column) {
            const double* left = &a(row, 0);
            const double* right = &columns(column, 0);
            double sum = left[0] * right[0];
            for (Eigen::Index each = 1; each < a.cols(); ++each) sum += left[each] * right[each];
            for (Eigen::Index each = 0; sum == 0 && each < a.cols(); ++each) {
                if (left[each] != 0 && right[each] != 0 && left[each] * right[each] == 0)
                    fail("an element is too small to represent");
            }
            result(row, column) = sum;
        }
    }
    return result;
}

// `a * b - c * d`
double cross_term(double a, double b, double c, double d, const EditionRules& rules) {
    const auto vanishes = [](double x, double y) { return x * y == 0 && x != 0 && y != 0; };
    const RoundedOnce term = rules.stepwise_cross
                                 ? RoundedOnce{a * b - c * d, vanishes(a, b) || vanishes(c, d)}
                                 : sum_of_products(a, b, -c, d);
    if (term.underflows) fail("an element is too small to represent");
    return term.value;
}

Matrix cross(const Matrix& a, const Matrix& b, const EditionRules& rules) {
    Matrix result(3, 1);
    for (Eigen::Index i = 0; i < 3; ++i)
        result(i) = cross_term(a((i + 1) % 3), b((i + 2) % 3), a((i + 2) % 3), b((i + 1) % 3), rules);
    return result;
}

// Scales each row by a power of two, so that its greatest element is about 1. Gives those powers.
std::vector<int> equilibrate(Matrix& a) {
    std::vector<int> exponents(a.rows());
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        std::frexp(a.row(row).cwiseAbs().maxCoeff(), &exponents[row]);
        for (double& each : a.row(row)) each = std::ldexp(each, 1 - exponents[row]);
        --exponents[row];
    }
    return exponents;
}

double determinant(Matrix a) {
    // The scales of the rows are factors too. Without them, elimination could leave the range of reals.
    std::vector<double> factors;
    for (const int exponent : equilibrate(a)) factors.push_back(std::ldexp(1.0, exponent));
    const Eigen::PartialPivLU<Matrix> lu(a);
    for (const double pivot : lu.matrixLU().diagonal()) factors.push_back(finite(pivot, "the determinant"));
    factors.push_back(static_cast<double>(lu.permutationP().determinant()));
    const RoundedOnce result = exact_product(factors);
    if (result.underflows) fail("the determinant is too small to represent");
    return finite(result.value, "the determinant");
}

Matrix solved(Matrix a, Matrix b, const std::function<void()>& poll) {
    // Rows are scaled alike first, so that a small pivot means a singular matrix rather than small units.
    const std::vector<int> exponents = equilibrate(a);
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        for (double& each : b.row(row)) each = std::ldexp(each, -exponents[row]);
    }
    const Eigen::PartialPivLU<Matrix> factors(a);
    // A pivot that is this small a share of its row leaves the answer hardly a correct digit.
    const double least_share = 64 * std::numeric_limits<double>::epsilon() * static_cast<double>(a.rows());
    for (Eigen::Index row = 0; row < a.rows(); ++row) {
        const Eigen::Index place = factors.permutationP().indices()(row);
        if (!(std::abs(factors.matrixLU()(place, place)) > least_share * a.row(row).cwiseAbs().maxCoeff()))
            fail("the matrix is singular, or too nearly so");
    }
    poll();
    return factors.solve(b);
}

Matrix solution(const Matrix& a, const Matrix& b, const EditionRules& rules,
                const std::function<void()>& poll) {
    Matrix x = solved(a, b, poll);
    const double size = x.cwiseAbs().maxCoeff();
    const double wanted = b.cwiseAbs().maxCoeff();
    if (size == 0 && wanted > 0) fail("the solution is too small to represent");
    if (rules.residual_can_overflow && std::isfinite(size))
        finite(a.cwiseAbs().rowwise().sum().maxCoeff() * size + wanted, "the check of the solution");
    return x;
}

}  // namespace

Value transposed(const Value& matrix) {
    return value_of(matrix_of(matrix).transpose(), 2);
}

Value matrix_function(Builtin function, std::span<const Value> arguments, const EditionRules& rules,
                      const std::function<void()>& poll) {
    // Eigen would size its blocks to this processor's caches, and that too changes the order of additions.
    static std::once_flag sized;
    std::call_once(sized, [] { Eigen::setCpuCacheSizes(32 << 10, 256 << 10, 2 << 20); });
    poll();
    const Matrix a = matrix_of(arguments[0]);
    const Matrix b = arguments.size() > 1 ? matrix_of(arguments[1]) : Matrix();
    switch (function) {
        case Builtin::Dot: return value_of(product(a.transpose(), b, poll), 0);
        case Builtin::Outer: return value_of(product(a, b.transpose(), poll), 2);
        case Builtin::Matmul: return value_of(product(a, b, poll), 2);
        case Builtin::Transpose: return transposed(arguments[0]);
        case Builtin::Trace: return Value(finite(a.trace(), "the trace"));
        case Builtin::Det: return Value(determinant(a));
        case Builtin::Inverse: return value_of(solved(a, Matrix::Identity(a.rows(), a.rows()), poll), 2);
        case Builtin::Solve: return value_of(solution(a, b, rules, poll), 1);
        default: return value_of(cross(a, b, rules), 1);
    }
}

}  // namespace graphcal
