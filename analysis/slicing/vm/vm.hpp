#pragma once

#include <functional>
#include <map>
#include <unordered_map>

#include "analysis/slicing/arrays/host.hpp"
#include "analysis/slicing/vm/instruction.hpp"
#include "analysis/slicing/vm/scope.hpp"

namespace graphcal::slicing {

using Variables = std::unordered_map<std::string, Value>;
/// Receives each value that a statement shows. Keeping a copy makes the next store into it copy the array.
using Show = std::function<void(const std::string& name, const Value& value)>;
/// A function written in C++ by the program that embeds the console. It gets its caller's variables.
using Command = std::function<Values(const Call&, Variables&)>;

/// What every frame shares.
struct Environment {
    Host& host;
    Functions functions;
    std::map<std::string, Command> commands;
};

/// One frame: the top level, which also sees the host's variables, or one call of a user's function.
class Machine {
public:
    explicit Machine(const Environment& environment, std::size_t call_depth = 0)
        : environment_(environment), call_depth_(call_depth) {}

    void run(const Code& code, const Show& show);

    Variables& variables() { return variables_; }
    const Variables& variables() const { return variables_; }
    Binding binding(const std::string& name) const;
    Value load(const std::string& name) const;

private:
    void step(const Instruction& instruction, const Show& show);
    bool is_hosts(const std::string& name) const;
    void assign(const std::string& name, Value value);
    void store(const Instruction& instruction);
    void call(const Instruction& instruction, const Show& show);
    Values call_function(const Function& function, Values inputs, std::size_t outputs,
                         const Show& show) const;

    Value pop();
    Values pop_values(std::size_t count);
    std::vector<Subscript> pop_operands(std::size_t count);
    std::vector<Subscript> pop_arguments(const std::vector<ArgSpec>& specs);
    /// Pops the subscripts of any gather or store, which leaves its base on top.
    std::vector<Subscript> pop_subscripts(const Instruction& instruction);
    void push_list(Values values, std::size_t wanted);

    const Environment& environment_;
    std::size_t call_depth_;
    Variables variables_;
    /// Operands are subscripts so that a range is expanded only if it is used as a value.
    std::vector<Subscript> stack_;
    /// How many values the last `whole_list` pushed.
    std::size_t list_size_ = 0;
};

}  // namespace graphcal::slicing
