#include "analysis/runtime/program/operands.hpp"

namespace graphcal {
namespace {

using Operands = std::vector<InstructionId>;

Operands present(Operands operands) {
    std::erase(operands, no_instruction);
    return operands;
}

}  // namespace

std::vector<InstructionId> operands_of(const Program& program, const Instruction& at) {
    const auto list = [&](InstructionList members, Operands before = {}) {
        before.insert(before.end(), program.list(members).begin(), program.list(members).end());
        return present(std::move(before));
    };
    using namespace instr;
    switch (at.op) {
        case Op::Real:
        case Op::Integer:
        case Op::Constant:
        case Op::Input:
        case Op::Local:
        case Op::Fail: return {};
        case Op::Negate:
        case Op::ToReal:
        case Op::Not: return {at.as<Unary>().operand};
        case Op::WholePower:
        case Op::RationalPower: return {base_of(at)};
        case Op::Coordinate: return {at.as<Coordinate>().key};
        case Op::UnitScale: return {at.as<UnitScale>().scale};
        case Op::Field: return {at.as<Field>().record};
        case Op::For: return {at.as<For>().body};
        case Op::Sequence: return list(at.as<Sequence>().steps);
        case Op::Math:
        case Op::Function: return list(at.as<Apply>().arguments);
        case Op::Plugin: return list(at.as<Plugin>().arguments);
        case Op::Construct: return list(at.as<Construct>().fields);
        case Op::Collect: return list(at.as<Collect>().entries);
        case Op::Overlay: return list(at.as<Overlay>().cells, {at.as<Overlay>().array});
        case Op::Call: return list(at.as<Call>().arguments);
        case Op::CompareReal:
        case Op::CompareInt:
        case Op::CompareValue: return {at.as<Compare>().left, at.as<Compare>().right};
        case Op::Within: return {at.as<Within>().actual, at.as<Within>().expected, at.as<Within>().margin};
        case Op::Shift: return {at.as<Shift>().instant, at.as<Shift>().seconds};
        case Op::ComplexArithmetic:
            return {at.as<ComplexArithmetic>().left, at.as<ComplexArithmetic>().right};
        case Op::If: return {at.as<If>().condition, at.as<If>().then, at.as<If>().otherwise};
        case Op::Show: return present({at.as<Show>().value, at.as<Show>().scale});
        case Op::Bounds:
            return present({at.as<Bounds>().value, at.as<Bounds>().minimum, at.as<Bounds>().maximum});
        case Op::MatchKey: return list(at.as<MatchKey>().arms, {at.as<MatchKey>().key});
        case Op::MatchRecord: return list(at.as<MatchRecord>().arms, {at.as<MatchRecord>().record});
        case Op::Subscript: return list(at.as<Subscript>().subscripts, {at.as<Subscript>().array});
        case Op::Scan: return {at.as<Scan>().source, at.as<Scan>().initial, at.as<Scan>().body};
        case Op::Unfold: return {at.as<Unfold>().initial, at.as<Unfold>().body};
        default: return {at.as<Binary>().left, at.as<Binary>().right};
    }
}

}  // namespace graphcal
