#include "tests/slicing/support.hpp"

#include "analysis/slicing/arrays/display.hpp"

namespace graphcal::slicing::test {
namespace {

std::string flat(const Value& value) {
    if (value.object() != nullptr) return value.object()->display();
    return value.visit([&]<class A>(const A& array) {
        std::string text = array.shape().text() + ":";
        for (const auto& element : array) text += " " + summary(A::scalar(element));
        return text;
    });
}

}  // namespace

void define_examples(Session& session) {
    session.run(R"(A = reshape(1:12, 3, 4); T = reshape(1:24, 2, 3, 4); v = [10 20 30 40 50];
                   S = ["a" "b"; "c" "d"]; C = {1, 2, 3; 4, 5, 6};)",
                {});
}

std::string result(Session& session, const std::string& source) {
    std::string last;
    try {
        session.run(source, [&](const std::string&, const Value& value) { last = flat(value); });
    } catch (const Error& error) {
        return error.identifier;
    }
    return last;
}

std::string result(const std::string& source) {
    Session session;
    define_examples(session);
    return result(session, source);
}

std::string message(const std::string& source) {
    Session session;
    define_examples(session);
    try {
        session.run(source, [](const std::string&, const Value&) {});
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

std::string compiled(const std::string& source) {
    Session session;
    define_examples(session);
    std::string text = session.explain(source);
    text.pop_back();
    std::replace(text.begin(), text.end(), '\n', ' ');
    return text;
}

bool emits(const std::string& source, const std::string& instruction) {
    return (" " + compiled(source)).find(" " + instruction) != std::string::npos;
}

}  // namespace graphcal::slicing::test
